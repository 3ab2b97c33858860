import { basename } from 'node:path';
import { readProgram, type Program } from '../host/program.js';
import { policyLabel } from '../host/user-code.js';
import { InputError } from '../input/problem.js';
import { chooseWorld } from '../launch/choose-world.js';
import { diskFiles } from '../launch/inputs.js';
import { planRun, type Confines } from '../launch/start-run.js';
import { LABELS } from '../log/header.js';
import { commandPiece, modulePiece, worldPieces, type Piece, type ReadyCode } from './code.js';
import { DESIGN_VERSION, designSchema, type Design } from './design.js';
import { fingerprint, rulesFingerprint, thisRelease } from './fingerprint.js';
import { rulesFile, type Layout } from './grid.js';
import { momentsOf } from './moments.js';
import { fileOf, loadWorld, ownWorldOf, plainly, probe } from './own-world.js';

export interface Designed {
  readonly design: Design;
  readonly code: ReadyCode;
  /** For each condition, the code that its episodes run. */
  readonly needs: readonly (readonly Piece[])[];
  readonly warnings: readonly string[];
}

/** Lets runs read and run anything, and notes what they do. */
class Recorder implements Confines {
  readonly inputs = new Map<string, Design['files'][number]>();
  readonly paths = new Map<string, Design['paths'][number]>();
  readonly programs = new Map<string, Program>();
  lastInput = '';
  /** Since the caller last cleared it. */
  readonly used = new Set<string>();

  readonly files: Confines['files'] = {
    read: (path) => {
      const file = this.inputs.get(path) ?? { path, ...diskFiles.read(path) };
      this.inputs.set(path, file);
      this.lastInput = file.name;
      return file;
    },
    beside: (file, path) => {
      const found = diskFiles.beside(file, path);
      if (found !== undefined) this.paths.set(`${file}\n${path}`, { file, path, found });
      return found;
    },
  };

  readonly read = (file: string): Program => {
    const program = this.programs.get(file) ?? readProgram(file);
    this.programs.set(file, program);
    this.used.add(file);
    return program;
  };

  readonly commands = new Set<string>();

  permit(command: string): void {
    this.commands.add(command);
  }
}

const isLoose = ({ program, kind }: Piece): boolean => kind !== 'world' && program?.reach === 'loose';

/** Sets each condition up once, which finds bad input before any run and gathers the files. */
export async function makeDesign({
  world: choice,
  conditions,
  firstSeed,
  seeds,
  shared,
}: Layout): Promise<Designed> {
  const own = ownWorldOf(choice);
  const world = own ? loadWorld(own) : chooseWorld(choice);
  const worlds = own ? [own] : [];
  const [recorder, ofWorld] = [new Recorder(), worldPieces(worlds)];
  recorder.lastInput = own ? world.name : '';
  const [pieces, warnings] = [new Map<string, Piece>(), new Set<string>()];
  const pieceOf = (kind: Piece['kind'], of: string): Piece => {
    const key = `${kind} ${of}`;
    const piece =
      pieces.get(key) ?? (kind === 'agentCommand' ? commandPiece(of) : modulePiece(kind, recorder.read(of)));
    pieces.set(key, piece);
    return piece;
  };

  const named = (path: string, option: 'input' | 'agent' | 'rules'): string =>
    conditions.some(({ [option]: other = path }) => other !== path && basename(other) === basename(path))
      ? path
      : basename(path);
  const moments = momentsOf(conditions.flatMap(({ interrupt }) => interrupt ?? []));
  const planned: Design['conditions'] = [];
  const needs: Piece[][] = [];
  for (const options of conditions) {
    const rules = rulesFile(options.rules);
    for (const noted of [recorder.used, recorder.commands]) noted.clear();
    const { header, warnings: doubts } = await planRun(
      { ...shared, ...options, rules, world, seed: firstSeed },
      recorder,
    );
    const { input, team, agent, agentCommand, policy, priorities, interrupt } = options;
    const agents = [...recorder.used].filter((file) => file === agent || (file !== policy && file !== rules));
    needs.push([
      ...agents.map((file) => pieceOf('agent', file)),
      ...[...recorder.commands].map((command) => pieceOf('agentCommand', command)),
      ...(policy !== undefined && policyLabel(policy) === LABELS.ownPolicy
        ? [pieceOf('policy', policy)]
        : []),
      ...(rules === undefined ? [] : [pieceOf('rules', rules)]),
      ...ofWorld,
    ]);
    if (rules !== undefined && !header.ownMachines?.length)
      warnings.add(
        `${rules} replaces no statechart, so its runs are those of the stock rules; an experiment checks no invariants`,
      );
    doubts.forEach((doubt) => warnings.add(doubt));
    const labels = {
      map: named(input ?? recorder.lastInput, 'input'),
      team: agentCommand ?? (agent === undefined ? (team ?? world.defaultTeam) : named(agent, 'agent')),
      robots: header.players.filter((player) => player.agent !== LABELS.builtIn).length,
      policy: policy ?? header.policy,
      ...(priorities !== undefined && { priorities }),
      ...(interrupt !== undefined && { interrupt }),
      ...(moments.size > 0 && { moment: moments.get(interrupt ?? '')?.tick ?? '' }),
      ...(options.rules !== undefined && { rules: named(options.rules, 'rules') }),
      latency: header.latency,
      battery: options.battery ?? '',
    };
    planned.push({ options, labels });
  }

  const all = [...pieces.values(), ...ofWorld];
  for (const { of } of all.filter(isLoose))
    warnings.add(
      `${of} cannot be bundled, so it is loaded anew for each episode, which is slow, and an edit to a file that it finds by a computed name goes unnoticed`,
    );
  const hashed = (hash: typeof fingerprint, ...kinds: Piece['kind'][]): Design['code'] =>
    all.filter(({ kind }) => kinds.includes(kind)).map(({ of }) => ({ path: of, sha256: hash(of) }));
  const first = { ...shared, ...plainly(conditions[0]), seed: firstSeed };
  const ownWorld = own && { file: fileOf(own), probe: await probe({ ...first, world }, recorder) };
  const checked = designSchema.safeParse({
    format: 'bw4t-experiment',
    version: DESIGN_VERSION,
    release: thisRelease(),
    world: own ? world.name : choice,
    rules: world.rules,
    firstSeed,
    seeds,
    shared,
    conditions: planned,
    files: [...recorder.inputs.values()],
    paths: [...recorder.paths.values()],
    code: [...hashed(fingerprint, 'agent', 'policy'), ...hashed(rulesFingerprint, 'rules')],
    sources: all,
    ownWorld,
  });
  if (!checked.success) throw new InputError(`settings: ${checked.error.issues[0]?.message}`);
  return { design: checked.data, code: { pieces: all, worlds }, needs, warnings: [...warnings] };
}
