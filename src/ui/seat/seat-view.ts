import type { Sight, TableStatus } from '../../server/page-lines.js';
import type { Zone } from '../../worlds/bw4t/space/zone.js';
import type { Connection } from './connection.js';

/** What the host's page and a seat's have in common. */
export interface TableView {
  readonly connection: Connection;
  readonly status: TableStatus;
}

/** All that a seat's page is drawn from. */
export interface SeatView extends TableView {
  readonly sight: Sight;
  readonly zones: readonly Zone[];
  readonly instructions: string | undefined;
}

export const isOut = ({ status, sight }: SeatView): boolean =>
  status.seats.some(({ name, presence }) => name === sight.self.name && presence === 'out');

/** Whether the server would hear a request. */
export const isLive = ({ connection, status }: TableView): boolean =>
  connection.state.value === 'open' && status.outcome === undefined;
