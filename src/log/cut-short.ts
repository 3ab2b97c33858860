const TEXT = /"[^"\\]*(?:\\.[^"\\]*)*(?:"|\\?$)/g;
const WORD = /true|false|null|(?:t|tr|tru|f|fa|fal|fals|n|nu|nul)$/g;

/** Whether it has only what JSON is made of, and ends before its outermost bracket is closed. */
function isOpenJson(text: string): boolean {
  let depth = 0;
  for (const sign of text.replace(TEXT, '').replace(WORD, '')) {
    if ('{['.includes(sign)) depth++;
    else if ('}]'.includes(sign) ? --depth === 0 : !/[:,\de.+-]/.test(sign)) return false;
  }
  return true;
}

/** Whether a writer may have been stopped in the line of this event. After a power cut, zeros may follow. */
export function isCutShort(line: string, seq: number): boolean {
  const [written = ''] = line.split('\0', 1);
  const opening = `{"seq":${seq},"tick":`;
  return (
    (opening.startsWith(written) || written.startsWith(opening)) &&
    isOpenJson(written) &&
    !/[^\0]/.test(line.slice(written.length))
  );
}
