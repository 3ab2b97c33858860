const PLAYER_COLORS = [
  '#4338ca',
  '#0f766e',
  '#9d174d',
  '#92400e',
  '#0369a1',
  '#4d7c0f',
  '#7e22ce',
  '#334155',
];

/** This turn keeps each new hue far from all earlier ones. */
const GOLDEN_ANGLE = 137.508;
/** White text on the lightest of these has a contrast of 4.8 to 1. */
const LUMINANCES = [0.165, 0.055, 0.105];

function channelsOf(hue: number, lightness: number): number[] {
  const reach = 0.8 * Math.min(lightness, 1 - lightness);
  return [0, 8, 4].map((offset) => {
    const turn = (offset + hue / 30) % 12;
    return lightness - reach * Math.max(-1, Math.min(turn - 3, 9 - turn, 1));
  });
}

const luminanceOf = ([red = 0, green = 0, blue = 0]: number[]): number =>
  0.2126 * red ** 2.2 + 0.7152 * green ** 2.2 + 0.0722 * blue ** 2.2;

function colorFor(index: number): string {
  const [hue, most] = [(index * GOLDEN_ANGLE) % 360, LUMINANCES[index % LUMINANCES.length] ?? 0];
  let lightness = 0.7;
  while (luminanceOf(channelsOf(hue, lightness)) > most) lightness -= 0.01;
  const hex = channelsOf(hue, lightness).map((channel) =>
    Math.round(255 * channel)
      .toString(16)
      .padStart(2, '0'),
  );
  return `#${hex.join('')}`;
}

/** A colour of its own for each player, dark enough for white text. */
export const playerColor = (index: number): string => (PLAYER_COLORS[index] ??= colorFor(index));
