import { sharedDepth } from './reference-tree.js';
import { isCalled } from './terms.js';

/** All that these pairs put below an item, by any number of steps. */
function below(item, pairs) {
  const next = (from) => pairs.filter(([high]) => high === from).map(([, low]) => low);
  const found = new Set(next(item));
  for (const each of found) for (const low of next(each)) found.add(low);
  return found;
}

const remembering = (work) => {
  const known = new Map();
  return (key) => (known.has(key) ? known : known.set(key, work(key))).get(key);
};

/**
 * Steps 3 to 5 of a reduction. A contender has the priorities of some paths: its own and, if it is a recovery,
 * those of the tasks that wait for it. Gives each loser with the contenders that beat it.
 */
export function losersAmong(contenders, pathsOf, facts) {
  const order = facts.flatMap(([high]) => [...below(high, facts)].map((low) => [high, low]));
  const namesOf = remembering((act) => facts.flat().filter((name) => isCalled(act, name)));
  const isAbove = (a, b) =>
    order.some(([high, low]) => namesOf(a.act).includes(high) && namesOf(b.act).includes(low));
  const isNamed = ({ act }) => namesOf(act).length > 0;
  const claims = new Map(
    contenders.map((each) => {
      const [own, ...inherited] = pathsOf(each);
      return [each, inherited.length > 0 && !own.some(isNamed) ? inherited : [own, ...inherited]];
    }),
  );
  const paths = [...claims.values()].flat();

  // Step 2: a pDoAll stands for its members, and a plan that no priority names for its body.
  const isPlan = ({ act }) => ['plan', 'achieve', 'ifThen', 'doOne'].includes(act.is);
  const standsFor = (each, next) =>
    each.act.is === 'pDoAll' || (isPlan(each) && !isNamed(each) && !next.serves);
  const memberOf = (path, depth) =>
    path.find((each, at) => at >= depth && !(path[at + 1] && standsFor(each, path[at + 1]))) ?? path.at(-1);

  // Step 4, on the agenda and in each pDoAll that is a step of something: the cascade that is above all others.
  const champions = remembering((path) => remembering((depth) => championAt(path, depth)));
  function championAt(path, depth) {
    const rivals = paths.filter((other) => sharedDepth(path, other) >= depth);
    const members = [...new Set(rivals.map((other) => memberOf(other, depth)))];
    const isSequence = (each) => isPlan(each) || ['cascade', 'whileDo'].includes(each.act.is);
    const isAboveAll = (a) => members.every((b) => a === b || (isAbove(a, b) && !isAbove(b, a)));
    return members.find((each) => isSequence(each) && isAboveAll(each));
  }

  function beats(a, b) {
    const shared = sharedDepth(a, b);
    for (let depth = 0; depth <= shared;) {
      const [champion, ours, theirs] = [champions(a)(depth), memberOf(a, depth), memberOf(b, depth)];
      if (champion && (ours !== champion || theirs !== champion)) return ours === champion;
      const inner = a.findIndex((each, at) => at >= a.indexOf(ours) && each.act.is === 'pDoAll');
      depth = ours === theirs && inner >= depth ? inner + 1 : Infinity;
    }
    // Step 5. What two parts of a plan have in common decides nothing between them.
    if (a[shared - 1]?.act.is === 'doAll') return false;
    return a.slice(shared).some((ours) => b.slice(shared).some((theirs) => isAbove(ours, theirs)));
  }

  // Of several priorities, the highest counts.
  const outranks = (ours, theirs) =>
    ours.some((a) =>
      theirs.some((b) => beats(a, b) && !theirs.some((other) => other !== b && beats(other, a))),
    );
  const wins = contenders.flatMap((a) =>
    contenders.filter((b) => a !== b && outranks(claims.get(a), claims.get(b))).map((b) => [a, b]),
  );
  const beaten = remembering((each) => below(each, wins));
  const losers = contenders.filter((b) => contenders.some((a) => beaten(a).has(b) && !beaten(b).has(a)));
  return new Map(losers.map((loser) => [loser, wins.filter(([, b]) => b === loser).map(([a]) => a)]));
}
