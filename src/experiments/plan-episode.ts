import { stampOf } from '../host/files.js';
import type { Program } from '../host/program.js';
import { InputError } from '../input/problem.js';
import { flagOf } from '../kernel/settings.js';
import type { Files, World } from '../kernel/world.js';
import type { Oversight } from '../launch/lineup.js';
import { planRun, type Confines } from '../launch/start-run.js';
import type { Plan } from '../players/run.js';
import { worldNamed } from '../worlds/registry.js';
import type { Piece, ReadyCode } from './code.js';
import { episodeOf, type Design } from './design.js';
import { changedFile, contentHash, fingerprint, rulesFingerprint, shownPath } from './fingerprint.js';
import { rulesFile } from './grid.js';
import { fileOf, loadWorld, plainly, probe, type OwnWorld } from './own-world.js';

/** No row can be given, and that is no result of the episode. */
export class Refusal extends InputError {}

/** Whoever plays the episode lacks the user's code, or has other rules. Another may be able to. */
export class Unfit extends Refusal {}

const filesOf = ({ files, paths }: Design): Files => ({
  read(path) {
    const file = files.find((each) => each.path === path);
    if (!file) throw new InputError(`${path} is not among the experiment's files`);
    return file;
  },
  beside: (file, path) => paths.find((each) => each.file === file && each.path === path)?.found,
});

/** The file in which a piece of code differs from what the design knows as `of`. */
function differenceOf({ sources, code }: Design, of: string, piece: Piece): string | undefined {
  const source = sources?.find((each) => each.of === of);
  if (source) return changedFile(source, piece.files);
  if (!piece.program) return undefined;
  const sha256 = (piece.kind === 'rules' ? rulesFingerprint : fingerprint)(piece.of);
  return code.some((file) => file.path === of && file.sha256 === sha256) ? undefined : piece.of;
}

/** Our copy of what the design needs. Modules are matched by content, and commands by their text too. */
function ourCopy(design: Design, { pieces }: ReadyCode, kind: Piece['kind'], of: string): Piece {
  const given = pieces.filter((piece) => piece.kind === kind && (piece.program ?? piece.of === of));
  const namesake = given.find((piece) => piece.of === of);
  const found = [namesake ?? [], given].flat().find((piece) => differenceOf(design, of, piece) === undefined);
  if (found) return found;
  const nearest = namesake ?? (given.length === 1 ? given[0] : undefined);
  const changed = nearest ? `, and ${differenceOf(design, of, nearest)} is not as it was then` : '';
  throw new Unfit(
    kind === 'agentCommand'
      ? `the experiment needs the command "${of}"; pass it with --agent-command${changed}`
      : `the experiment needs ${of}; pass that very file with ${flagOf(kind)}${changed}`,
  );
}

/** The design's own file; or a later version of the world, which keeps the rules; or one that plays the probe alike. */
async function isWorldOf(design: Design, own: OwnWorld, confines: Confines): Promise<boolean> {
  const [wanted, file, world] = [design.ownWorld?.file, fileOf(own), loadWorld(own)];
  if (world.name !== design.world) return false;
  if (world.rules !== design.rules) return true;
  if (wanted && file) return wanted.sha256 === file.sha256;
  const first = { ...design.shared, ...plainly(design.conditions[0]?.options), seed: design.firstSeed };
  return (await probe({ ...first, world }, confines)) === design.ownWorld?.probe;
}

async function worldMaker(
  design: Design,
  { worlds, pieces }: ReadyCode,
  confines: Confines,
): Promise<() => World> {
  if (!design.ownWorld) return () => worldNamed(design.world);
  const source = design.sources?.find(({ kind }) => kind === 'world');
  let changed: string | undefined;
  for (const own of worlds) {
    const piece = pieces.find(
      ({ kind, of }) => kind === 'world' && 'bundled' in own && of === own.bundled.file,
    );
    const isLater = loadWorld(own).rules !== design.rules;
    changed = source && piece && !isLater ? changedFile(source, piece.files) : undefined;
    if (changed === undefined && (await isWorldOf(design, own, confines))) return () => loadWorld(own);
  }
  const needed = `the experiment needs ${design.ownWorld.file?.name ?? `the ${design.world} world`}`;
  const otherwise = 'what --world gives is another world, has changed, or does not repeat';
  throw new Unfit(
    worlds.length === 0
      ? `--world is missing: ${needed}; pass it with --world FILE`
      : `${needed} as it was then; ${changed === undefined ? otherwise : `${changed} differs`}`,
  );
}

export interface EpisodePlanner {
  readonly plan: (episode: number, oversight?: Oversight) => Promise<Plan>;
  /** Throws where code that is read from disk as it plays has been edited. */
  readonly checkUnchanged: () => void;
}

/** An episode reads only the design's own files, and runs only the code that was given here. */
export async function episodePlanner(design: Design, code: ReadyCode): Promise<EpisodePlanner> {
  const copies = new Map<string, Piece>();
  const copyOf = (kind: Piece['kind'], of: string): Piece => {
    const piece = copies.get(`${kind} ${of}`) ?? ourCopy(design, code, kind, of);
    copies.set(`${kind} ${of}`, piece);
    return piece;
  };
  const confinesOf = ({ policy, rules }: { policy?: unknown; rules?: unknown }): Confines => ({
    files: filesOf(design),
    read: (file) =>
      copyOf(file === policy ? 'policy' : file === rules ? 'rules' : 'agent', file).program as Program,
    permit: (command) => void copyOf('agentCommand', command),
  });
  const freshWorld = await worldMaker(design, code, confinesOf({}));
  const stamps = new Map<string, string>();
  return {
    plan(episode, oversight) {
      const { options } = episodeOf(design, episode);
      const latest = freshWorld();
      const world = latest.under(design.rules);
      if (!world)
        throw new Unfit(
          `the experiment has version ${design.rules} of the rules, and this ${latest.name} world version ${latest.rules}`,
        );
      return planRun(
        { ...options, world, rules: rulesFile(options.rules) },
        confinesOf(options),
        undefined,
        oversight,
      );
    },
    checkUnchanged() {
      const used = [
        ...copies.values(),
        ...code.pieces.filter(({ kind }) => kind === 'world' && design.ownWorld),
      ];
      for (const { path, sha256 } of used.flatMap(({ files }) =>
        files.filter(({ role }) => role === 'code'),
      )) {
        const stamp = stampOf([path]);
        if (stamps.get(path) !== stamp && contentHash(path) !== sha256)
          throw new Unfit(
            `${shownPath(path)} was changed during the sweep; put it back to go on, or begin again with --force`,
          );
        stamps.set(path, stamp);
      }
    },
  };
}
