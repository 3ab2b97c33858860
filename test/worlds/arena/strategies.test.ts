import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { actsOf, staged, strategy } from '../../support/arena.js';
import { play, root, scratch } from '../../support/play.js';
import { actionsIn } from '../../time-travel/forking.js';

const file = scratch();
const released = (name) => join(root, 'test/fixtures/arena', name);

describe("a user's strategy", () => {
  it('and greedy take the very actions that they took in the first release', async () => {
    const { events, result } = await play({
      world: 'arena',
      input: released('v1-arena.json'),
      left: released('v1-forager.pl'),
      seed: 4,
    });
    const digest = createHash('sha256').update(actionsIn(events).join('\n')).digest('hex');
    expect([result.score, digest.slice(0, 16)]).toEqual([{ left: 7, right: 7 }, '621bf6124e7bd889']);
  });

  it('goes on with `recover` when a goto in it stalls', async () => {
    const left = file(
      'stubborn.pl',
      strategy('proc(execute, goto(green_door)). proc(recover, goto(green_bin) : goto(far_green_door)).'),
    );
    // The snail's east wall lies between the robot and both green points.
    const game = await staged({ starts: [[28, 14]], flags: [['red', [30, 1]]], ticks: 200 }, { left });
    expect(actsOf(game)).toEqual(['goto(green_door)', 'goto(green_bin)', 'goto(far_green_door)']);
  });
});
