import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { launch, planRun } from '../../src/launch/start-run.js';
import { root, scratch, stockMap } from './play.js';

export const GOAL_TEAM = `${root}/examples/goal/team.mas2g`;
export const MARBEL_COURIER = `${root}/examples/marbel/courier.mas2g`;

const ACTIONS = ['goTo(Place)', 'goTo(X, Y)', 'goToBlock(Block)', 'pickUp(Block)', 'pickUp', 'putDown']
  .map((head) => `define ${head} with pre { true } post { true }`)
  .join('\n');

const ROLES = { init: 'init', event: 'updates', main: 'decisions', shutdown: 'shutdown' };

/** Plays a `.mas2g`, and keeps what its agents print. */
export async function playMas(options) {
  const [printed, ticks, events, lines] = [[], [], [], []];
  const printer = (player, tick, text) => {
    for (const line of text.trimEnd().split('\n')) ticks[printed.push(line) - 1] = tick;
  };
  const run = launch(await planRun(options, undefined, undefined, { printer }), {
    onLine: (line) => lines.push(line),
  });
  run.events$.subscribe((event) => events.push(event));
  const result = await run.finish();
  const acted = events.filter(({ type }) => type === 'action');
  const actions = acted.map(({ action }) => action.join(' '));
  const [fault] = result.faults;
  return {
    ...result,
    printed,
    printedAt: ticks,
    events,
    lines,
    acted,
    actions,
    fault: fault?.reason,
    warnings: run.warnings,
    header: run.header,
  };
}

/**
 * Writes small programs. `init`, `event`, `main` and `shutdown` are the rules of those modules, which use every file
 * in `modules` (by its head), `pl` and `specs`. Rules may begin with options, up to "::". `files` are written as given.
 */
export function programs() {
  const file = scratch();
  let count = 0;
  const write = ({
    marbel,
    jar = '3.10.1',
    robots = 1,
    pl = '',
    specs = ACTIONS,
    channels = '',
    modules = {},
    files = {},
    launches,
    ...roles
  }) => {
    const nameOf = (head) => head.replace(/\(.*/, '');
    const uses = `use k${marbel ? '' : ' as knowledge. use a as actionspec'}. ${Object.keys(modules)
      .map((head) => `use ${nameOf(head)}. `)
      .join('')}`;
    const texts = Object.entries({ ...modules, ...roles }).map(([head, text]) => {
      const [rules, options = ''] = text.split('::').reverse();
      return [
        `${nameOf(head)}.mod2g`,
        `${uses.replace(`use ${nameOf(head)}. `, '')}${options} module ${head} {\n${rules}\n}`,
      ];
    });
    const used = Object.keys(roles).map((role) =>
      marbel ? `use ${role} for ${ROLES[role]}.` : `use ${role} as ${role} module.`,
    );
    const mas = `use "bw4t-client-${jar}.jar" ${marbel ? '' : 'as environment '}with agentcount = "${robots}".
define bot ${marbel ? '' : 'as agent '}{ ${used.join(' ')} ${channels} }
launchpolicy { ${launches ?? 'when * launch bot.'} }`;
    const folder = `p${count++}`;
    for (const [name, text] of Object.entries({
      'm.mas2g': mas,
      'k.pl': pl,
      'a.act2g': specs,
      ...Object.fromEntries(texts),
      ...files,
    })) {
      mkdirSync(dirname(file(`${folder}/${name}`)), { recursive: true });
      file(`${folder}/${name}`, text);
    }
    return file(`${folder}/m.mas2g`);
  };
  const map = stockMap();
  const run = (program, options) =>
    playMas({ input: map, agent: write(program), maxTicks: 3000, ...options });
  /** What it prints, on one line. It must not fail. */
  const said = async (program, options) => {
    const { printed, fault } = await run(program, options);
    if (fault) throw new Error(fault);
    return printed.join(' ');
  };
  return { write, run, said, file };
}
