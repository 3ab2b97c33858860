import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openLog, verifyLog } from '../src/index.js';

import { optionsOf, scripted } from '../src/checking/play-trial.js';
import { launch, planRun } from '../src/launch/start-run.js';
import { assertHolds, playTrial, trials } from '../src/testing.js';
import { play } from '../test/support/play.js';
import { holds } from './support.js';

const expectSound = async (trial) => assertHolds(await playTrial(trial));

it('records a log that verifies, whatever the players do', () =>
  holds(
    fc.asyncProperty(trials(), async (trial) => (await verifyLog((await play(optionsOf(trial))).lines)).ok),
    150,
  ));

it('keeps every invariant under legal and illegal actions, for every size, speed and latency', () =>
  holds(fc.asyncProperty(trials(), expectSound), 300));

it('keeps them with collisions on', () =>
  holds(fc.asyncProperty(trials({ collisions: fc.constant(true) }), expectSound), 150));

it("has a view that equals the live actors' state at any tick", () =>
  holds(
    fc.asyncProperty(trials(), async (trial) => {
      const lines = [];
      const run = launch(await planRun(optionsOf(trial)), { onLine: (line) => lines.push(line) });
      const live = [];
      for (let isOn = true; isOn;) {
        isOn = await run.step();
        live.push([
          run.tick,
          new Map([...run.engine.bus.actors].map(([address, actor]) => [address, actor.getSnapshot()])),
        ]);
      }
      const log = openLog(lines);
      for (const [tick, actors] of live) {
        const { robots, sequenceIndex } = log.at(tick);
        for (const { address, state } of log.world.actors(log.viewAt(tick), log.header.setup))
          expect(state).toBe(actors.get(address).value);
        expect(sequenceIndex).toBe(actors.get('dropZone').context.index);
        for (const [address, { value, context }] of actors) {
          const [kind, name] = address.split(':');
          const robot = robots.find((each) => each.name === name);
          if (kind === 'door')
            expect(context.inside.toSorted()).toEqual(
              robots.filter(({ place }) => place === name).map((each) => each.name),
            );
          if (kind !== 'robot') continue;
          expect(robot?.state ?? 'gone').toBe(value);
          if (!robot) continue;
          expect(robot).toMatchObject({
            place: context.ground.name,
            holding: context.holding.map(({ block }) => block),
          });
          // On the move, the actor knows where it was at its last event.
          const then =
            value === 'traveling'
              ? log.at(context.fix.tick).robots.find((each) => each.name === name)
              : robot;
          expect([then.x, then.y]).toEqual([context.fix.x, context.fix.y]);
          expect(then.battery).toBeCloseTo(
            context.body.capacity === null ? 100 : (100 * context.charge) / context.body.capacity,
            3,
          );
        }
      }
    }),
    60,
  ));

it('tells no player what it may not see, and wakes it for every change in reach', () =>
  holds(
    fc.asyncProperty(
      trials({ latencies: fc.constant(0) }),
      fc.constantFrom('bw4t3', 'bw4t2'),
      async (trial, dialect) => {
        const turns = [];

        const agent = (seat) => {
          const inner = scripted(trial.script)(seat);
          return {
            turn: (turn) => (
              turns.push([seat.name, turn, run.state()]),
              { ...inner.turn(turn), wakeOn: null }
            ),
          };
        };
        const lines = [];
        const run = launch(await planRun({ ...optionsOf(trial), dialect, agent }), {
          onLine: (line) => lines.push(line),
        });

        await run.finish();
        const { robots: specs } = run.header.setup;
        const log = openLog(lines);
        const inReach = ({ robots, blocks }, name) => {
          const me = robots.find((robot) => robot.name === name);
          const reach = specs.find((spec) => spec.name === name).size + 1;
          return blocks
            .filter(
              ({ room, x, y }) =>
                room === me?.place && Math.sqrt((x - me.x) * (x - me.x) + (y - me.y) * (y - me.y)) <= reach,
            )
            .map(({ id }) => id);
        };

        for (const [name, { tick, percepts }, state] of turns) {
          const [me, spec] = [state.robots, specs].map((list) => list.find((robot) => robot.name === name));
          const mates = state.robots.filter(
            (robot) => robot === me || (robot.place === me.place && dialect === 'bw4t3'),
          );
          const blocks = state.blocks.filter(({ room }) => room === me.place);
          const visible = [
            ...blocks.map(({ id }) => id),
            ...mates.map((mate) => specs.find((each) => each.name === mate.name).id),
          ];
          for (const [percept, first, second] of percepts) {
            if (['color', 'block', 'position', 'robotSize'].includes(percept))
              expect(visible).toContain(first);
            if (percept === 'color')
              expect(second).toBe(
                spec.colorBlind ? 'Dark_gray' : blocks.find(({ id }) => id === first).color,
              );
            if (percept === 'atBlock') expect(inReach(state, name)).toContain(first);
            if (percept === 'holding') expect(me.holding).toContain(first);
            if (percept === 'at' || percept === 'in') expect(first).toBe(me.place);
          }
          const next = turns.find(([player, turn]) => player === name && turn.tick > tick)?.[1].tick;
          if (next > tick + 1)
            expect(inReach(log.at(next - 1), name).sort()).toEqual(inReach(state, name).sort());
        }
      },
    ),
    50,
  ));
