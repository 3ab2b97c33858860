import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../input/problem.js';
import type { Agent, AgentFactory, ReactionOutline, Rehearsal, Study } from '../kernel/agent.js';
import { snapshot } from '../kernel/snapshot.js';
import { hire, outlineOf } from '../players/hire.js';
import { framesIn } from './evaluate.js';
import { inPackage } from './package-root.js';
import { isInPackage, type Program } from './program.js';
import { loadAgent, loadPolicies, type PolicyTerm } from './user-code.js';

/** All that is needed to seat a user's module as one player's agent, in any thread. */
export interface Brief {
  readonly program: Program;
  readonly name: string;
  readonly seed: number;
  readonly policies: readonly PolicyTerm<string | Program>[];
  readonly turnSeconds: number;
  readonly study?: Study;
  /** Whether its `watch` and its beliefs are wanted. */
  readonly isInspected?: boolean;
  /** Whether a debugger will attach. */
  readonly isDebugged?: boolean;
}

export const programsOf = ({ program, policies }: Brief): Program[] => [
  program,
  ...policies.flatMap(({ policy }) => (typeof policy === 'string' ? [] : policy)),
];

/** Named by its whole path, which `reasonOf` shortens. A debugger is to show the files as they were written. */
const toLoad = ({ isDebugged }: Brief, program: Program): Program => ({
  ...program,
  file: program.path,
  problem: program.problem && { ...program.problem, file: program.path },
  reach: isDebugged ? 'loose' : program.reach,
});

async function load(brief: Brief, itsConsole?: Console): Promise<[AgentFactory, Parameters<typeof hire>[3]]> {
  const policies = brief.policies.map(({ from, policy }) => ({
    from,
    policy: typeof policy === 'string' ? policy : toLoad(brief, policy),
  }));
  return [
    await loadAgent(toLoad(brief, brief.program), itsConsole),
    await loadPolicies(policies, brief.turnSeconds, itsConsole),
  ];
}

export async function seatModule(brief: Brief, itsConsole?: Console): Promise<Agent> {
  const [factory, policy] = await load(brief, itsConsole);
  return hire((seat) => factory({ ...seat, study: brief.study }), brief.name, brief.seed, policy);
}

export async function outlineModule(brief: Brief): Promise<readonly ReactionOutline[] | undefined> {
  const [factory, policy] = await load(brief);
  return outlineOf(factory, brief.name, policy);
}

/** A `watch` may be any value, even one that cannot be posted to another thread. */
function postable(reply: unknown, isInspected = false): unknown {
  if (typeof reply !== 'object' || reply === null || !('watch' in reply)) return reply ?? undefined;
  return { ...reply, watch: isInspected && reply.watch !== undefined ? snapshot(reply.watch) : undefined };
}

export const answerTo = (kind: 'turn' | 'observe', answer: unknown, { isInspected }: Brief): unknown =>
  kind === 'turn'
    ? postable(answer, isInspected)
    : { rehearsed: postable((answer as Rehearsal | undefined)?.rehearsed, isInspected) };

/** The lines in a stack that are neither Node's nor ours, innermost first. */
function framesOf(error: unknown, brief: Brief): { path: string; line: number }[] {
  const ours = [inPackage('dist'), pathToFileURL(inPackage('dist')).href, inPackage('src')];
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const lines = [...stack.matchAll(/^ +at (?:async )?(?:[^/\\\n]*? \()?(.+):(\d+):\d+\)?$/gm)];
  return lines.flatMap(([whole, path = '', line = '']) => {
    if (path.startsWith('bundle-')) {
      const frame = Object.assign(new Error(), { stack: whole });
      return programsOf(brief).flatMap(({ bundled }) => (bundled ? framesIn(bundled, frame) : []));
    }
    const isForeign = path.startsWith('node:') || ours.some((folder) => path.startsWith(folder));
    return isForeign ? [] : { path, line: Number(line) };
  });
}

/** What the user's code threw, and where. It is logged, and the log must be the same wherever the file lies. */
export function reasonOf(error: unknown, brief: Brief): string {
  const { path } = brief.program;
  const isAgents = (frame: { path: string }): boolean => frame.path === path || frame.path === basename(path);
  const frame = framesOf(error, brief).find((each) => isAgents(each) || !isInPackage(each.path));
  const place =
    frame && (isAgents(frame) ? ` (line ${frame.line})` : ` (${basename(frame.path)}:${frame.line})`);
  return messageOf(error).replaceAll(path, basename(path)) + (place ?? '');
}
