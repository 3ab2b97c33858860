import { escapeMarkup } from '../../../input/escape.js';
import type { Point } from '../../../kernel/plane.js';
import type { Draft, DraftZone } from './draft.js';
import { XML_ZONE_TYPES } from './xml-map.js';

const leaf = (name: string, value: string | number | boolean): string =>
  `<${name}>${escapeMarkup(String(value))}</${name}>`;
const decimal = (name: string, value: number): string =>
  leaf(name, Number.isInteger(value) ? value.toFixed(1) : value);
const point = ({ x, y }: Point): string => decimal('x', x) + decimal('y', y);

const zoneLines = (zone: DraftZone): string[] => [
  ...zone.blocks.map((color) => leaf('blocks', color.toUpperCase())),
  `<boundingbox>${decimal('height', zone.height)}${decimal('width', zone.width)}${point(zone)}</boundingbox>`,
  ...zone.doors.map(
    (door) =>
      `<doors>${leaf('orientation', door.orientation.toUpperCase())}<position>${point(door)}</position></doors>`,
  ),
  leaf('name', zone.name),
  zone.neighbours.map((name) => leaf('neighbours', name)).join(''),
  leaf('type', [...XML_ZONE_TYPES].find(([, type]) => type === zone.type)?.[0] ?? ''),
];

/** A map in BW4T's XML, with its elements in the order that the Java tools write them. */
export function writeXmlMap(map: Draft): string {
  const lines = [
    ...(map.area ? [`<area>${point({ x: map.area.width, y: map.area.height })}</area>`] : []),
    ...map.entities.map(
      (entity) =>
        `<entities>${leaf('name', entity.name)}<position>${point(entity)}</position>${leaf('type', 'NORMAL')}</entities>`,
    ),
    leaf('oneBotPerCorridorZone', map.exclusiveHalls),
    leaf('randomBlocks', map.randomBlocks),
    leaf('randomSequence', map.randomSequence),
    ...(map.seed === undefined ? [] : [leaf('seed', map.seed)]),
    ...map.sequence.map((color) => leaf('sequence', color.toUpperCase())),
    ...map.zones.flatMap((zone) => ['<zones>', ...zoneLines(zone).map((line) => `  ${line}`), '</zones>']),
  ];
  return [
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>',
    '<newMap>',
    ...lines.map((line) => `  ${line}`),
    '</newMap>',
    '',
  ].join('\n');
}
