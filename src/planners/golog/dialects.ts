import { indicatorOf, type Compound } from '../../prolog/term.js';
import { spoken, type Role } from './language.js';

interface Foreign {
  readonly message: string;
  /** Of its arguments, so that what they hold is checked too. */
  readonly roles: readonly (Role | undefined)[];
}

type Row = readonly [indicators: string, dialects: string, advice: string, ...roles: (Role | undefined)[]];

const CON = 'ConGolog and IndiGolog';
const DT = 'DTGolog and Readylog';
const CONCURRENCY = 'there is no concurrency here, so write the steps in order, as A : B';
const INTERRUPTS = 'there are no interrupts here, so test the condition with if(P, A, B) or while(P, A)';
const UTILITY = 'there are no probabilities or rewards here, and the first tree that is found is taken';
const SENSING = 'write the action sense(F), and then branch_on(F)';
const AXIOM = 'write a successor-state axiom: holds(F, do(A, S)) :- …';

function table(rows: readonly Row[]): ReadonlyMap<string, Foreign> {
  return new Map(
    rows.flatMap(([indicators, dialects, advice, ...roles]) =>
      indicators
        .split(' ')
        .map(
          (key) =>
            [key, { message: `${spoken(key)} is from ${dialects}, not sGolog; ${advice}`, roles }] as const,
        ),
    ),
  );
}

const CONSTRUCTS = table([
  ['ndet/2', CON, 'write A # B', 'step', 'step'],
  ['choice/2', 'ConGolog', 'write A # B', 'step', 'step'],
  ['seq/2', 'ConGolog', 'write A : B', 'step', 'step'],
  ['test/1', 'ConGolog', 'write ?(P)', 'condition'],
  ['iter/1', 'ConGolog', 'write star(A)', 'step'],
  ['pcall/1', 'ConGolog', "write the procedure's name alone", 'step'],
  ['conc/2 pconc/2 prconc/2 rconc/2 rrobin/2 >>/2', CON, CONCURRENCY, 'step', 'step'],
  ['iconc/1 iterconc/1 conc_iter/1', CON, CONCURRENCY, 'step'],
  ['interrupt/2', CON, INTERRUPTS, 'condition', 'step'],
  ['prioritized_interrupts/1', CON, INTERRUPTS, 'step'],
  ['interrupt/3 start_interrupts/0 stop_interrupts/0', CON, INTERRUPTS],
  [
    'search/1 search/2 searchc/1 searchc/2',
    'IndiGolog',
    'every program is searched here, so write the program alone',
    'step',
  ],
  ['pi/3 rpi/3', 'IndiGolog', 'write pi(x, ?(domain(x)) : A)'],
  ['rndet/2', 'IndiGolog', 'write A # B, which tries A first', 'step', 'step'],
  ['no_op/0', 'IndiGolog', 'write nil'],
  ['nondet/1', 'Readylog', 'write A # B'],
  ['if/2', 'Readylog', 'write if(P, A, nil)', 'condition', 'step'],
  ['pickBest/3 pickbest/3', DT, 'write pi(x, ?(member(x, List)) : A), which takes the first that works'],
  ['solve/2 solve/3', 'Readylog', UTILITY, 'step'],
  ['prob/1 prob/2 prob/3', 'Readylog', UTILITY],
  ['local/1 limit/1 optimize/1', 'DTGolog', UTILITY],
  ['waitFor/1 whenever/2 withCtrl/2 withPol/2 tryAll/2', 'cc-Golog and Readylog', INTERRUPTS],
]);

const FORMULAS = table([
  ['some/3', 'IndiGolog', 'write some(x, domain(x) & P)'],
  ['all/3', 'IndiGolog', 'write all(x, domain(x) => P)'],
  ['impl/2', 'IndiGolog', 'write P => Q'],
  ['equiv/2', 'IndiGolog', 'write P <=> Q'],
  ['and/1', 'Readylog', 'write P and Q'],
  ['or/1', 'Readylog', 'write P or Q'],
  ['lif/3', 'Readylog', 'write (P => Q) & (-P => R)'],
  ['kwhether/1 know/1 knows/1', 'the Gologs with knowledge', SENSING],
]);

const PREDICATES = table([
  ['prim_action/1', 'IndiGolog and Readylog', 'write primitive_action(A)'],
  ['primAct/1', 'ConGolog', 'write primitive_action(A)'],
  [
    'prim_fluent/1 fun_fluent/1 rel_fluent/1',
    'IndiGolog and Readylog',
    'a fluent needs no declaration here, and is true or false by holds(F, S)',
  ],
  ['causes_val/4 causes/4 causes_true/3 causes_false/3', 'IndiGolog and Readylog', AXIOM],
  [
    'initially/2 initial_val/2',
    'IndiGolog and Readylog',
    'write holds(F, s0) for each fluent that is true at the start',
  ],
  ['senses/2 senses/5 settles/5 rejects/5', 'IndiGolog', SENSING],
  [
    'exog_action/1 exog_occurs/1 exog_fluent/1',
    'IndiGolog and Readylog',
    `nothing happens here but the program's actions; to learn of a change, ${SENSING}`,
  ],

  [
    'nondetActions/3 prob/3 reward/2 senseCond/2 senseEffect/1 stochastic/2 deterministic/2',
    'DTGolog',
    UTILITY,
  ],
  ['agentAction/1', 'DTGolog', 'write primitive_action(A)'],
  ['function/3', 'Readylog', 'write a Prolog predicate, and test it with ?(P)'],
  ['proc_model/2 proc_poss/2 stoch_proc/2 stoch_proc_outcomes/3 stoch_proc_poss/2', 'Readylog', UTILITY],
]);

export const LIST_AS_SEQUENCE = `a list of steps is from ConGolog, IndiGolog and Readylog, not sGolog; write A : B : C`;
export const LIST_OF_VARIABLES =
  'a list of variables is from IndiGolog, not sGolog; give each a quantifier of its own';
export const CONDITION_IN_POSS =
  'a condition as the second argument of poss is from IndiGolog, not sGolog; write poss(A, S) :- holds(Condition, S), or poss(A, _) for one that is always true';

export const foreignConstruct = (term: Compound): Foreign | undefined => CONSTRUCTS.get(indicatorOf(term));
export const foreignFormula = (term: Compound): string | undefined =>
  FORMULAS.get(indicatorOf(term))?.message;
export const foreignPredicate = (indicator: string): string | undefined => PREDICATES.get(indicator)?.message;

/** The dialect whose interpreter a file of this name holds. */
export const dialectOfFile = (name: string): string | undefined =>
  ['IndiGolog', 'ConGolog', 'DTGolog', 'Readylog'].find((each) =>
    name.toLowerCase().includes(each.toLowerCase()),
  );
