/** The colours that `randomSequence` and `randomBlocks` draw from. */
export const DRAWN_COLORS = ['Red', 'Orange', 'Yellow', 'Green', 'Blue', 'Pink', 'White'] as const;
export const COLORS = [...DRAWN_COLORS, 'Cyan', 'Magenta'] as const;

export type Color = (typeof COLORS)[number];

/** Every block, to a colour-blind robot. */
export const GRAY = 'Dark_gray';

const byLowerCase = new Map(COLORS.map((color) => [color.toLowerCase(), color]));

/** The colour of this name, in any letter case. */
export const colorNamed = (name: string): Color | undefined => byLowerCase.get(name.toLowerCase());
