import { HOSTED } from './hosted.js';

/**
 * How a predicate that is no user's is run. `native` is Trealla's own, `supplied` is `gl_NAME` in library.ts, and
 * `hosted` is in hosted.ts. Nothing else of Trealla can be reached.
 */
export interface Builtin {
  readonly home: 'native' | 'supplied' | 'hosted';
  /** By the argument's place from 0, how many more arguments it is called with. */
  readonly calls: Readonly<Record<number, number>>;
  /** Its answer may differ from call to call, or it has an effect. */
  readonly isImpure: boolean;
  /** It may have answers without end. */
  readonly isCounted: boolean;
}

const NATIVE = `
  true/0 fail/0 false/0 !/0 repeat/0 ,/2 ;/2 ->/2 *->/2 \\+/1 once/1 ignore/1 forall/2 catch/3 throw/1
  findall/3 findall/4 bagof/3 setof/3
  =/2 \\=/2 ==/2 \\==/2 @</2 @>/2 @=</2 @>=/2 compare/3
  var/1 nonvar/1 atom/1 number/1 integer/1 float/1 atomic/1 compound/1 callable/1 is_list/1 ground/1
  functor/3 arg/3 =../2 copy_term/2 term_variables/2 succ/2 plus/3
  length/2 member/2 memberchk/2 append/3 append/2 nth0/3 nth1/3 last/2 reverse/2 select/3 selectchk/3
  sort/2 sort/4 msort/2 keysort/2 flatten/2 subtract/3 union/3 intersection/3 list_to_set/2
  sum_list/2 max_list/2 min_list/2 numlist/3 pairs_keys_values/3 pairs_keys/2 pairs_values/2
  maplist/2 maplist/3 maplist/4 maplist/5 include/3 exclude/3 partition/4 foldl/4 foldl/5`;

const SUPPLIED = `between/3 nb_setval/2 nb_getval/2`;

const CALLS: Readonly<Record<string, Builtin['calls']>> = {
  ',/2': { 0: 0, 1: 0 },
  ';/2': { 0: 0, 1: 0 },
  '->/2': { 0: 0, 1: 0 },
  '*->/2': { 0: 0, 1: 0 },
  '\\+/1': { 0: 0 },
  'once/1': { 0: 0 },
  'ignore/1': { 0: 0 },
  'forall/2': { 0: 0, 1: 0 },
  'catch/3': { 0: 0, 2: 0 },
  'findall/3': { 1: 0 },
  'findall/4': { 1: 0 },
  'maplist/2': { 0: 1 },
  'maplist/3': { 0: 2 },
  'maplist/4': { 0: 3 },
  'maplist/5': { 0: 4 },
  'include/3': { 0: 1 },
  'exclude/3': { 0: 1 },
  'partition/4': { 0: 1 },
  'foldl/4': { 0: 3 },
  'foldl/5': { 0: 4 },
};

const COUNTED =
  /^(repeat|between|length|member|append|nth[01]|select|last|reverse|permutation|nextto|subset)\//;
const IMPURE = /^(nb_|b_|random|get_time|write|print|nl\/|tab\/|format\/|put_char)/;

/** They make a clause's structure, so a program cannot give them a meaning of its own. */
export const CONTROL: ReadonlySet<string> = new Set([
  ...[',/2', ';/2', '->/2', '*->/2', '\\+/1', 'not/1', '!/0', 'true/0', 'fail/0', 'false/0', ':-/1', ':-/2'],
  ...['=/2', '\\=/2', '==/2', '\\==/2', 'is/2', '</2', '>/2', '=</2', '>=/2', '=:=/2', '=\\=/2'],
]);

const BEYOND = `open close see seen tell told read read_term get_char peek_char consult ensure_loaded load_files
  use_module shell halt getenv setenv exists_file exists_directory delete_file directory_files working_directory
  process_create thread_create js_eval js_eval_json js_fetch http_fetch http_consult host_rpc $host_call sleep
  statistics cputime wall_time date_time now call_with_time_limit`;

const REWRITING = 'assert asserta assertz retract retractall abolish clause op set_prolog_flag';

const words = (text: string): string[] => text.trim().split(/\s+/);

/** Why a predicate of this name, which is no user's and no built-in, cannot be called. */
export function whyBarred(name: string): string | undefined {
  if (words(BEYOND).includes(name)) return 'an agent has no files, processes, JavaScript or wall clock';
  return words(REWRITING).includes(name)
    ? 'only the actions insert and delete change what an agent believes'
    : undefined;
}

let table: ReadonlyMap<string, Builtin> | undefined;

/** By `name/arity`. */
export function builtins(): ReadonlyMap<string, Builtin> {
  const of = (home: Builtin['home'], indicators: readonly string[]): [string, Builtin][] =>
    indicators.map((key) => [
      key,
      { home, calls: CALLS[key] ?? {}, isImpure: IMPURE.test(key), isCounted: COUNTED.test(key) },
    ]);
  return (table ??= new Map([
    ...of('native', words(NATIVE)),
    ...of('supplied', words(SUPPLIED)),
    ...of('hosted', Object.keys(HOSTED)),
  ]));
}
