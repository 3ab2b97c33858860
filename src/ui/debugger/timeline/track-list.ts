import { nameIn, playerAddress } from '../../../log/event.js';
import { intentionTracks, type Span, type Track } from '../../../time-travel/inspect/tracks.js';
import type { Branch } from '../branch.js';

export const INVERSION = 'inversion';

function inversionTrack({ inversions }: Branch, player: string, of: string): Track[] {
  const spans: Span[] = [];
  for (const { player: whose, act, behind, from, to } of inversions.value) {
    const start = Math.max(from, spans.at(-1)?.to ?? 0);
    if (whose === player && to > start)
      spans.push({ from: start, to, value: `${act} waits behind ${behind}`, slope: 0 });
  }
  return spans.length > 0 ? [{ of, name: INVERSION, spans }] : [];
}

/** The world's numbers, each player's tracks, and then the other actors'. Those that never change are left out. */
export function tracksOf(branch: Branch): Track[] {
  const { intentions, exchanges } = branch.index.value;
  const bodies = new Map(
    branch.players.map((player) => [exchanges.lifelineOf(playerAddress(player)), player]),
  );
  const groups = new Map<string, Track[]>(['', ...bodies.keys()].map((of) => [of, []]));
  for (const track of branch.readings.value) {
    const [first, second] = track.spans;
    const isSteady = !second && first?.from === 0 && first.to === Infinity && first.slope === 0;
    const isKept = first && (!isSteady || (bodies.has(track.of) && typeof first.value === 'string'));
    if (isKept && !groups.get(track.of)?.push(track)) groups.set(track.of, [track]);
  }
  for (const [of, player] of bodies)
    groups
      .get(of)
      ?.splice(
        1,
        0,
        ...intentionTracks(of, intentions.get(player) ?? []),
        ...inversionTrack(branch, player, of),
      );
  return [...groups.values()].flat();
}

/** `Bot1` for `robot:Bot1`, but `lift:A`, whose name alone says little. */
export const ownerOf = ({ of }: Track): string => (nameIn(of).length > 3 ? nameIn(of) : of);

/** A track is shown if any of the words, or all that are joined by spaces, are in its name. */
export const isAskedFor = (track: Track, text: string): boolean => {
  const name = `${track.of} ${track.name} `.toLowerCase();
  const has = (word: string): boolean => name.includes(/\d$/.test(word) ? `${word} ` : word);
  return text
    .toLowerCase()
    .split(',')
    .some((part, place) => (place === 0 || part.trim() !== '') && part.split(' ').every(has));
};
