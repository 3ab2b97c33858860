import * as library from '../../src/index.js';
import { runAgenda } from '../../test/support/agenda.js';
import { LAST_TICK } from './generate.js';
import { passes } from './terms.js';

const asking = (test) => test && ((mind) => passes(test, mind));

/** The library's definition of a generated agent. `adapt` may put another act in the place of each. */
export function build({ intends, reactions, priorities }, adapt = (act) => act) {
  const made = new Map();
  const once = (key, make) => made.get(key) ?? made.set(key, make()).get(key);
  const need = (term) =>
    once(term, () => library.condition(term.name, asking(term.test), term.by && adapted(term.by)));
  const traits = ({ needs, resume }) => ({
    needs: needs?.map(need),
    resume:
      resume?.when === 'always'
        ? resume.rule
        : resume && ((mind) => (passes(resume.when, mind) ? resume.rule : 'continue')),
  });

  function bare(term) {
    const { is, name, test, that } = term;
    const members = term.members?.map(adapted);
    if (is === 'plan') return library.plan(name, members[0], traits(term));
    if (is === 'achieve') return library.achieve(need(term.needs[0]));
    if (is !== 'act') return library[is](...[asking(test) ?? that ?? [], members ?? []].flat());
    return library.act(name, {
      ...traits(term),
      uses: term.uses,
      ticks: term.ticks,
      do: term.do && [term.do],
      stop: term.stop && [term.stop],
      until: asking(term.until),
      fails: term.fails && ((mind) => passes(term.fails, mind) && 'it went wrong'),
    });
  }
  // A primitive is made anew wherever it is used, so that equal acts are not always the same object.
  const adapted = (term) =>
    term.is === 'act' ? adapt(bare(term), term) : once(term, () => adapt(bare(term), term));

  function reaction({ on, cue, act }) {
    const response = adapted(act);
    if (on === 'onPercept') return library.onPercept(cue, () => response);
    if (on === 'whenDue') return library.whenDue(cue.every ? cue : cue.at, response);
    return library[on](on.endsWith('Do') ? { that: cue, holds: asking(cue) } : cue, response);
  }

  return {
    intends: intends.map(adapted),
    reactions: reactions.map(reaction),
    priorities: priorities.map(({ higher, lower, when }) =>
      library.higher(higher.name ?? bare(higher), lower.name ?? bare(lower), asking(when)),
    ),
  };
}

/** Runs a generated agent on the agenda. */
export function perform(agent, { adapt, ...options }) {
  const percepts = {};
  for (const [tick, ...percept] of agent.percepts) (percepts[tick] ??= []).push(percept);
  const refuses = ([action], tick) => agent.refusals.includes(tick) && !action.startsWith('halt');
  return runAgenda(build(agent, adapt), { percepts, refuses, ticks: LAST_TICK, ...options });
}
