import { hosted } from './hosted.js';

/**
 * How a predicate that is no user's is run. `native` is Trealla's own, `supplied` is `gl_NAME` in library/, and
 * `hosted` is in hosted/. Nothing else of Trealla can be reached.
 */
export interface Builtin {
  readonly home: 'native' | 'supplied' | 'hosted';
  /** By the argument's place from 0, how many more arguments it is called with. */
  readonly calls: Readonly<Record<number, number>>;
  /** Its answer may differ from call to call, or it has an effect. */
  readonly isImpure: boolean;
  /** It may have answers without end, so each costs a step. */
  readonly isCounted: boolean;
}

const NATIVE = `
  true/0 fail/0 false/0 !/0 repeat/0 ,/2 ;/2 ->/2 *->/2 \\+/1 once/1 ignore/1 forall/2 catch/3 throw/1
  findall/3 findall/4 =/2 \\=/2 ==/2 \\==/2 dif/2 subsumes_term/2
  var/1 nonvar/1 atom/1 number/1 integer/1 float/1 atomic/1 compound/1 callable/1 is_list/1 ground/1
  functor/3 =../2 copy_term/2 term_variables/2 succ/2
  member/2 memberchk/2 append/3 last/2 select/3 selectchk/3`;

const SUPPLIED = `
  between/3 sum_list/2 sumlist/2 max_list/2 min_list/2 tab/1 tab/2 flag/3 plus/3 arg/3
  append/2 reverse/2 length/2 proper_length/2 same_length/2 numlist/3 prefix/2 nextto/3 nth0/3 nth1/3 nth0/4 nth1/4 select/4
  selectchk/4 permutation/2 delete/3 flatten/2 clumped/2 subset/2 subtract/3 intersection/3 union/3 is_set/1
  list_to_set/2 random_member/2 random_select/3
  pairs_keys_values/3 pairs_keys/2 pairs_values/2 transpose_pairs/2 map_list_to_pairs/3 group_pairs_by_key/2
  maplist/2 maplist/3 maplist/4 maplist/5 foldl/4 foldl/5 partition/4 include/3 exclude/3 convlist/3
  compare/3 @</2 @>/2 @=</2 @>=/2 =@=/2 \\=@=/2 sort/2 sort/4 msort/2 keysort/2 predsort/3
  min_member/2 max_member/2 min_member/3 max_member/3
  list_to_ord_set/2 is_ordset/1 ord_empty/1 ord_memberchk/2 ord_union/2 ord_union/3 ord_add_element/3
  ord_del_element/3 ord_subtract/3 ord_intersection/3 ord_subset/2 ord_disjoint/2 ord_intersect/2
  bagof/3 setof/3 aggregate/3 aggregate_all/3 aggregate_all/4 limit/2 offset/2 order_by/2 call_nth/2`;

const CALLS: readonly (readonly [Builtin['calls'], string])[] = [
  [{ 0: 0, 1: 0 }, ',/2 ;/2 ->/2 *->/2 forall/2'],
  [{ 0: 0 }, '\\+/1 once/1 ignore/1 call_nth/2'],
  [{ 0: 0, 2: 0 }, 'catch/3'],
  [{ 1: 0 }, 'findall/3 findall/4 aggregate_all/3 limit/2 offset/2 order_by/2'],
  [{ 2: 0 }, 'aggregate_all/4'],
  [{ 0: 1 }, 'maplist/2 include/3 exclude/3 partition/4'],
  [{ 0: 2 }, 'maplist/3 convlist/3 map_list_to_pairs/3 min_member/3 max_member/3'],
  [{ 0: 3 }, 'maplist/4 foldl/4 predsort/3'],
  [{ 0: 4 }, 'maplist/5 foldl/5'],
];

const COUNTED =
  /^(repeat|between|length|member|append|nth[01]|select|last|reverse|permutation|nextto|subset|prefix|same_length)\//;
/** Those of the library that call an impure predicate of the host. */
const IMPURE = /^(random_|tab\/|flag\/)/;

/** They make a clause's structure, so a program cannot give them a meaning of its own. */
export const CONTROL: ReadonlySet<string> = new Set([
  ...[',/2', ';/2', '->/2', '*->/2', '\\+/1', 'not/1', '!/0', 'true/0', 'fail/0', 'false/0', ':-/1', ':-/2'],
  ...['=/2', '\\=/2', '==/2', '\\==/2', 'is/2', '</2', '>/2', '=</2', '>=/2', '=:=/2', '=\\=/2'],
]);

const BEYOND = `open close read read_term get_char peek_char consult ensure_loaded load_files
  use_module shell halt getenv setenv exists_file exists_directory delete_file directory_files working_directory
  process_create thread_create js_eval js_eval_json js_fetch http_fetch http_consult host_rpc $host_call sleep
  statistics cputime wall_time date_time call_with_time_limit`;

const REWRITING = 'assert asserta assertz retract retractall abolish clause op set_prolog_flag';

/** SWI-Prolog has them, so to fail as an unknown predicate does would be a wrong answer. */
const MISSING = `b_setval b_getval nb_current setarg nb_setarg freeze frozen put_attr get_attr phrase string
  empty_assoc put_assoc get_assoc list_to_assoc assoc_to_list assoc_to_keys assoc_to_values empty_heap add_to_heap
  list_to_heap get_from_heap with_output_to write_term write_canonical print_message portray_clause listing
  sformat normalize_space atom_to_term read_term_from_atom sub_atom_icasechk numbervars term_hash gensym
  current_op current_predicate predicate_property current_prolog_flag setup_call_cleanup call_cleanup
  call_with_depth_limit findnsols distinct foreach must_be is_of_type unify_with_occurs_check compound_name_arguments
  compound_name_arity set_random randseq randset recorda recordz recorded format_time stamp_date_time divmod scanl
  concat_atom text_concat atomics_to_string ord_symdiff ord_selectchk`;

const words = (text: string): string[] => text.trim().split(/\s+/);

let reasons: ReadonlyMap<string, string> | undefined;

/** Why a predicate of this name, which is no user's and no built-in, cannot be called. */
export function whyBarred(name: string): string | undefined {
  const because = (names: string, reason: string): [string, string][] =>
    words(names).map((each) => [each, reason]);
  reasons ??= new Map([
    ...because(BEYOND, 'an agent has no files, processes, JavaScript or wall clock'),
    ...because(REWRITING, 'only the actions insert and delete change what an agent believes'),
    ...because(MISSING, "this part of SWI-Prolog's library is not supported"),
  ]);
  return reasons.get(name);
}

let table: ReadonlyMap<string, Builtin> | undefined;

/** By `name/arity`. */
export function builtins(): ReadonlyMap<string, Builtin> {
  if (table) return table;
  const calls = new Map(CALLS.flatMap(([places, keys]) => words(keys).map((key) => [key, places] as const)));
  const { pure, impure } = hosted();
  const of = (home: Builtin['home'], indicators: readonly string[]): [string, Builtin][] =>
    indicators.map((key) => [
      key,
      {
        home,
        calls: calls.get(key) ?? {},
        isImpure: key in impure || IMPURE.test(key),
        isCounted: COUNTED.test(key),
      },
    ]);
  return (table = new Map([
    ...of('native', words(NATIVE)),
    ...of('supplied', words(SUPPLIED)),
    ...of(
      'hosted',
      Object.keys({ ...pure, ...impure }).filter((key) => !key.startsWith('gl_')),
    ),
  ]));
}
