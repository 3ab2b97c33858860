import { refuse, unlessAny, type Parsed, type Problem } from '../../../input/problem.js';
import { unknownName } from '../../../input/suggest.js';
import type { XmlNode } from '../../../input/xml.js';
import type { Point } from '../../../kernel/plane.js';
import type { Color } from '../colors.js';
import { MAX_ZONES } from '../limits.js';
import type { Door, Zone } from '../space/zone.js';
import { readColor, type Draft, type DraftZone } from './draft.js';

export const XML_ZONE_TYPES = new Map<string, Zone['type']>([
  ['ROOM', 'room'],
  ['CORRIDOR', 'hall'],
  ['CHARGINGZONE', 'charger'],
  ['BLOCKADE', 'blockade'],
]);

const ORIENTATIONS = new Map<string, Door['orientation']>([
  ['HORIZONTAL', 'horizontal'],
  ['VERTICAL', 'vertical'],
]);

const TOP_LEVEL = [
  'area',
  'entities',
  'zones',
  'sequence',
  'randomSequence',
  'randomBlocks',
  'seed',
  'oneBotPerCorridorZone',
];

function oneOf<T>(node: XmlNode | undefined, kind: string, values: ReadonlyMap<string, T>): T | undefined {
  return (
    node &&
    (values.get(node.text.toUpperCase()) ?? node.complain(unknownName(kind, node.text, values.keys())))
  );
}

const numberIn = (node: XmlNode | undefined, name: string): number => node?.required(name)?.number() ?? 0;

const pointIn = (node: XmlNode | undefined): Point => ({ x: numberIn(node, 'x'), y: numberIn(node, 'y') });

const filled = (node: XmlNode, ...names: string[]): XmlNode[] =>
  node.all(...names).filter(({ text }) => text !== '');

const colorsIn = (node: XmlNode, name: string): Color[] =>
  filled(node, name).flatMap(({ text, line }) => readColor(text, line, node.problems));

function readZone(node: XmlNode): DraftZone {
  const box = node.required('boundingbox');
  return {
    line: node.line,
    name: node.required('name')?.text ?? '',
    type: oneOf(node.required('type'), 'zone type', XML_ZONE_TYPES) ?? 'hall',
    ...pointIn(box),
    width: numberIn(box, 'width'),
    height: numberIn(box, 'height'),
    neighbours: filled(node, 'neighbours', 'neighbors').map(({ text }) => text),
    doors: filled(node, 'doors').map((door) => ({
      ...pointIn(door.required('position')),
      orientation: oneOf(door.required('orientation'), 'orientation', ORIENTATIONS) ?? 'horizontal',
    })),
    blocks: colorsIn(node, 'blocks'),
  };
}

/** Java's seed is a long; its low bits serve. */
function readSeed(node: XmlNode | undefined): number | undefined {
  if (!node || !/^[+-]?\d{1,20}$/.test(node.text)) return node?.count();
  return Number.isSafeInteger(Number(node.text))
    ? Number(node.text) + 0
    : Number(BigInt.asIntN(48, BigInt(node.text)));
}

/** Reads BW4T's XML map. */
export function readXmlMap(root: XmlNode): Parsed<Draft> {
  if (root.is('bw4TClientConfig'))
    return refuse('this is a scenario, not a map; pass it with --scenario', root.line);
  if (!root.is('newMap'))
    return refuse(`this is no BW4T map: its root is <${root.name}>, not <newMap>`, root.line);
  const zones = filled(root, 'zones');
  if (zones.length > MAX_ZONES)
    return refuse(`the map has ${zones.length} zones, past the limit of ${MAX_ZONES}`);

  const area = root.optional('area');
  const warnings: Problem[] = root.children
    .filter((child) => !TOP_LEVEL.some((name) => child.is(name)))
    .map(({ name, line }) => ({
      line,
      message: `${unknownName('element', name, TOP_LEVEL)} It is ignored.`,
    }));
  const draft: Draft = {
    area: area && { width: numberIn(area, 'x'), height: numberIn(area, 'y') },
    entities: filled(root, 'entities').map((entity) => ({
      line: entity.line,
      name: entity.optional('name')?.text ?? 'Bot',
      ...pointIn(entity.required('position')),
    })),
    sequence: colorsIn(root, 'sequence'),
    zones: zones.map(readZone),
    randomSequence: root.optional('randomSequence')?.count() ?? 0,
    randomBlocks: root.optional('randomBlocks')?.count() ?? 0,
    seed: readSeed(root.optional('seed')),
    exclusiveHalls: root.optional('oneBotPerCorridorZone')?.flag() ?? false,
    warnings,
  };
  return unlessAny(root.problems, draft);
}
