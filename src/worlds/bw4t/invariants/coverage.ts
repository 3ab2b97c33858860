import type { LogEvent } from '../../../log/event.js';

/** How hard a run tried its doors. An entry is contested if another robot knocked before the one let in was out again. */
export function doorCoverage(events: readonly LogEvent[]): Record<string, number> {
  const real = events.filter(({ to, stray }) => to?.startsWith('door:') && !stray);
  const knocks = real.filter(({ type }) => type === 'knocked');
  const entries = real
    .filter(({ type }) => type === 'entered')
    .map(({ seq, tick, to, robot }) => {
      const own = (event: LogEvent): boolean => event.to === to && event.robot === robot;
      const knock = knocks.findLast((event) => own(event) && event.seq < seq) ?? { seq, tick };
      const exit = real.find((event) => own(event) && event.seq > seq)?.seq ?? Infinity;
      const rivals = knocks.filter((event) => event.to === to && !own(event) && event.seq < exit);
      const isTied = rivals.some((rival) => rival.tick === knock.tick);
      return { isTied, isContested: isTied || rivals.some((rival) => rival.seq > knock.seq) };
    });
  return {
    knocks: knocks.length,
    doorEntries: entries.length,
    contestedEntries: entries.filter(({ isContested }) => isContested).length,
    sameTickEntries: entries.filter(({ isTied }) => isTied).length,
    strayMessages: events.filter(({ stray }) => stray).length,
  };
}
