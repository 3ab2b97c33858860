import { startRun } from '../../src/index.js';

/** Whether what a robot says of an item is so. Other problems say nothing of the true state. */
function isSo(problem, truth) {
  const arms = (item) => Object.keys(truth).filter((fluent) => truth[fluent] === item);
  const [, lost] = /^that (\w+) is nowhere$/.exec(problem) ?? [];
  const [, mate, held] = /^that (\w+) holds (\w+)$/.exec(problem) ?? [];
  if (lost) return truth[`Location(${lost})`] === 'None' && arms(lost).length === 0;
  return !held || arms(held).some((fluent) => fluent.startsWith(`InHand(${mate}.`));
}

/** Plays a kitchen, and holds each report against the truth: when it is made and, if it stands, at the end. */
export async function playJudged(text, options = {}) {
  const run = await startRun({ world: 'kitchen', input: { name: 'k', text }, maxTicks: 50_000, ...options });
  const [reports, falsehoods] = [[], []];
  run.events$.subscribe((event) => {
    if (['rejected', 'fail', 'warn', 'left'].includes(event.type)) falsehoods.push(event);
    if (event.type !== 'reported') return;
    reports.push([event.goal, event.problem ?? 'reached']);
    if (event.problem === null ? !event.isTrue : !isSo(event.problem, run.state().truth))
      falsehoods.push(event);
  });
  const result = await run.finish();
  falsehoods.push(...result.goals.filter(({ status }) => !isSo(status, run.state().truth)));
  return { result, reports, falsehoods };
}
