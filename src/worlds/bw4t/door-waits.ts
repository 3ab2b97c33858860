/** How long a robot has stood at doors, one wait for each visit. Never changed, so copies of the view share it. */
export interface DoorWaits {
  /** Of the visits that are over. */
  readonly visits: number;
  readonly totalTicks: number;
  readonly longestTicks: number;
  /** The visit that another knock at its door would go on with. `until` is null while the robot stands there. */
  readonly open: { readonly door: string; readonly since: number; readonly until: number | null } | null;
}

export const NO_WAITS: DoorWaits = { visits: 0, totalTicks: 0, longestTicks: 0, open: null };

export function endVisit(waits: DoorWaits, tick: number): DoorWaits {
  const { visits, totalTicks, longestTicks, open } = waits;
  if (!open) return waits;
  const ticks = (open.until ?? tick) - open.since;
  return {
    visits: visits + 1,
    totalTicks: totalTicks + ticks,
    longestTicks: Math.max(longestTicks, ticks),
    open: null,
  };
}

export const knock = (waits: DoorWaits, door: string, tick: number): DoorWaits =>
  waits.open?.door === door
    ? { ...waits, open: { ...waits.open, until: null } }
    : { ...endVisit(waits, tick), open: { door, since: tick, until: null } };

/** The visit stays open, since a refused robot also sets off in order to knock again. */
export const moveOff = (waits: DoorWaits, tick: number): DoorWaits =>
  waits.open?.until === null ? { ...waits, open: { ...waits.open, until: tick } } : waits;

/** Over all visits up to this tick. Both are NaN where there was none. */
export function waitMetrics(
  team: readonly DoorWaits[],
  tick: number,
): { meanDoorWait: number; maxDoorWait: number } {
  const ended = team.map((waits) => endVisit(waits, tick));
  const visits = ended.reduce((sum, waits) => sum + waits.visits, 0);
  const ticks = ended.reduce((sum, waits) => sum + waits.totalTicks, 0);
  return {
    meanDoorWait: Math.round((100 * ticks) / visits) / 100,
    maxDoorWait: visits === 0 ? NaN : Math.max(...ended.map((waits) => waits.longestTicks)),
  };
}
