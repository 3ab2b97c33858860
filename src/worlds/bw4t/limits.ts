export const MAX_ZONES = 20_000;
export const MAX_ROBOTS = 2_000;
export const MAX_COORDINATE = 1_000_000;
export const MAX_MESSAGE_BYTES = 4096;
export const MAX_NAME_LENGTH = 200;
/** Random blocks go only to rooms that hold fewer than this. */
export const ROOM_CAPACITY = 10;
