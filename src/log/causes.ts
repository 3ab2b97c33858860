import { isInput, type LogEvent } from './event.js';

/**
 * An event and its causes, nearest first. It stops at what set a player going, the rule that fired or else the
 * message or percept behind its decision, unless `isWhole` asks for the chain back to the start of the run.
 */
export function causesOf(events: readonly LogEvent[], seq: number, isWhole = false): LogEvent[] {
  const chain: LogEvent[] = [];
  let hasMetPlayer = false;
  for (let event = events[seq]; event; event = events[event.cause ?? -1]) {
    chain.push(event);
    if (!isWhole && (isInput(event) ? event.rule !== undefined && chain.length > 1 : hasMetPlayer)) break;
    hasMetPlayer ||= isInput(event);
  }
  return chain;
}
