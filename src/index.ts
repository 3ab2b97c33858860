export * from './world.js';

export type { Outcome } from './log/event.js';
export type { Header } from './log/header.js';

export type { Log } from './time-travel/recording.js';
export type { RunResult } from './players/result.js';
export type { Run } from './players/run.js';
export type { Verdict } from './time-travel/verify.js';

export { importLog } from './tools/import-log.js';
export { importLogs, type ImportedLogs, type ImportLogsOptions } from './tools/import-logs.js';
export { planKitchen } from './tools/kitchen-plan.js';
export { lintMap, showMap } from './tools/map-tools.js';
export { newMap } from './worlds/bw4t/map/new-map.js';
export { golog } from './tools/golog.js';
export { followTree } from './planners/golog/follow-tree.js';

export { Beliefs } from './worlds/bw4t/agents/beliefs.js';
export { extendTeam } from './worlds/extend-team.js';
export { withBeliefs } from './worlds/bw4t/agents/with-beliefs.js';
export type { Color } from './worlds/bw4t/colors.js';
export type { Message } from './worlds/bw4t/messages/catalogue.js';
export {
  messageFromSentence,
  messageFromTerm,
  messageToSentence,
  messageToTerm,
} from './worlds/bw4t/messages/convert.js';
export type { KnownNames } from './worlds/bw4t/messages/known-names.js';
export type { Action, Percept } from './worlds/bw4t/percepts/vocabulary.js';
export type { Bw4tState } from './worlds/bw4t/reports/state.js';
export type { Scenario } from './worlds/bw4t/setup/scenario.js';

export { diffLogs, why } from './time-travel/compare.js';
export { interruptsIn } from './experiments/interrupts/interrupts-in.js';
export type { InterruptReport } from './experiments/interrupts/meter.js';
export { replayEpisode } from './experiments/replay-episode.js';
export { runExperiment, type ExperimentOptions } from './experiments/run-experiment.js';
export { startWorker } from './experiments/queue/start-worker.js';
export { exportPage } from './time-travel/export-page.js';
export { forkLog, type ForkOptions } from './time-travel/fork-log.js';
export { debugLogs } from './server/debug-server.js';
export { hostGame } from './server/play-server.js';
export { narrate, openLog, replayLog } from './time-travel/open-log.js';
export { turnsOf, type PlayerTurns, type TurnsOptions } from './time-travel/turns/turns-of.js';
export type { TurnRecord } from './time-travel/turns/turn-record.js';
export { verifyLog } from './time-travel/verify-log.js';
export { startRun, type RunOptions } from './launch/start-run.js';
