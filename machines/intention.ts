import { assign, emit, setup } from 'xstate';

/** What becomes of an intention once it has been outranked. */
export type ResumeRule = 'continue' | 'abort' | { readonly restartFrom: string };

/** The particulars of a decision, which the machine passes on to the log. */
export type Particulars = Readonly<Record<string, unknown>>;

export type IntentionMessage = { readonly about: Particulars } & (
  | { readonly type: 'select'; /** Whether this very step ran before. */ readonly again: boolean }
  | { readonly type: 'outranked'; readonly rule: ResumeRule }
  | { readonly type: 'recovered'; readonly rule: ResumeRule }
  | { readonly type: 'stepFailed'; readonly isRecoverable: boolean }
  | { readonly type: 'stepDone' | 'complete' | 'abandon' }
);

export interface IntentionFact {
  readonly type: 'start' | 'stop' | 'defer' | 'resume' | 'finish' | 'fail' | 'abort' | 'rewind';
  readonly about: Particulars;
}

/** Failures in a row from which an intention may be recovered. */
const MAX_RECOVERIES = 3;

const note = <Type extends IntentionFact['type']>(type: Type): { type: 'note'; params: Type } => ({
  type: 'note',
  params: type,
});

/** The life of one intention, step by step: what being outranked, failing and being chosen again mean. */
export const intentionMachine = setup({
  types: {} as {
    context: { rule: ResumeRule; failures: number };
    events: IntentionMessage;
    emitted: IntentionFact;
  },
  guards: {
    mustAbort: ({ event }) => 'rule' in event && event.rule === 'abort',
    mustRestart: ({ context }) => typeof context.rule === 'object',
    ranBefore: ({ event }) => event.type === 'select' && event.again,
    mayRecover: ({ context, event }) =>
      event.type === 'stepFailed' && event.isRecoverable && context.failures < MAX_RECOVERIES,
    hasFailed: ({ context }) => context.failures > 0,
  },
  actions: {
    note: emit(({ event }, type: IntentionFact['type']) => ({ type, about: event.about })),
    keepRule: assign(({ context, event }) => ('rule' in event ? { rule: event.rule } : context)),
  },
}).createMachine({
  id: 'intention',
  context: { rule: 'continue', failures: 0 },
  initial: 'intended',
  on: {
    complete: { target: '.finished', actions: note('finish') },
    abandon: '.aborted',
    stepFailed: [
      {
        guard: 'mayRecover',
        target: '.recovering',
        actions: [assign(({ context }) => ({ failures: context.failures + 1 })), note('fail')],
      },
      { target: '.failed', actions: note('fail') },
    ],
  },
  states: {
    intended: {
      on: {
        select: { target: 'acting', actions: note('start') },
        outranked: { target: 'waiting', actions: note('defer') },
      },
    },
    /** Outranked before it began, so there is nothing to resume or abort. */
    waiting: { on: { select: { target: 'acting', actions: note('start') } } },
    acting: {
      on: {
        stepDone: [
          { guard: 'hasFailed', target: 'ready', actions: [assign({ failures: 0 }), note('finish')] },
          { target: 'ready', actions: note('finish') },
        ],
        outranked: [
          { guard: 'mustAbort', target: 'aborted', actions: note('stop') },
          { target: 'stopped', actions: ['keepRule', note('stop')] },
        ],
      },
    },
    /** Between two steps. */
    ready: {
      on: {
        select: [
          { guard: 'ranBefore', target: 'acting', actions: note('resume') },
          { target: 'acting', actions: note('start') },
        ],
        outranked: [
          { guard: 'mustAbort', target: 'aborted' },
          { target: 'stopped', actions: ['keepRule', note('defer')] },
        ],
      },
    },
    stopped: {
      on: {
        select: [
          { guard: 'mustRestart', target: 'ready', actions: note('rewind') },
          { guard: 'ranBefore', target: 'acting', actions: note('resume') },
          { target: 'acting', actions: note('start') },
        ],
        outranked: [{ guard: 'mustAbort', target: 'aborted' }, { actions: 'keepRule' }],
      },
    },
    /** A step failed, and the reaction to that failure is being carried out. */
    recovering: {
      on: {
        recovered: [
          { guard: 'mustAbort', target: 'aborted' },
          { target: 'stopped', actions: 'keepRule' },
        ],
      },
    },
    finished: { type: 'final' },
    failed: { type: 'final' },
    aborted: { type: 'final', entry: note('abort') },
  },
});
