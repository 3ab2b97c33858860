import { escapeMarkup } from '../../input/escape.js';
import { actionsOf, branchOf, type Tree } from './tree.js';

const [CHARACTER, LINE, PADDING, GAP] = [7.3, 16, 8, 46];

/** The tree as SVG, from left to right, with the true arm above the false one. */
export function treeSvg(tree: Tree): string {
  const parts: string[] = [];
  let width = 0;

  /** Draws a subtree from this corner. Gives its height and the middle of its first box. */
  function place(part: Tree, x: number, top: number): { height: number; middle: number } {
    const branch = branchOf(part);
    const lines = [
      ...actionsOf(part),
      ...(branch ? [`${branch.fluent}?`] : part.length === 0 ? ['(nothing)'] : []),
    ];
    const [across, down] = [
      Math.ceil(Math.max(...lines.map(({ length }) => length)) * CHARACTER) + 2 * PADDING,
      lines.length * LINE + PADDING,
    ];
    const yes = branch && place(branch.true, x + across + GAP, top);
    const no = branch && yes && place(branch.false, x + across + GAP, top + yes.height);
    const middle = Math.max(top + down / 2, yes && no ? (yes.middle + no.middle) / 2 : 0);
    const y = middle - down / 2;
    width = Math.max(width, x + across);
    parts.push(
      `<rect x="${x}" y="${y}" width="${across}" height="${down}" rx="5" fill="${branch ? '#eceafd' : '#f8fafc'}" stroke="#64748b"/>`,
    );
    lines.forEach((line, index) => {
      const weight = branch && index === lines.length - 1 ? ' font-weight="bold"' : '';
      parts.push(
        `<text x="${x + PADDING}" y="${y + (index + 1) * LINE}"${weight}>${escapeMarkup(line)}</text>`,
      );
    });
    for (const [label, arm] of [
      ['yes', yes],
      ['no', no],
    ] as const) {
      if (!arm) continue;
      parts.push(
        `<path d="M${x + across} ${middle}h10V${arm.middle}h${GAP - 10}" fill="none" stroke="#64748b"/>`,
      );
      parts.push(`<text x="${x + across + 15}" y="${arm.middle - 4}" fill="#475569">${label}</text>`);
    }
    return { height: Math.max(y + down + PADDING - top, (yes?.height ?? 0) + (no?.height ?? 0)), middle };
  }

  const { height } = place(tree, PADDING, PADDING);
  const size = `width="${width + PADDING}" height="${height + PADDING}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="monospace" font-size="12"><rect ${size} fill="white"/>\n${parts.join('\n')}\n</svg>\n`;
}
