import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../input/problem.js';

type Take = (files: readonly File[]) => void;

/** Takes the files that are dropped anywhere on the page, or picked with it. */
export function LogPicker({ label, onFiles }: { label: string; onFiles: Take }): JSX.Element {
  useEffect(() => {
    const listener = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      if (event.type === 'drop') onFiles([...event.dataTransfer.files]);
    };
    const listening = new AbortController();
    for (const type of ['dragover', 'drop'] as const) addEventListener(type, listener, listening);
    return () => listening.abort();
  }, [onFiles]);
  return (
    <label class="picker">
      {label}
      <input
        type="file"
        multiple
        onChange={({ currentTarget: input }) => {
          if (input.files?.length) onFiles([...input.files]);
          input.value = '';
        }}
      />
    </label>
  );
}

export function DropPage({ open }: { open: (files: readonly File[]) => Promise<void> }): JSX.Element {
  const [status, setStatus] = useState<{ isBusy?: boolean; problem?: string }>({});
  const take: Take = (files) => {
    setStatus({ isBusy: true });
    open(files).catch((error: unknown) => setStatus({ problem: messageOf(error) }));
  };
  return (
    <div class="drop card">
      <h1>bw4t</h1>
      <p>
        {status.isBusy
          ? 'Reading the log…'
          : 'Drop a log here, or two to compare. They stay on this computer.'}
      </p>
      <LogPicker label="Open a log…" onFiles={take} />
      <p class="problem" role="alert">
        {status.problem}
      </p>
      <p class="quiet">
        <code>bw4t run --out game.jsonl</code> records one.
      </p>
    </div>
  );
}
