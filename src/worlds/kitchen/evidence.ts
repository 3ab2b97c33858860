import { namesOf } from './goals.js';
import { armsOf, type Kitchen } from './setup.js';

/**
 * Where each item can be, for all that a robot has perceived. Unlike its beliefs, this owes nothing to the drawing
 * and is never wrong. A spot is a place or an arm.
 */
export interface Evidence {
  /** The spots that can hold none but the traced items. */
  readonly examined: Set<string>;
  /** For each item that was seen or reached for, the spots where it can be. */
  readonly traces: Map<string, Set<string>>;
}

export const noEvidence = (): Evidence => ({ examined: new Set(), traces: new Map() });

export const mayBeAt = ({ examined, traces }: Evidence, item: string, spot: string): boolean =>
  traces.get(item)?.has(spot) ?? !examined.has(spot);

export const spotsFor = (evidence: Evidence, { places, robots }: Kitchen, item: string): string[] =>
  [...namesOf(places), ...armsOf(robots)].filter((spot) => mayBeAt(evidence, item, spot));

/** The spot holds just these items. What is in an arm may be in the `others` of its robot too. */
export function examine(
  evidence: Evidence,
  spot: string,
  items: readonly string[],
  others: readonly string[] = [],
): void {
  evidence.examined.add(spot);
  for (const spots of evidence.traces.values()) spots.delete(spot);
  for (const item of items)
    evidence.traces.set(item, new Set([spot, ...others.filter((other) => mayBeAt(evidence, item, other))]));
}

export function mayHaveTaken(evidence: Evidence, kitchen: Kitchen, arm: string, item: string): void {
  evidence.traces.set(item, new Set([arm, ...spotsFor(evidence, kitchen, item)]));
}

export function mayHavePut({ examined, traces }: Evidence, arm: string, place: string): void {
  if (!examined.has(arm)) examined.delete(place);
  for (const spots of traces.values()) if (spots.has(arm)) spots.add(place);
}
