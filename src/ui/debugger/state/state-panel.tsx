import type { JSX } from 'preact';
import { nameIn } from '../../../log/event.js';
import {
  changesBetween,
  formatPath,
  hasParts,
  partOf,
  partsOf,
  type Change,
  type Path,
} from '../../../time-travel/inspect/values.js';
import type { Session } from '../session.js';
import { momentBefore } from './before.js';
import { shortText, StateTree } from './state-tree.js';
import { WatchList } from './watch-list.js';

const CHANGES_SHOWN = 100;
/** A part of the state with more things than this begins shut. */
const UNFOLDED = 8;

export function StatePanel({ session }: { session: Session }): JSX.Element {
  const [branch, earlier, seq] = [session.branch.value, momentBefore(session), session.seq.value];
  const root = branch.stateAt(session.moment.value);
  const before = branch.stateAt(earlier, branch.log.timeline.viewAfter(earlier.count));
  const changes: Change[] = [];
  for (const change of changesBetween(before, root))
    if (formatPath(change.path) !== 'tick' && changes.push(change) > CHANGES_SHOWN) break;
  const actor = session.actor.value;
  const unfolds = ([part = '', thing, field, deeper]: Path): boolean => {
    if (thing !== undefined)
      return (
        [actor, nameIn(actor)].includes(thing) && (field ?? 'context') === 'context' && deeper === undefined
      );
    const things = partsOf(partOf(root, part));
    return things.has(nameIn(actor)) || (things.size <= UNFOLDED && [...things.values()].some(hasParts));
  };
  const gap = branch.findings.value?.gap;
  return (
    <div class="panel state-panel">
      <WatchList session={session} root={root} />
      <h2>Changed {seq === undefined ? `in tick ${session.moment.value.tick}` : `by event #${seq}`}</h2>
      <ul class="changes" aria-label="Changes">
        {changes.length === 0 && <li class="quiet">Nothing in the world's state.</li>}
        {changes.slice(0, CHANGES_SHOWN).map(({ path, before: was, now }) => (
          <li class="clickable" title="Watch it" onClick={() => session.watches.add(formatPath(path))}>
            <code>
              {formatPath(path)} <del>{shortText(was)}</del> <ins>{shortText(now)}</ins>
            </code>
          </li>
        ))}
        {changes.length > CHANGES_SHOWN && <li class="quiet">and more</li>}
      </ul>
      <h2>State</h2>
      {gap && session.count.value > gap.seq && (
        <p class="problem">The actors' contexts are not known: {gap.reason}.</p>
      )}
      <StateTree
        label="State tree"
        session={session}
        path={[]}
        value={root}
        before={before}
        unfolds={unfolds}
      />
    </div>
  );
}
