import type { Compound, PrologTerm } from '../prolog/term.js';

export type Language = 'GOAL' | 'MARBEL';

/** The file is named from the folder of the `.mas2g`, so that a log is the same wherever that lies. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export const at = ({ file, line }: Place): string => `${file}:${line}`;

export type Mood = ':' | '!' | '?';

/** A literal that Prolog answers. A precondition is one too, and so is what `drop` takes. */
export interface Ask {
  readonly kind: 'bel' | 'goal' | 'a-goal' | 'goal-a';
  readonly term: PrologTerm;
  readonly place: Place;
}

export type Literal =
  | Ask
  | { readonly kind: 'percept'; readonly term: PrologTerm }
  /** Its term is `Mood(Sender, Content)`. */
  | { readonly kind: 'sent'; readonly term: PrologTerm }
  | { readonly kind: 'not'; readonly literals: readonly Literal[] };

export const GROUPS = ['all', 'allother', 'self', 'some', 'someother'] as const;
export type Group = (typeof GROUPS)[number];

export interface Send {
  readonly kind: 'send';
  readonly to: Group | PrologTerm;
  readonly mood: Mood;
  readonly term: PrologTerm;
  readonly place: Place;
}

/** A built-in action, a specified one, a module or an action in the world. Linking tells which. */
export interface Call {
  readonly kind: 'call';
  readonly term: Compound;
  readonly place: Place;
}

export type Action = Send | Call;

export interface Rule {
  readonly kind: 'if' | 'forall' | 'listall';
  /** What `listall` binds. */
  readonly list?: PrologTerm;
  readonly condition: readonly Literal[];
  /** The condition's own, without those of macros and `_`. */
  readonly variables: readonly string[];
  /** It has one of these. */
  readonly actions: readonly Action[];
  readonly block?: readonly Rule[];
  /** On one line, without its block. */
  readonly text: string;
  readonly place: Place;
}

export const OPTIONS = {
  order: ['linear', 'linearall', 'random', 'randomall', 'linearrandom', 'linearallrandom'],
  exit: ['always', 'never', 'noaction', 'nogoals'],
  focus: ['none', 'new', 'select', 'filter'],
} as const;

export type Options = { readonly [Name in keyof typeof OPTIONS]?: (typeof OPTIONS)[Name][number] };
export type Order = NonNullable<Options['order']>;

export const USE_KINDS = ['knowledge', 'beliefs', 'goals', 'actionspec', 'module'] as const;

export interface Use {
  readonly path: string;
  readonly kind?: (typeof USE_KINDS)[number];
  readonly place: Place;
}

export interface ModuleText extends Options {
  /** Its name and parameters. */
  readonly head: Compound;
  readonly rules: readonly Rule[];
  readonly place: Place;
}

export interface Specification {
  readonly head: Compound;
  readonly isInternal: boolean;
  readonly pre: Ask;
  readonly post: PrologTerm;
  readonly place: Place;
}

export type Role = 'init' | 'event' | 'main' | 'shutdown';

export interface Channel {
  readonly effect: 'add' | 'update' | 'replace';
  /** `name/arity`. */
  readonly indicator: string;
  readonly place: Place;
}

export interface DefinitionText {
  readonly name: string;
  readonly modules: ReadonlyMap<Role, Use>;
  readonly channels: readonly Channel[];
  readonly place: Place;
}

export interface LaunchRule {
  readonly type?: string;
  readonly name?: string;
  readonly definition: string;
  readonly max: number;
  readonly place: Place;
}

/** The `use "JAR"` line. */
export interface Environment {
  readonly jar: string;
  readonly parameters: ReadonlyMap<string, { readonly value: string; readonly place: Place }>;
  readonly place: Place;
}

export interface MasText {
  readonly language: Language;
  readonly environment: Environment;
  readonly definitions: readonly DefinitionText[];
  readonly launches: readonly LaunchRule[];
}
