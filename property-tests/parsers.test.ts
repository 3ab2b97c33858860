import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { isLeft, isRight } from 'fp-ts/lib/Either.js';
import { expect, it } from 'vitest';
import { importLog, InputError, openLog, verifyLog } from '../src/index.js';
import { decode } from '../src/input/decode.js';
import { readSituations } from '../src/intentions/situations.js';
import { parseReplyLine, readReply } from '../src/players/reply.js';
import { formatTerm, parseTerm } from '../src/kernel/term.js';
import { forge } from '../test/support/forge.js';
import { play, root, scratch } from '../test/support/play.js';
import { holds, mangled } from './support.js';

const file = scratch();
const text = (path) => readFileSync(join(root, path), 'utf8');

/** Bad input must be an InputError that says something. Anything else is a crash. */
const valueOrClearError = (work) =>
  work().catch((error) => {
    if (!(error instanceof InputError) || !/\w+ \w+/.test(error.message)) throw error;
  });

async function playsOrRefuses(options) {
  await valueOrClearError(async () => {
    const { lines, result } = await play({ maxTicks: 400, ...options });
    if (!options.scenario) expect(result.faults).toEqual([]);
    expect((await verifyLog(lines)).ok).toBe(true);
  });
}

const TEXT_MAP =
  'S 30 40\nR 15 15 10 10 Red\nD 15 10 H 15 15\nZ 15 35 10 10 Red\nD 15 30 H 15 35\nE A 15 25\nE B 5 5\nN S 15 15 N\nN N 15 5 W\nN W 5 5 C\nN C 5 25 F\nN F 15 25 Z\nN Z 15 35';
const SCENARIO =
  '<bw4TClientConfig><bots><bot><botAmount>2</botAmount><botSpeed>80</botSpeed><moveSpeedHandicap>true</moveSpeedHandicap><botSize>3</botSize><sizeOverloadHandicap>true</sizeOverloadHandicap></bot></bots><epartners><epartner><gps>true</gps></epartner></epartners></bw4TClientConfig>';

it.each([
  ['an XML map', 'bw4t', text('maps/tiny.xml')],
  ['a text map', 'bw4t', TEXT_MAP],
  ['a UXO field', 'uxo', text('maps/uxo-concurrent.json')],
  ['a kitchen', 'kitchen', text('maps/kitchen.txt')],
])('plays or refuses whatever becomes of %s', (_, world, clean) =>
  holds(
    fc.asyncProperty(mangled(clean), (content) =>
      playsOrRefuses({ world, input: { name: 'input', text: content } }),
    ),
    300,
  ),
);

it.each([
  SCENARIO,
  '{"collisions": true, "robots": [{"count": 2, "size": 3, "speed": 0.8, "start": [5, 5], "battery": 9}], "epartners": [{"gps": true}]}',
])('plays or refuses whatever becomes of a scenario (%#)', (clean) =>
  holds(
    fc.asyncProperty(mangled(clean), (content) =>
      playsOrRefuses({ input: 'tiny', scenario: file('scenario', content) }),
    ),
    200,
  ),
);

it('plays or refuses whatever becomes of an arena', () =>
  holds(
    fc.asyncProperty(mangled(text('maps/arena.json')), (content) =>
      playsOrRefuses({ world: 'arena', input: { name: 'input', text: content }, maxTicks: 40 }),
    ),
    100,
  ));

it('imports or refuses whatever becomes of a server log', () =>
  holds(
    fc.asyncProperty(mangled(text('test/fixtures/server.log')), (content) =>
      valueOrClearError(async () => {
        const lines = [];
        importLog({ name: 'input', text: content }, { onLine: (line) => lines.push(line) });
        expect((await verifyLog(lines)).ok).toBe(true);
      }),
    ),
    300,
  ));

it('decodes or refuses any bytes', () =>
  holds(
    fc.property(
      fc.uint8Array(),
      (bytes) => isLeft(decode(bytes)) || !decode(bytes).right.text.includes('\r'),
    ),
    1000,
  ));

it('reads or refuses any list of agendas', () =>
  holds(
    fc.property(mangled(text('examples/agendas.json')), (content) => {
      const read = readSituations({ name: 'agendas', text: content });
      return isRight(read) || read.left[0].line > 0;
    }),
    500,
  ));

it('reads back any term that it wrote, and reads or refuses any text', () => {
  const terms = fc.tuple(fc.string(), fc.array(fc.oneof(fc.string(), fc.integer(), fc.array(fc.string()))));
  holds(
    fc.property(
      terms,
      ([name, args]) => void expect(parseTerm(formatTerm([name, ...args])).right).toEqual([name, ...args]),
    ),
    1000,
  );
  holds(
    fc.property(
      mangled('imp(in(Bot1, \'Room A\'), [1.5, "x"])'),
      (content) => isLeft(parseTerm(content)) || typeof parseTerm(content).right[0] === 'string',
    ),
    1000,
  );
});

it('takes any protocol line as a reply or names its fault, and any action leaves a log that verifies', async () => {
  const line =
    '{"actions":[["goTo",5,5],["sendMessage","all",["need","Red"]],["pickUp",12]],"wakeIn":5,"wakeOn":["at"],"notes":[{"type":"intend","after":0}]}';
  const anyActions = fc.array(
    fc.oneof(
      fc.jsonValue(),
      fc.tuple(fc.constantFrom('goTo', 'sendMessage', 'pickUp'), fc.jsonValue(), fc.jsonValue()),
    ),
    { maxLength: 5 },
  );
  await holds(
    fc.asyncProperty(
      fc.oneof(
        mangled(line),
        fc.json(),
        anyActions.map((actions) => JSON.stringify({ actions })),
      ),
      async (content) => {
        const agent = () => ({ turn: () => readReply(parseReplyLine(content)) });
        const { lines, result } = await play({ input: 'tiny', robots: 1, maxTicks: 3, agent });
        for (const { reason } of result.faults) expect(reason).toMatch(/^(it printed|its reply)/);
        expect((await verifyLog(lines)).ok).toBe(true);
      },
    ),
    400,
  );
});

it('opens a damaged log as a part of the true one, or refuses it', async () => {
  const { lines, events } = await play({ input: 'tiny', robots: 1 });
  await holds(
    fc.asyncProperty(mangled(lines.join('\n')), (content) =>
      valueOrClearError(async () => {
        const opened = openLog(content.split('\n')).events;
        expect(opened).toEqual(events.slice(0, opened.length));
      }),
    ),
    300,
  );
});

it('opens or refuses a log with sound hashes and any value in a field, and verifies without a crash', async () => {
  const { lines, events } = await play({ input: 'tiny', collisions: true });
  await holds(
    fc.asyncProperty(
      fc.nat(events.length - 1),
      fc.nat(),
      fc.jsonValue({ maxDepth: 1 }),
      async (seq, pick, value) => {
        const fields = Object.keys(events[seq]).filter((field) => field !== 'seq' && field !== 'cause');
        const forged = forge(lines, {
          events: (all) => all.with(seq, { ...all[seq], [fields[pick % fields.length]]: value }),
        });
        await valueOrClearError(async () => openLog(forged).at(events[seq].tick));
        expect((await verifyLog(forged)).events).toBeGreaterThanOrEqual(seq - 1);
      },
    ),
    300,
  );
});
