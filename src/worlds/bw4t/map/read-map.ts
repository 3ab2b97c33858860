import { flatMap } from 'fp-ts/lib/Either.js';
import { fromFile, type Parsed, type Source } from '../../../input/problem.js';
import { looksLikeXml, readXml } from '../../../input/xml.js';
import { readTextMap } from './text-map.js';
import { tidyMap, type GameMap } from './tidy-map.js';
import { readXmlMap } from './xml-map.js';

let last: { readonly text: string; readonly map: Parsed<GameMap> } | undefined;

/** Reads a map in either format, told by content. A series of runs on one map parses it once. */
export function readMap({ name, text }: Source): Parsed<GameMap> {
  if (last?.text !== text) {
    const draft = looksLikeXml(text) ? flatMap(readXml(text), readXmlMap) : readTextMap(text);
    last = { text, map: flatMap(draft, tidyMap) };
  }
  return fromFile(name, last.map);
}
