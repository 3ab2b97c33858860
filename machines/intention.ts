import { setup } from 'xstate';

/** What becomes of an intention once it has been outranked. */
export type ResumeRule = 'continue' | 'abort' | { readonly restartFrom: string };

export type IntentionMessage =
  | { readonly type: 'select'; /** Whether this very step ran before. */ readonly again: boolean }
  | { readonly type: 'outranked' | 'recovered'; readonly rule: ResumeRule }
  | { readonly type: 'stepFailed'; readonly isRecoverable: boolean }
  | { readonly type: 'blocked' | 'stillWaiting' | 'cleared' | 'planFailed' }
  | { readonly type: 'stepDone' | 'complete' | 'abandon' };

/** What goes into the log. */
export type IntentionFact = 'start' | 'stop' | 'defer' | 'resume' | 'finish' | 'fail' | 'abort';

const note = <Type extends IntentionFact>(type: Type): { type: 'note'; params: Type } => ({
  type: 'note',
  params: type,
});

const select = [
  { guard: 'ranBefore', target: 'acting', actions: note('resume') },
  { target: 'acting', actions: note('start') },
] as const;
const outranked = [
  { guard: 'mustAbort', target: 'aborted' },
  { target: 'stopped', actions: note('defer') },
] as const;
const blocked = { target: 'queued', actions: note('defer') } as const;
const stillWaiting = { actions: note('defer') } as const;

/** The life of one intention, step by step: what being outranked, failing and being chosen again mean. */
export const intentionMachine = setup({
  types: {} as { events: IntentionMessage },
  guards: {
    mustAbort: ({ event }) => 'rule' in event && event.rule === 'abort',
    ranBefore: ({ event }) => event.type === 'select' && event.again,
    mayRecover: ({ event }) => event.type === 'stepFailed' && event.isRecoverable,
  },
  // Whoever steps the chart reads the notes off each transition.
  actions: { note: (_, fact: IntentionFact) => fact },
}).createMachine({
  id: 'intention',
  initial: 'ready',
  on: {
    complete: { target: '.finished', actions: note('finish') },
    abandon: '.aborted',
    stepFailed: [
      { guard: 'mayRecover', target: '.recovering', actions: note('fail') },
      { target: '.failed', actions: note('fail') },
    ],
    planFailed: { target: '.recovering', actions: note('defer') },
  },
  states: {
    /** Before a step. */
    ready: { on: { select, outranked, blocked } },
    /** On top, but what it needs is taken. That is no interrupt, so no resume rule applies. */
    queued: { on: { select, outranked, stillWaiting, cleared: 'ready' } },
    acting: {
      on: {
        stepDone: { target: 'ready', actions: note('finish') },
        outranked: [
          { guard: 'mustAbort', target: 'aborted', actions: note('stop') },
          { target: 'stopped', actions: note('stop') },
        ],
        planFailed: { target: 'recovering', actions: note('stop') },
      },
    },
    /** Outranked. Its rule may change for as long as it is. */
    stopped: {
      on: {
        select,
        blocked,
        stillWaiting,
        cleared: 'ready',
        outranked: { guard: 'mustAbort', target: 'aborted' },
      },
    },
    /** A step of its plan failed, and the reaction to that failure is being carried out. */
    recovering: { on: { recovered: [{ guard: 'mustAbort', target: 'aborted' }, { target: 'ready' }] } },
    finished: { type: 'final' },
    failed: { type: 'final' },
    aborted: { type: 'final', entry: note('abort') },
  },
});
