// Plays two arena strategies against each other, each seed once from each side, and tells how the first one's waits
// for its mate ended:  node examples/arena-series.js forager greedy --seed 1001 --seeds 50 [--arena FILE]
import { parseArgs } from 'node:util';
import { startRun } from 'bw4t-kernel';

const counts = new Map();
const count = (what, more = 1) => counts.set(what, (counts.get(what) ?? 0) + more);
const total = (what) => counts.get(what) ?? 0;

/** Follows the two robots of a side through a match. */
function watchWaits(run, side) {
  const { robots, waitTicks } = run.header.setup;
  const team = robots
    .filter((robot) => robot.side === side)
    .map(({ name }) => ({ name, doing: 'searching' }));
  run.events$.subscribe(({ type, actor, robot, act, tick }) => {
    const self = team.find(({ name }) => name === (robot ?? actor.split(':')[1]));
    const mate = team.find((other) => other !== self);
    if (!self) return;
    if (type === 'taken') self.doing = 'carrying';
    else if (type === 'released') self.doing = 'searching';
    else if (type === 'stalled') self.stalledAt = tick;
    else if (type === 'start' && act === 'send_message') [self.doing, self.calledAt] = ['ready', tick];
    else if (type === 'start' && act === 'wait') {
      self.since = tick;
      count('waits');
    } else if (type === 'finish' && act === 'wait') {
      // A call is heard a tick later.
      const isMet = tick - self.since < waitTicks || mate.calledAt >= tick - 1;
      const isHeldUp = mate.doing === 'carrying' && mate.stalledAt >= self.since;
      count(isMet ? 'met' : isHeldUp ? 'held up' : mate.doing);
    }
  });
}

async function playSeries() {
  const text = { type: 'string' };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { seed: text, seeds: text, arena: text },
  });
  const [first, second] = positionals;
  const [from, seeds] = [Number(values.seed ?? 1), Number(values.seeds ?? 50)];
  if (positionals.length !== 2) throw new Error('name two strategies, such as: forager greedy');
  if (!Number.isSafeInteger(from)) throw new Error('--seed must be a whole number');
  if (!Number.isSafeInteger(seeds) || seeds < 1) throw new Error('--seeds must be a whole number from 1');

  for (let seed = from; seed < from + seeds; seed++)
    for (const [side, other] of [
      ['left', 'right'],
      ['right', 'left'],
    ]) {
      const run = await startRun({
        world: 'arena',
        input: values.arena,
        seed,
        [side]: first,
        [other]: second,
      });
      watchWaits(run, side);
      const { score, winner } = await run.finish();
      count(`${side} ${winner === null ? 'drawn' : winner === side ? 'won' : 'lost'}`);
      count('own flags', score[side]);
      count('other flags', score[other]);
    }

  const record = (...sides) =>
    ['won', 'drawn', 'lost']
      .map((end) => `${sides.reduce((sum, side) => sum + total(`${side} ${end}`), 0)} ${end}`)
      .join(', ');
  const timedOut = total('searching') + total('carrying') + total('held up') + total('ready');
  console.log(`${first} against ${second} in ${2 * seeds} matches: ${record('left', 'right')}
  delivering left: ${record('left')}
  delivering right: ${record('right')}
  flags: ${total('own flags')} to ${total('other flags')}
waits: ${total('waits')}, of which ${total('met')} met, ${timedOut} timed out, ${total('waits') - total('met') - timedOut} cut off by the end
  at a time-out the mate was searching: ${total('searching')}, carrying: ${total('carrying')}, \
carrying after a stall: ${total('held up')}, ready but unheard: ${total('ready')}`);
}

await playSeries().catch(({ message }) => {
  console.error(`error: ${message}`);
  process.exitCode = 2;
});
