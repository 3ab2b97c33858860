import { act, plan, type Act } from '../../intentions/acts.js';
import { defineAgent } from '../../intentions/define-agent.js';
import { higher, wheneverDo, whenFree } from '../../intentions/reactions.js';
import type { AgentFactory } from '../../kernel/agent.js';
import { followTree } from '../../planners/golog/follow-tree.js';
import { ArenaMind } from './arena-mind.js';
import { bindingsFor } from './bindings.js';

const compiled = new WeakMap<ArenaMind, ReadonlyMap<string, Act<ArenaMind>>>();

/** One of the team's procedures as an act, if its database has it. */
function procedure(mind: ArenaMind, name: string, says: string): Act<ArenaMind> | undefined {
  let acts = compiled.get(mind);
  if (!acts) {
    const places = [...mind.points.keys()];
    compiled.set(
      mind,
      (acts = new Map(
        [...mind.plans].map(([each, tree]) => [each, followTree(tree, bindingsFor(places, each))]),
      )),
    );
  }
  const body = acts.get(name);
  if (!body || name !== 'execute') return body && plan(name, body, { says });
  const afresh = (now: ArenaMind): Act<ArenaMind> => ((now.isAstray = now.isInSnail), body);
  // After a stall the round goes on where it was. After the snail it is taken up from its start.
  return plan(name, afresh, { says, resume: (now) => (now.isAstray ? { restartFrom: name } : 'continue') });
}

const rounds = new WeakMap<ArenaMind, number>();
const rest = act<ArenaMind>('rest', { uses: 'wheels', says: 'resting', ticks: 10 });

function nextRound(mind: ArenaMind): Act<ArenaMind> | undefined {
  // A round that took no time would take none again.
  if (rounds.get(mind) === mind.tick) return rest;
  rounds.set(mind, mind.tick);
  mind.stallsInARow = 0;
  return procedure(mind, 'execute', 'foraging');
}

/** A robot that keeps a map looks where it is this often: every 1.2 m at most, over which its track is nearly straight. */
const MAPPING_TICKS = 8;

/** The kinds of act that a priority may name. */
export const ACT_KINDS = [
  ...['execute', 'snail', 'recover', 'rest', 'branch_on'],
  ...['goto', 'wander', 'leave', 'back_off', 'go_flag', 'chase', 'grab', 'forget', 'open_gripper'],
  ...['explore', 'free_cells', 'turn_away', 'pass_by'],
  ...['send_message', 'meet', 'wait'],
];

/** Follows the trees that were planned from its team's database. */
export const gologAgent: AgentFactory = defineAgent<ArenaMind>({
  beliefs: ({ chance }) => new ArenaMind(chance),
  reactions: [
    wheneverDo(
      { that: 'I am in the snail', holds: (mind) => mind.isInSnail, percept: 'region' },
      (mind) => procedure(mind, 'snail', 'finding my way through the snail'),
      'snail',
    ),
    wheneverDo(
      { that: 'I have stalled', holds: (mind) => mind.state === 'stalled', percept: 'state' },
      (mind) => procedure(mind, 'recover', 'recovering from a stall'),
      'recover',
    ),
    whenFree('wheels', nextRound, 'execute'),
  ],
  priorities: [higher('recover', 'snail'), higher('snail', 'execute'), higher('recover', 'execute')],
  acts: ACT_KINDS,
  wakeOn: (mind) => ['state', 'region', 'message', ...(mind.isLoaded ? [] : ['flag'])],
  wakeIn: (mind) => (mind.map && mind.state === 'steering' ? MAPPING_TICKS : undefined),
  ignore: ['obstacle', 'score'],
});
