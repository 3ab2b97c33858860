import type { LogEvent } from '../../../log/event.js';
import type { Branch } from '../branch.js';

/** How long a search may keep the page from drawing. */
const SLICE_MILLISECONDS = 12;

/** Every word must match: `type:a,b`, `actor:name`, or a part of the sentence. A leading `-` turns a word round. */
function compile(filter: string, branch: Branch): (event: LogEvent) => boolean {
  const tests = filter
    .toLowerCase()
    .trim()
    .split(/\s+/)
    .map((word) => {
      const [, not, field, value = ''] = /^(-(?=.))?(?:(type|actor):)?(.*)$/.exec(word) ?? [];
      const choices = value.split(',');
      const test = (event: LogEvent): boolean => {
        if (field === 'type') return choices.includes(event.type.toLowerCase());
        if (field === 'actor') return choices.some((choice) => event.actor.toLowerCase().includes(choice));
        return event.type.toLowerCase() === value || branch.tell(event).toLowerCase().includes(value);
      };
      return { isCheap: field !== undefined, test: not ? (event: LogEvent) => !test(event) : test };
    })
    .sort((a, b) => Number(b.isCheap) - Number(a.isCheap));
  return (event) => tests.every(({ test }) => test(event));
}

/** Finds the numbers of the matching events, a slice at a time. Gives a function that cancels the search. */
export function search(filter: string, branch: Branch, onDone: (seqs: number[]) => void): () => void {
  const [matches, { events }] = [compile(filter, branch), branch.log];
  const found: number[] = [];
  let [next, timer] = [0, 0];
  const work = (): void => {
    for (
      const end = performance.now() + SLICE_MILLISECONDS;
      next < events.length && (next % 256 !== 0 || performance.now() < end);
      next++
    ) {
      if (matches(events[next] as LogEvent)) found.push(next);
    }
    if (next < events.length) timer = window.setTimeout(work);
    else onDone(found);
  };
  work();
  return () => window.clearTimeout(timer);
}
