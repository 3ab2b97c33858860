import type { JSX } from 'preact';
import { countWhile } from '../../../input/count-while.js';
import { ChatList } from '../../chat-list.js';
import type { Session } from '../session.js';

const SHOWN_AT_MOST = 200;

export function ChatPanel({ session }: { session: Session }): JSX.Element {
  const [branch, count] = [session.branch.value, session.count.value];
  const { messages } = branch.index.value;
  const said = countWhile(messages, ({ seq }) => seq < count);
  const lines = messages
    .slice(Math.max(0, said - SHOWN_AT_MOST), said)
    .map(({ seq, tick, actor, sender, receiver, text }) => ({
      tick,
      from: receiver === 'all' ? String(sender) : `${String(sender)} to ${String(receiver)}`,
      text: String(text),
      color: branch.colorOf(actor),
      onClick: () => session.explain(seq),
    }));
  return <ChatList lines={lines} />;
}
