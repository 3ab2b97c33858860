import { announce } from '../host/read-source.js';
import { escapeMarkup } from '../input/escape.js';
import { formatProblems, type Source } from '../input/problem.js';
import { toSvg } from '../kernel/scene.js';
import type { WorldOption } from '../launch/choose-world.js';
import { planRun } from '../launch/start-run.js';

const PICTURE_PIXELS = 900;

/** The start of a game on this input, of any world, as SVG. */
export async function showMap(
  input: string | Source,
  options: WorldOption & { readonly seed?: number } = {},
): Promise<string> {
  const { world, header, guesses } = await planRun({ ...options, input });
  guesses.forEach(announce);
  const { bounds, shapes } = world.draw(world.initialView(header.setup), header.setup, 0);
  const elements = shapes.map((shape) => {
    const { tag, attributes, text } = toSvg(shape);
    const listed = Object.entries(attributes).flatMap(([name, value]) =>
      value === undefined ? [] : [`${name}="${escapeMarkup(String(value))}"`],
    );
    const content =
      text === undefined
        ? shape.title
          ? `<title>${escapeMarkup(shape.title)}</title>`
          : ''
        : escapeMarkup(text);
    return `<${tag} ${listed.join(' ')}>${content}</${tag}>`;
  });
  const { x, y, width, height } = bounds;
  const scale = PICTURE_PIXELS / Math.max(width, height);
  const frame = `viewBox="${x - width / 2} ${y - height / 2} ${width} ${height}" width="${Math.round(width * scale)}" height="${Math.round(height * scale)}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${frame} font-family="sans-serif" font-weight="600" style="background:#eef1f5">\n${elements.join('\n')}\n</svg>\n`;
}

/** What is untidy in a map, or keeps it from being won. One that cannot be played throws an InputError. */
export async function lintMap(
  input: string | Source,
  options: WorldOption & { readonly seed?: number } = {},
): Promise<readonly string[]> {
  const { warnings, guesses } = await planRun({ ...options, input });
  // How the file was saved is no fault of the map.
  guesses.forEach(announce);
  return warnings.filter((warning) => !formatProblems(guesses).includes(warning));
}
