import { InputError, quote } from '../../input/problem.js';

const COMPARISONS = ['==', '!=', '<=', '>=', '<', '>', 'contains'] as const;
export type Comparison = (typeof COMPARISONS)[number];

/** A path's `*`, which stands for any part. */
export const ANY = Symbol('any');

export type Keys = readonly (string | typeof ANY)[];

export type Condition =
  | { readonly is: 'literal'; readonly value: string | number | boolean | null }
  | { readonly is: 'path'; readonly keys: Keys }
  | { readonly is: 'not'; readonly of: Condition }
  | { readonly is: 'and' | 'or' | Comparison; readonly left: Condition; readonly right: Condition };

export const isStateOfActor = (side: Condition): boolean =>
  side.is === 'path' && side.keys.length === 3 && side.keys[0] === 'actors' && side.keys[2] === 'state';

function pathsIn(condition: Condition): Keys[] {
  if (condition.is === 'literal') return [];
  if (condition.is === 'path') return [condition.keys];
  return condition.is === 'not' ? pathsIn(condition.of) : [condition.left, condition.right].flatMap(pathsIn);
}

/** The paths up to each different `*`, the outer ones first. */
export function starsIn(condition: Condition): Keys[] {
  const stars = pathsIn(condition).flatMap((keys) =>
    keys.flatMap((key, place) => (key === ANY ? [keys.slice(0, place + 1)] : [])),
  );
  return [...new Map(stars.map((star) => [JSON.stringify(star), star])).values()];
}

const MAX_CHARACTERS = 500;
const MAX_STARS = 2;
const NUMBER = /-?\d+(\.\d+)?(e[+-]?\d+)?(?![\p{L}\p{N}_.])/iuy;
const TEXT = /"((?:[^"\\]|\\.)*)"|'([^']*)'|[“”]([^“”]*)[“”]/y;
const WORD = /[\p{L}\p{N}_$][\p{L}\p{N}_$:-]*/uy;
const COMPARISON = /===?|!==?|<=|>=|<|>|=|contains\b/iy;
const CONSTANTS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

class Parser {
  private offset = 0;

  constructor(
    private readonly text: string,
    private readonly roots: readonly string[],
  ) {}

  whole(): Condition {
    const condition = this.either();
    if (!this.take(/$/y)) throw this.lacks('a comparison, "and" or "or"');
    return condition;
  }

  private either(): Condition {
    let left = this.both();
    while (this.take(/or\b|\|\|/iy)) left = { is: 'or', left, right: this.both() };
    return left;
  }

  private both(): Condition {
    let left = this.negation();
    while (this.take(/and\b|&&/iy)) left = { is: 'and', left, right: this.negation() };
    return left;
  }

  private negation(): Condition {
    if (this.take(/not(?=[\s(])|!/iy)) return { is: 'not', of: this.negation() };
    const left = this.value();
    const sign = this.take(COMPARISON)?.[0].toLowerCase();
    if (sign === undefined) return left;
    const is = COMPARISONS.find((each) => sign.startsWith(each)) ?? '==';
    const right = this.value();
    const [word, ...more] = right.is === 'path' ? right.keys : [];
    // A lone word that names nothing in the state is meant as text, and so is the path of an actor's state.
    const isText =
      typeof word === 'string' && (more.length === 0 || isStateOfActor(left)) && !this.roots.includes(word);
    return {
      is,
      left,
      right:
        isText && !/[<>]/.test(is) ? { is: 'literal', value: [word, ...more].map(String).join('.') } : right,
    };
  }

  private value(): Condition {
    if (this.take(/\(/y)) {
      const inner = this.either();
      if (!this.take(/\)/y)) throw this.lacks('")"');
      return inner;
    }
    const number = this.take(NUMBER);
    const value = number ? Number(number[0]) : this.quoted();
    if (value !== undefined) return { is: 'literal', value };
    const word = this.take(WORD)?.[0];
    const first = word ?? this.bracketed();
    if (first === undefined) throw this.lacks('a value');
    const constant = CONSTANTS.get(word ?? '');
    if (constant !== undefined) return { is: 'literal', value: constant };
    const keys: (string | typeof ANY)[] = [first];
    for (let key = this.nextKey(); key !== undefined; key = this.nextKey()) keys.push(key);
    return { is: 'path', keys };
  }

  private nextKey(): string | typeof ANY | undefined {
    return this.take(/\./y) ? this.key() : this.bracketed();
  }

  private bracketed(): string | typeof ANY | undefined {
    if (!this.take(/\[/y)) return undefined;
    const key = this.key();
    if (!this.take(/]/y)) throw this.lacks('"]"');
    return key;
  }

  private key(): string | typeof ANY {
    const key = this.take(/\*/y) ? ANY : (this.quoted() ?? this.take(WORD)?.[0]);
    if (key === undefined) throw this.lacks('a name or *');
    return key;
  }

  private quoted(): string | undefined {
    const [whole, double, single, curled] = this.take(TEXT) ?? [];
    if (double === undefined) return single ?? curled;
    try {
      return JSON.parse(whole ?? '') as string;
    } catch {
      return double;
    }
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    while (/\s/.test(this.text.charAt(this.offset))) this.offset++;
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text) ?? undefined;
    this.offset += match?.[0].length ?? 0;
    return match;
  }

  private lacks(what: string): InputError {
    const rest = this.text.slice(this.offset);
    return new InputError(
      rest === '' ? `${what} is missing at the end` : `${what} is missing before ${quote(rest)}`,
    );
  }
}

/** `roots` are the state's own fields. Throws an InputError. */
export function parseCondition(text: string, roots: readonly string[]): Condition {
  if (text.length > MAX_CHARACTERS)
    throw new InputError(`a condition is past the limit of ${MAX_CHARACTERS} characters`);
  const condition = new Parser(text, roots).whole();
  if (starsIn(condition).length > MAX_STARS)
    throw new InputError(`a condition can have * in at most ${MAX_STARS} lists`);
  return condition;
}
