import { clip } from '../input/problem.js';
import { BELIEFS, type Believer, type Rehearsal, type Reply, type Turn } from '../kernel/agent.js';
import type { Chance } from '../kernel/chance.js';
import { NO_RULE } from '../kernel/note.js';
import { formatTerm, sameArgument, type Term } from '../kernel/term.js';
import type { SolverHost } from '../prolog/solver.js';
import { atom, compound } from '../prolog/term.js';
import { show } from '../prolog/writer.js';
import { Account } from './account.js';
import type { Effects } from './actions.js';
import type { Body } from './body.js';
import { messageText, toAction } from './convert.js';
import { Interpreter } from './interpreter.js';
import type { Definition } from './mas.js';
import { Mind } from './mind.js';
import { Outbox } from './outbox.js';
import { Perceiver } from './perceiver.js';
import { Postman, type Society } from './postman.js';
import { at, type Place } from './syntax.js';
import { MS_PER_TICK, ticksFor, Timers } from './timers.js';

const CYCLES_PER_TURN = 20;
/** After so many in which nothing came and nothing was done, an agent is going round in circles. */
const MAX_FRUITLESS_CYCLES = 20_000;
const MAX_DOUBTS = 10;

export interface Situation extends Society, Body, Pick<SolverHost, 'print' | 'guard'> {
  readonly chance: Chance;
  /** Whether a reply should tell which rules applied. */
  readonly isInspected?: boolean;
  /** Whether the robot had an agent of another kind before a fork. */
  readonly isNewcomer?: boolean;
}

/** How the cycles of a turn have ended. */
type Ending = 'acted' | 'asleep' | 'busy' | 'quiet' | 'circling' | 'over';

/** Runs a GOAL or MARBEL program in turns. Trealla must be loaded. docs/goal.md has the rules of its pace. */
export class GoalAgent implements Believer {
  private readonly mind: Mind;
  private readonly interpreter: Interpreter;
  private readonly life: ReturnType<Interpreter['live']>;
  private readonly perceiver: Perceiver;
  private readonly postman: Postman;
  private readonly outbox = new Outbox();
  private readonly timers = new Timers();
  private readonly account = new Account();
  private readonly doubted = new Set<string>();
  private readonly doubts: [string, string][] = [];
  /** The rules that have applied in this turn. */
  private readonly applied = new Set<string>();
  /** Before it takes over in a fork: what it would have done, and what was done. */
  private readonly rehearsed: Term[] = [];
  private readonly replayed: Term[] = [];
  private tick = 0;
  /** Set while a cycle is broken off by a sleep. */
  private sleepsUntil: number | undefined;
  private fruitless = 0;
  private isOver = false;
  private hasReadClock = false;

  constructor(
    definition: Definition,
    private readonly situation: Situation,
  ) {
    const { chance, print, guard, self, style } = situation;
    const seconds = (): number => ((this.hasReadClock = true), (this.tick * MS_PER_TICK) / 1000);
    const onCall = (key: string): void => {
      if (!definition.theory.own.has(key))
        this.doubt(self.rule.place, `a goal made at run time calls ${key}, which is defined nowhere`);
    };
    this.mind = new Mind(definition, { chance, print, guard, seconds, onCall });
    this.interpreter = new Interpreter(definition, this.mind, this.effects(), chance);
    this.life = this.interpreter.live();
    const isPresent = (player: string): boolean => style.isPresent?.(player, this.perceiver.known) ?? true;
    this.postman = new Postman(situation, isPresent, chance);
    this.perceiver = new Perceiver(situation, this.postman);
    this.account.note(self.rule.place, `I am the agent ${self.name}, launched at ${at(self.rule.place)}`);
  }

  [BELIEFS](): unknown {
    return this.mind.describe();
  }

  /** A program that drove the robot before rehearses. One that is new to it only keeps its beliefs up to date. */
  observe(turn: Turn): Rehearsal {
    this.overhear(turn);
    this.interpreter.isMainHeldBack = this.situation.isNewcomer === true;
    const rehearsed = this.play(turn);
    this.rehearsed.push(...(rehearsed.actions ?? []));
    return { rehearsed };
  }

  turn(turn: Turn): Reply {
    this.interpreter.isMainHeldBack = false;
    this.overhear(turn);
    // Its postconditions may tell of actions that were never done.
    if (turn.replay && !sameArgument(this.rehearsed.splice(0), this.replayed.splice(0))) {
      this.perceiver.remind();
      this.outbox.forgetTrips();
    }
    return this.play(turn);
  }

  private overhear({ replay }: Turn): void {
    if (replay) this.replayed.push(...replay.actions);
  }

  private play({ tick, percepts, errors, outcome }: Turn): Reply {
    const { outbox } = this;
    const hasChanged = this.perceiver.take(percepts);
    if (hasChanged) this.fruitless = 0;
    this.tick = tick;
    this.applied.clear();
    outbox.beginTurn(errors, hasChanged);
    const ending = this.think(outcome ? 1 : CYCLES_PER_TURN);
    const watch = this.situation.isInspected
      ? { agent: this.situation.self.name, applied: [...this.applied] }
      : undefined;
    if (outcome) return { watch };
    const isHeld = this.interpreter.isMainHeldBack;
    if (isHeld) outbox.withhold();
    const next = ending === 'busy' ? tick + 1 : (this.sleepsUntil ?? this.timers.next);
    const isResting = ending === 'circling' || (ending === 'quiet' && !this.isUnderWay);
    return {
      ...this.account.replyWith(
        isHeld ? [] : outbox.take(),
        isResting && !isHeld ? this.rest(ending) : undefined,
      ),
      wakeIn: next === Infinity || ending === 'circling' ? undefined : Math.max(1, next - tick),
      leave: this.isOver && outbox.isEmpty && 'its main module has ended',
      doubts: this.doubts.splice(0),
      watch,
    };
  }

  private get isUnderWay(): boolean {
    return this.situation.style.isUnderWay?.(this.perceiver.known) ?? false;
  }

  private think(cycles: number): Ending {
    const { interpreter, outbox, tick } = this;
    if (this.isOver) return 'over';
    if (tick < (this.sleepsUntil ?? tick)) return 'asleep';
    // A cycle that moves on to another module has more to try, though nothing has changed.
    const positions = new Set<string>();
    for (let cycle = 0; cycle < cycles; cycle++) {
      positions.add(interpreter.position);
      const hasSlept = this.sleepsUntil !== undefined;
      const hasNews = hasSlept || this.beginCycle();
      const { done, value: pause } = this.life.next();
      const hasChanged = this.mind.takeChange();
      const hasActed = outbox.settle(hasChanged);
      if (hasSlept) outbox.forgetSends();
      if (this.situation.isInspected)
        for (const { firing } of interpreter.applied) this.applied.add(at(firing.rule.place));
      this.sleepsUntil = done || pause === 'cycle' ? undefined : tick + ticksFor(pause.sleepMs);
      this.fruitless = hasActed || this.sleepsUntil !== undefined ? 0 : this.fruitless + 1;
      if (done) return ((this.isOver = true), 'over');
      if (this.fruitless > MAX_FRUITLESS_CYCLES) return 'circling';
      if (this.sleepsUntil !== undefined) return 'asleep';
      if (hasActed) return 'acted';
      if (hasNews || hasChanged || outbox.hasOwnMail) positions.clear();
      else if (positions.has(interpreter.position)) return 'quiet';
    }
    return 'busy';
  }

  /** Gives whether it has received more than the percepts that are always sent. */
  private beginCycle(): boolean {
    const { percepts, messages, hasNews } = this.perceiver.tell();
    const [rung, own] = [this.timers.ring(this.tick), this.outbox.beginCycle()];
    this.hasReadClock = false;
    if (rung.length > 0) this.fruitless = 0;
    this.interpreter.beginCycle({ percepts: percepts.concat(rung), messages: messages.concat(own) });
    return hasNews || rung.length + own.length > 0;
  }

  /** Why it does nothing until it is woken. */
  private rest(ending: Ending): { place: Place; reason: string } {
    const { applied, actions } = this.interpreter;
    const last =
      applied.findLast(({ isMain }) => isMain || ending === 'circling')?.firing ?? actions.hindered?.firing;
    const { place } = last?.rule ?? this.situation.self.rule;
    if (ending === 'circling') {
      const reason = `went round in circles for ${MAX_FRUITLESS_CYCLES.toLocaleString('en')} cycles, and now waits for a percept`;
      this.doubt(place, `the agent ${reason}`);
      return { place, reason: `its rules ${reason}, the last at ${at(place)}` };
    }
    const { dropped } = this.outbox;
    const { hindered } = actions;
    const clock = this.hasReadClock ? '; it reads the time, but only sleep and starttimer wait for that' : '';
    if (last && last !== hindered?.firing)
      return {
        place,
        reason: `the rule at ${at(place)} applies to no effect${dropped ? `: ${dropped}` : ''}${clock}`,
      };
    const unmet = hindered
      ? ` (at ${at(place)}, the precondition of ${clip(show(hindered.action), 80)} fails)`
      : '';
    return { place, reason: NO_RULE + unmet + clock };
  }

  private doubt(place: Place, problem: string): void {
    const text = `${at(place)}: ${problem}`;
    if (this.doubted.size < MAX_DOUBTS && !this.doubted.has(text)) this.doubts.push([text, text]);
    if (this.doubted.size < MAX_DOUBTS) this.doubted.add(text);
  }

  private effects(): Effects {
    const { outbox, timers, situation } = this;
    const { style, self, print } = situation;
    return {
      act: (term, firing) => {
        const action = toAction(term);
        const refusal = style.refusalOf?.(action);
        if (refusal === undefined)
          return outbox.act({ action, firing }, style.isTrip?.(action) ?? false, this.isUnderWay);
        this.doubt(
          firing.rule.place,
          `${clip(formatTerm(action), 80)} was refused: ${(outbox.dropped = refusal)}`,
        );
      },
      send: (to, mood, content, firing) => {
        const [text, message] = [
          messageText(self.name, mood, content),
          compound(mood, atom(self.name), content),
        ];
        for (const receiver of this.postman.receiversOf(to, (problem) =>
          this.doubt(firing.rule.place, problem),
        ))
          outbox.send(receiver, text, message, firing);
      },
      print,
      startTimer: (name, everyMs, forMs) => timers.start(name, everyMs, forMs, this.tick),
      cancelTimer: (name) => timers.cancel(name),
    };
  }
}
