import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { COLORS } from '../../worlds/bw4t/colors.js';
import { MAX_MESSAGE_BYTES } from '../../worlds/bw4t/limits.js';
import { CATALOGUE, PLACEHOLDER } from '../../worlds/bw4t/messages/catalogue.js';
import { DROP_ZONE, isStore } from '../../worlds/bw4t/space/zone.js';
import { draft } from './tab-memory.js';
import { useKeys } from './keys.js';
import type { SeatView } from './seat-view.js';

const SENTENCES = Object.values(CATALOGUE).map(([, sentence]) => sentence);

/** Any message of the specification, by choosing its sentence and filling it in, or one's own words. */
export function Composer({ connection, sight, zones }: SeatView): JSX.Element {
  const [sentence, setSentence] = useState<string>('');
  const [isSending, setSending] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  const { players, blocks, epartners, self } = sight;
  const choices: Record<string, () => readonly (string | number)[]> = {
    room: () => [...zones.filter(isStore).map(({ name }) => name), DROP_ZONE],
    color: () => COLORS,
    player: () => players,
    count: () => Array.from({ length: 11 }, (_, count) => count),
    block: () => [...(self.held ?? []), ...blocks].map(({ id }) => id),
  };
  const select = (name: string, values: readonly (string | number)[]): JSX.Element => (
    <select key={name} name={name} aria-label={name} required>
      {values.map((value) => (
        <option key={value} value={value}>
          {value}
        </option>
      ))}
    </select>
  );
  // The words stay in the field until the server has them.
  const send = async (fields: FormData): Promise<void> => {
    const field = (name: string): string => fields.get(name) as string;
    const text =
      sentence === '' ? draft.value : sentence.replace(PLACEHOLDER, (_, name: string) => field(name));
    if (new TextEncoder().encode(text).length > MAX_MESSAGE_BYTES)
      return void (connection.notice.value = { text: 'Not sent: that is too long for one message.' });
    setSending(true);
    const isTaken = await connection.act(['sendMessage', field('receiver'), text]);
    setSending(false);
    if (isTaken && sentence === '' && draft.value.startsWith(text))
      draft.value = draft.value.slice(text.length);
  };
  useKeys(
    new Map([
      ['t', () => form.current?.querySelector<HTMLElement>(sentence === '' ? 'input' : 'select')?.focus()],
    ]),
  );
  return (
    <form
      class="composer"
      ref={form}
      onSubmit={(event) => {
        event.preventDefault();
        if (!isSending) void send(new FormData(event.currentTarget));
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
          aria-label="Words"
          aria-keyshortcuts="T"
          placeholder="Say something (T)"
          autocomplete="off"
          required
          value={draft.value}
          onInput={(event) => (draft.value = event.currentTarget.value)}
        />
      )}
      {[...sentence.matchAll(PLACEHOLDER)].map(([, name = '']) => select(name, choices[name]?.() ?? []))}
      to {select('receiver', ['all', ...players, ...epartners.map(({ name }) => name)])}
      <button class="primary">{isSending ? 'Sending…' : 'Send'}</button>
    </form>
  );
}
