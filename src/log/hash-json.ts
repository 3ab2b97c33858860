import type { HashChain } from './hash-chain.js';

const unitOf = (character: string): number => character.charCodeAt(0);

const ZERO = unitOf('0');
const COMMA = unitOf(',');
const COLON = unitOf(':');
const OPEN_LIST = unitOf('[');
const CLOSE_LIST = unitOf(']');
const OPEN_RECORD = unitOf('{');
const CLOSE_RECORD = unitOf('}');

/** Anything deeper may be a cycle. */
const MAX_DEPTH = 16;

function addDigits(chain: HashChain, whole: number): void {
  if (whole >= 10) addDigits(chain, (whole / 10) | 0);
  chain.addUnit(ZERO + (whole % 10));
}

// Each function gives false, and is half done, for all but plain data.

function addList(chain: HashChain, items: readonly unknown[], depth: number): boolean {
  if (items.length === 0) chain.addUnit(OPEN_LIST);
  for (let index = 0; index < items.length; index++)
    if (!addValue(chain, index > 0 ? COMMA : OPEN_LIST, items[index], depth + 1)) return false;
  chain.addUnit(CLOSE_LIST);
  return true;
}

function addRecord(chain: HashChain, record: Readonly<Record<string, unknown>>, depth: number): boolean {
  let mark = OPEN_RECORD;
  for (const name in record) {
    const value = record[name];
    if (value === undefined || !Object.prototype.hasOwnProperty.call(record, name)) continue;
    chain.addQuoted(mark, name);
    if (!addValue(chain, COLON, value, depth + 1)) return false;
    mark = COMMA;
  }
  if (mark === OPEN_RECORD) chain.addUnit(mark);
  chain.addUnit(CLOSE_RECORD);
  return true;
}

/** `mark` is the punctuation that comes before it. */
function addValue(chain: HashChain, mark: number, value: unknown, depth: number): boolean {
  if (typeof value === 'string') {
    chain.addQuoted(mark, value);
    return true;
  }
  chain.addUnit(mark);
  if (typeof value === 'number' && value >= 0 && (value | 0) === value) addDigits(chain, value | 0);
  else if (Number.isFinite(value) || typeof value === 'boolean' || value === null)
    chain.addText(String(value));
  else if (typeof value !== 'object' || depth > MAX_DEPTH || 'toJSON' in value) return false;
  else if (Array.isArray(value)) return addList(chain, value, depth);
  else return value.constructor === Object && addRecord(chain, value as Record<string, unknown>, depth);
  return true;
}

/** The same as `chain.add(JSON.stringify(record))` for a plain record, and faster, since it builds no text. */
export function hashJson(chain: HashChain, record: object): void {
  if (addRecord(chain, record as Record<string, unknown>, 0)) return void chain.endLine();
  chain.dropLine();
  chain.add(JSON.stringify(record));
}
