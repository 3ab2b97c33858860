import { asArgument, commandLine } from '../../host/shell-words.js';
import { clip } from '../../input/problem.js';
import { flagOf } from '../../kernel/settings.js';
import type { Piece } from '../code.js';
import type { Row } from '../episode.js';

/** A run that was not completed, or had an error. */
export interface Failure {
  readonly episode: number;
  readonly map: string;
  readonly team: string;
  readonly seed: number;
  readonly outcome: string;
  readonly error: string;
  /** Turns it into its log. */
  readonly command: string;
}

export const episodeCommand = (
  folder: string,
  episode: number,
  code: readonly Pick<Piece, 'kind' | 'of'>[],
): string =>
  commandLine(
    'episode',
    asArgument(folder),
    String(episode),
    ...code.flatMap(({ kind, of }) => [flagOf(kind), kind === 'agentCommand' ? of : asArgument(of)]),
  );

export function failureOf(row: Row, folder: string, code: readonly Piece[]): Failure | undefined {
  const { episode, map, team, seed, outcome, error = '' } = row;
  if (outcome === 'completed' && error === '') return undefined;
  return {
    episode,
    map: String(map),
    team: String(team),
    seed: Number(seed),
    outcome: String(outcome),
    error: String(error),
    command: episodeCommand(folder, episode, code),
  };
}

export const describeFailure = ({ team, map, seed, outcome, error }: Failure): string =>
  `${team} on ${map}, seed ${seed}: ${[outcome, clip(error, 200)].filter(Boolean).join('; ')}`;

/** So many of the failures, shared out among the teams, so that one that always fails hides no other's. */
export function fairShare(failures: readonly Failure[], limit: number): Failure[] {
  const counts = new Map<string, number>();
  const placed = failures.map((failure) => {
    const place = counts.get(failure.team) ?? 0;
    counts.set(failure.team, place + 1);
    return { failure, place };
  });
  return placed
    .sort((a, b) => a.place - b.place)
    .slice(0, Math.max(limit, counts.size))
    .map(({ failure }) => failure)
    .sort((a, b) => a.episode - b.episode);
}
