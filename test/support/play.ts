import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';
import { startRun } from '../../src/index.js';
import { gridMap } from '../../src/worlds/bw4t/map/grid-map.js';
import { writeXmlMap } from '../../src/worlds/bw4t/map/write-xml-map.js';

export const root = resolve(import.meta.dirname, '../..');
export const main = join(root, 'dist/src/cli/main.js');
export const range = (count, first = 1) => Array.from({ length: count }, (_, index) => first + index);

/** Plays a game to its end and keeps all of it. */
export async function play(options = {}) {
  const lines = [];
  const events = [];
  const run = await startRun({ ...options, onLine: (line) => lines.push(line) });
  run.events$.subscribe((event) => events.push(event));
  const result = await run.finish();
  const all = (type) => events.filter((event) => event.type === type);
  return { run, result, lines, events, all, setup: run.header.setup, state: run.state() };
}

/**
 * Plays a list of steps for each robot. A step is an action, taken once the robot has stopped, or a number: a
 * tick to wait for. Players without a list do nothing. Every turn but the last is kept.
 */
export async function playSteps(steps, options = {}) {
  const turns = {};
  const agent = ({ name }) => {
    const left = [...(steps[name] ?? [])];
    let isTraveling = false;
    turns[name] = [];
    return {
      turn(turn) {
        if (turn.outcome) return undefined;
        turns[name].push(turn);
        const state = turn.percepts.find(([percept]) => percept === 'state');
        if (state) isTraveling = state[1] === 'traveling';
        if (typeof left[0] === 'number' && left[0] > turn.tick) return { wakeIn: left[0] - turn.tick };
        const wasTimed = typeof left[0] === 'number' && left.shift() !== undefined;
        return left.length > 0 && (wasTimed || !isTraveling) ? { actions: [left.shift()] } : {};
      },
    };
  };
  const agents = Object.fromEntries(Object.keys(steps).map((name) => [name, { agent }]));
  const game = await play({ input: stockMap(), agent, agents, ...options });
  /** Each turn in which the player was sent this percept, as [tick, ...terms]. */
  const sent = (player, name) =>
    turns[player]
      .map(({ tick, percepts }) => [
        tick,
        ...percepts.filter((percept) => (percept[0] === 'not' ? percept[1][0] : percept[0]) === name),
      ])
      .filter((turn) => turn.length > 1);
  const errors = (player) => turns[player].flatMap((turn) => turn.errors.map(({ reason }) => reason));
  return { ...game, turns, sent, errors };
}

/** The stock layout with known blocks: Red 38 and Blue 39 in RoomC1, Red 40 in RoomC2. `change` edits its zones. */
export function stockMap({
  blocks = { RoomC1: ['Red', 'Blue'], RoomC2: ['Red'] },
  change = (zone) => zone,
  ...more
} = {}) {
  const draft = gridMap({ rows: 3, columns: 3, robots: 3, sequence: 0, spareBlocks: 0 });
  const zones = draft.zones.map((zone) => change({ ...zone, blocks: blocks[zone.name] ?? [] }));
  return { name: 'stock', text: writeXmlMap({ ...draft, zones, sequence: ['Red', 'Blue'], ...more }) };
}

/** A folder that is removed after the test file. Gives a function from a name, and perhaps content, to a path. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'bw4t-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name = '.', content) => {
    const path = join(folder, name);
    if (content !== undefined) writeFileSync(path, content);
    return path;
  };
}

export const outcome = ({ status, stdout, stderr }) => ({
  status,
  stdout,
  stderr,
  get json() {
    return JSON.parse(stdout);
  },
});

export const cli = (args, options = {}) =>
  outcome(
    spawnSync(process.execPath, [main, ...args.map(String)], {
      encoding: 'utf8',
      cwd: root,
      maxBuffer: 1 << 28,
      ...options,
    }),
  );

/** Runs a line of the POSIX shell, in which `bw4t` is the command. */
export const inShell = (line, options = {}) =>
  outcome(
    spawnSync('sh', ['-c', `bw4t() { "$0" "$MAIN" "$@"; }; ${line}`, process.execPath], {
      encoding: 'utf8',
      env: { ...process.env, MAIN: main },
      ...options,
    }),
  );

/** Starts the command, for tests that signal it or talk to it. */
export function launch(args, options = {}) {
  const child = spawn(process.execPath, [main, ...args.map(String)], { cwd: root, ...options });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => (output[stream] += chunk));
  const done = new Promise((finish) => child.on('close', (status) => finish({ status, ...output })));
  return { child, output, done };
}

export async function eventually(test, seconds = 60) {
  for (
    const end = Date.now() + seconds * 1000;
    Date.now() < end;
    await new Promise((wake) => setTimeout(wake, 20))
  ) {
    const value = await test();
    if (value) return value;
  }
  throw new Error(`this never held: ${test}`);
}
