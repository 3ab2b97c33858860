/** A command that the user can paste, run the way that this one was. */
export function commandLine(...words: readonly string[]): string {
  const quoted = words.map((word) =>
    /^[\w./:=@+,-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`,
  );
  return [process.env.npm_command === undefined ? 'bw4t' : 'npx bw4t', ...quoted].join(' ');
}

/** A path that a command would not take for a flag. */
export const asArgument = (path: string): string => (path.startsWith('-') ? `./${path}` : path);
