import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { COLORS } from '../../worlds/bw4t/colors.js';
import { CATALOGUE } from '../../worlds/bw4t/messages/catalogue.js';
import { DROP_ZONE } from '../../worlds/bw4t/space/zone.js';
import type { Connection } from './connection.js';

const SENTENCES = Object.values(CATALOGUE).map(([, sentence]) => sentence);
const PLACEHOLDER = /<(\w+)>/g;

/** Any message of the specification, by choosing its sentence and filling it in, or one's own words. */
export function Composer({ seat }: { seat: Connection }): JSX.Element {
  const [sentence, setSentence] = useState<string>('');
  const { players, rooms, seen } = seat.beliefs;
  const choices: Record<string, readonly (string | number)[]> = {
    room: [...rooms, DROP_ZONE],
    color: COLORS,
    player: players,
    count: Array.from({ length: 11 }, (_, count) => count),
    block: [...seen.values()].flat().map(({ id }) => id),
  };
  const select = (name: string, values: readonly (string | number)[]): JSX.Element => (
    <select key={name} name={name} aria-label={name} required>
      {values.map((value) => (
        <option value={value}>{value}</option>
      ))}
    </select>
  );
  const send = (form: HTMLFormElement): void => {
    const field = (name: string): string => new FormData(form).get(name) as string;
    seat.act([
      'sendMessage',
      field('receiver'),
      sentence === '' ? field('words') : sentence.replace(PLACEHOLDER, (_, name: string) => field(name)),
    ]);
    const words = form.elements.namedItem('words');
    if (words instanceof HTMLInputElement) words.value = '';
  };
  return (
    <form
      class="composer"
      onSubmit={(event) => {
        event.preventDefault();
        send(event.currentTarget);
      }}
    >
      <select
        class="wide"
        aria-label="Message"
        value={sentence}
        onChange={(event) => setSentence(event.currentTarget.value)}
      >
        <option value="">My own words</option>
        {SENTENCES.map((each) => (
          <option value={each}>{each}</option>
        ))}
      </select>
      {sentence === '' && (
        <input
          name="words"
          aria-label="Words"
          placeholder="Say something"
          maxLength={1000}
          autocomplete="off"
          required
        />
      )}
      {[...sentence.matchAll(PLACEHOLDER)].map(([, name = '']) => select(name, choices[name] ?? []))}
      to {select('receiver', ['all', ...players, ...seat.epartners.map(([, , name]) => name)])}
      <button class="primary">Send</button>
    </form>
  );
}
