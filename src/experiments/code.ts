import { dependenciesOf, namedByCommand } from '../host/named-files.js';
import { asProgram, readProgram, type Program } from '../host/program.js';
import { checkOptions } from '../kernel/settings.js';
import { chooseWorld, type WorldChoice } from '../launch/choose-world.js';
import { fingerprintsOf, type Fingerprint } from './fingerprint.js';
import { rulesSchema, STOCK } from './grid.js';
import { loadWorld, ownWorldOf, type OwnWorld } from './own-world.js';

/** The users' code that may be run. */
export interface Code {
  readonly agent?: readonly string[];
  readonly agentCommand?: readonly string[];
  readonly policy?: readonly string[];
  readonly rules?: readonly string[];
  readonly world?: WorldChoice | readonly WorldChoice[];
}

/** A module or a command, with its files as they were when it was read. */
export interface Piece {
  /** The path or the command. */
  readonly of: string;
  readonly kind: keyof Code;
  readonly program?: Program;
  readonly files: readonly Fingerprint[];
}

/** The same code, read once, so that an edit during a sweep changes no row. */
export interface ReadyCode {
  readonly pieces: readonly Piece[];
  readonly worlds: readonly OwnWorld[];
}

export const modulePiece = (kind: Piece['kind'], program: Program): Piece => ({
  of: program.file,
  kind,
  program,
  files: fingerprintsOf(dependenciesOf(program)),
});

export const commandPiece = (command: string): Piece => ({
  of: command,
  kind: 'agentCommand',
  files: fingerprintsOf(namedByCommand(command)),
});

export const worldPieces = (worlds: readonly OwnWorld[]): Piece[] =>
  worlds.flatMap((own) => ('bundled' in own ? modulePiece('world', asProgram(own.bundled)) : []));

export function readyCode({
  agent = [],
  agentCommand = [],
  policy = [],
  rules,
  world = [],
}: Code): ReadyCode {
  const worlds = [world].flat().flatMap((choice) => {
    const own = ownWorldOf(choice);
    // Bad input is reported now, and not in a row.
    void (own ? loadWorld(own) : chooseWorld(choice));
    return own ?? [];
  });
  const ruleFiles = checkOptions(rulesSchema, { rules: rules ?? [] }).rules?.filter(
    (level) => level !== STOCK,
  );
  const modules = (kind: Piece['kind'], files: readonly string[] = []): Piece[] =>
    files.map((file) => modulePiece(kind, readProgram(file)));
  const pieces = [
    ...modules('agent', agent),
    ...agentCommand.map(commandPiece),
    ...modules('policy', policy),
    ...modules('rules', ruleFiles),
    ...worldPieces(worlds),
  ];
  return { pieces, worlds };
}
