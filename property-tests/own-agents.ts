import fc from 'fast-check';

const PLACES = ['RoomA1', 'RoomA2', 'DropZone', 'FrontDropZone', 'Nowhere'];
const PATTERNS = [null, [], ['state'], ['message'], ['message', 'state'], [['occupied', 'RoomA1'], 'at']];
const IGNORED = [[], ['message'], ['occupied', 'position'], ['location']];

/** How often, in per cent of its turns, a generated agent does each thing. */
export const temperaments = fc.record({
  acts: fc.constantFrom(10, 40, 90),
  sleeps: fc.constantFrom(0, 30, 100),
  narrows: fc.constantFrom(0, 5, 40),
  notes: fc.constantFrom(0, 30),
  quits: fc.constantFrom(0, 0, 1),
});

export const settings = fc.record({
  input: fc.constant('tiny'),
  seed: fc.nat(),
  robots: fc.integer({ min: 1, max: 3 }),
  latency: fc.constantFrom(0, 0, 1, 2, 7),
  messageCost: fc.constantFrom(0, 0, 3),
  dialect: fc.constantFrom('bw4t3', 'bw4t2'),
  battery: fc.constantFrom(undefined, 3),
  maxTicks: fc.constantFrom(25, 250),
});

/**
 * An agent whose every choice rests on all that it has been sent, so that one wrong percept shows in its actions.
 * `got` is filled with each player's turns, anew whenever the agent is made. `salt` stands for an edit.
 */
export const moody =
  ({ acts, sleeps, narrows, notes, quits }, got = {}, salt = 0) =>
  ({ name, chance }) => {
    const turns = (got[name] = []);
    let memory = salt;
    const roll = (sides) => (chance.int(0, 9999) + memory) % sides;
    const pick = (items) => items[roll(items.length)];
    const action = () =>
      pick([
        ['goTo', pick(PLACES)],
        ['sendMessage', pick(['all', 'Bot1', 'Bot2']), `word ${roll(5)}`],
        ['sendMessage', 'all', 'yes'],
        ['pickUp'],
        ['putDown'],
      ]);
    return {
      turn({ tick, percepts, errors, outcome }) {
        const turn = { tick, percepts: [...percepts], errors, outcome, actions: [] };
        turns.push(turn);
        for (const letter of JSON.stringify([tick, percepts, errors]))
          memory = (memory * 31 + letter.charCodeAt(0)) % 1_000_003;
        if (roll(200) < quits) throw new Error('it has had enough');
        const actions = roll(100) < acts ? Array.from({ length: 1 + roll(3) }, action) : [];
        if (!outcome) turn.actions = actions;
        turn.watch = memory;
        return {
          actions,
          watch: memory,
          leave: roll(200) < quits,
          wakeIn: roll(100) < sleeps ? 1 + roll(12) : undefined,
          wakeOn: roll(100) < narrows ? pick(PATTERNS) : undefined,
          ignore: roll(100) < narrows ? pick(IGNORED) : undefined,
          notes: roll(100) < notes ? [{ type: 'remark', reason: `I remember ${memory}` }] : undefined,
        };
      },
    };
  };
