import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatPercept, formatTerm, type Term } from '../../../kernel/term.js';
import { ONLY_ACTED } from '../../../time-travel/turns/acted-turns.js';
import type { KnownTurns } from '../../../time-travel/turns/packed-turns.js';
import { describeMove, type TurnRecord } from '../../../time-travel/turns/turn-record.js';
import type { Session } from '../session.js';
import { ValueRow, type Watched } from './value-tree.js';

const PERCEPTS_SHOWN = 200;
const GAP = '  ';

function Percepts({ turn: { percepts, fresh, ended, errors } }: { turn: TurnRecord }): JSX.Element {
  const isFresh = new Set(fresh);
  const [news, rest] = [true, false].map((wanted) =>
    percepts.filter((_, place) => isFresh.has(place) === wanted),
  ) as [Term[], Term[]];
  const hidden = [news, ended, rest].reduce(
    (sum, { length }) => sum + Math.max(0, length - PERCEPTS_SHOWN),
    0,
  );
  const shown = (terms: readonly Term[]): string[] => terms.slice(0, PERCEPTS_SHOWN).map(formatPercept);
  return (
    <ul class="percepts" aria-label="Percepts">
      {errors.map(({ action, reason }) => (
        <li class="problem">
          {formatTerm(action)} was refused: {reason}
        </li>
      ))}
      <li>
        {shown(news).map((text) => [<ins title="New">{text}</ins>, GAP])}
        {shown(ended).map((text) => [<del title="No longer">{text}</del>, GAP])}
        {shown(rest).join(GAP)}
      </li>
      {hidden > 0 && <li class="quiet">and {hidden} more</li>}
    </ul>
  );
}

function Reply({ session, turn }: { session: Session; turn: TurnRecord }): JSX.Element {
  const { actions, leave, fault, differs, listening, recorded, outcome } = turn;
  // Where the log has just what the agent did, its own lines tell more: they have refusals and causes.
  const isLogged =
    !differs && !listening && recorded.filter((deed) => !deed.left && !deed.forced).length === actions.length;
  const isSilent = actions.length + recorded.length === 0 && (leave ?? fault) === undefined;
  return (
    <ul class="reply" aria-label="Reply">
      {isSilent && <li class="quiet">{outcome ? `The run is over: ${outcome}.` : 'No action.'}</li>}
      {!isLogged &&
        actions.map((action) => (
          <li>
            <code>{formatTerm(action)}</code>
          </li>
        ))}
      {leave !== undefined && <li>It leaves the game: {leave}</li>}
      {fault !== undefined && <li class="problem">It fails: {fault}</li>}
      {differs && (
        <li class="problem">
          The code now gives {differs.now}, where the log has {differs.was} at tick {differs.tick}.
        </li>
      )}
      {recorded
        .filter((deed) => !deed.left || !isLogged)
        .map((deed) => (
          <li class="clickable" onClick={() => session.explain(deed.seq)}>
            {(deed.forced ?? !isLogged) && <span class="badge">{deed.forced ? 'forced' : 'in the log'}</span>}{' '}
            <code>{describeMove(deed)}</code>{' '}
            {deed.tick !== turn.tick && <span class="quiet">at tick {deed.tick} </span>}
            {deed.refusal !== undefined && <span class="problem">refused: {deed.refusal}</span>}
          </li>
        ))}
    </ul>
  );
}

/** What a player was sent and what it answered, in its last turn by this tick. */
export function TurnPanel({ session }: { session: Session }): JSX.Element {
  const branch = session.branch.value;
  const known = branch.turns.at(session.player.value, session.tick.value);
  return useMemo(
    () => (known ? <Turn session={session} {...known} /> : <h2>Working its turn out…</h2>),
    [known?.turns, known?.place, branch.index.value],
  );
}

function Turn({
  session,
  turns,
  place,
  everyTurn,
}: { session: Session; place: number } & KnownTurns): JSX.Element {
  const turn = turns[place];
  const tick = turn?.tick ?? -1;
  const goToTick = (to: number): void => session.goToTick(to);
  const stepper = (name: string, test: (each: TurnRecord) => unknown): JSX.Element => {
    const targets = [
      turns.slice(0, Math.max(0, place)).findLast((each) => each.tick < tick && test(each)),
      turns.slice(place + 1).find(test),
    ];
    const [back, on] = targets.map((target, side) => (
      <button
        class="plain link"
        aria-label={`${side ? 'Next' : 'Previous'} ${name}`}
        disabled={!target}
        onClick={() => goToTick(target?.tick ?? tick)}
      >
        {side ? '›' : '‹'}
      </button>
    ));
    return (
      <span class="stepper">
        {back}
        {name}
        {on}
      </span>
    );
  };
  const watched = (rootIn: Watched['rootIn']): Watched => ({ turns, place, rootIn, path: [], goToTick });
  // The last turn may fall in the tick of the one before.
  const ofThisTick = turns
    .slice(Math.max(0, place - 1), place + 1)
    .filter((each) => each.tick === turn?.tick);
  return (
    <section class="turn" aria-label="Turn">
      <header>
        <h2>{turn ? `Turn at tick ${turn.tick}` : 'No turn yet'}</h2>
        {turn?.listening && (
          <span class="badge waiting" title="Before it took over in a fork">
            listening
          </span>
        )}
        {ofThisTick.some(({ differs }) => differs) && <span class="badge stopped">differs</span>}
        <nav>
          {everyTurn &&
            turns.some(({ differs }) => differs) &&
            stepper('difference', ({ differs }) => differs)}
          {everyTurn && turns.some(({ printed }) => printed) && stepper('print', ({ printed }) => printed)}
          {stepper('turn', () => true)}
        </nav>
      </header>
      {ofThisTick.map((each, index) => (
        <dl>
          {index > 0 && (
            <>
              <dt />
              <dd>
                <b>Its last turn</b>
              </dd>
            </>
          )}
          {each.printed && (
            <>
              <dt>Printed</dt>
              <dd>
                <pre aria-label="Printed">{each.printed}</pre>
              </dd>
            </>
          )}
          <dt>Reply</dt>
          <dd>
            <Reply session={session} turn={each} />
          </dd>
          <dt>Percepts</dt>
          <dd>
            <Percepts turn={each} />
          </dd>
        </dl>
      ))}
      <ul class="values" aria-label="Watched values">
        {everyTurn && turns.some(({ watch }, index) => index <= place && watch !== null) && (
          <ValueRow key="watch" name="watch" watched={watched(({ watch }) => watch ?? undefined)} />
        )}
      </ul>
      {turn?.beliefs && <h2>Beliefs</h2>}
      <ul class="values" aria-label="Beliefs">
        {Object.keys(turn?.beliefs ?? {}).map((name) => (
          <ValueRow key={name} name={name} watched={watched(({ beliefs }) => beliefs?.[name])} />
        ))}
      </ul>
      {!everyTurn && (
        <p class="quiet">
          Note: {ONLY_ACTED}. For every turn of your own agent, with its prints, pass it to{' '}
          <code>bw4t debug</code>.
        </p>
      )}
    </section>
  );
}
