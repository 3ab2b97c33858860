import { InputError } from '../input/problem.js';
import type { Files, World } from '../kernel/world.js';
import { planRun, type Confines } from '../launch/start-run.js';
import type { Plan } from '../players/run.js';
import { worldNamed } from '../worlds/registry.js';
import { episodeOf, isPolicyFile, type Design, type ReadyCode } from './design.js';
import { fingerprint, rulesFingerprint } from './fingerprint.js';
import { rulesFile } from './grid.js';
import { fileOf, loadWorld, plainly, probe, type OwnWorld } from './own-world.js';

/** Whoever plays the episode lacks the user's code, or has other rules. That is no result of the episode. */
export class Unfit extends InputError {}

const filesOf = ({ files, paths }: Design): Files => ({
  read(path) {
    const file = files.find((each) => each.path === path);
    if (!file) throw new InputError(`${path} is not among the experiment's files`);
    return file;
  },
  beside: (file, path) => paths.find((each) => each.file === file && each.path === path)?.found,
});

/** So that a sweep plays the probe once, and not for each batch. */
const matched = new WeakMap<OwnWorld, Design>();

/** The design's own file; or a later version of the world, which keeps the rules; or one that plays the probe alike. */
async function isWorldOf(design: Design, own: OwnWorld, confines: Confines): Promise<boolean> {
  const [wanted, file, world] = [design.ownWorld?.file, fileOf(own), loadWorld(own)];
  if (world.name !== design.world) return false;
  if (world.rules !== design.rules) return true;
  if (wanted && file) return wanted.sha256 === file.sha256;
  if (matched.get(own) === design) return true;
  const first = { ...design.shared, ...plainly(design.conditions[0]?.options), seed: design.firstSeed };
  const hash = await probe({ ...first, world }, confines);
  if (hash === design.ownWorld?.probe) matched.set(own, design);
  return matched.get(own) === design;
}

async function worldMaker(design: Design, { worlds }: ReadyCode, confines: Confines): Promise<() => World> {
  if (!design.ownWorld) return () => worldNamed(design.world);
  for (const own of worlds) if (await isWorldOf(design, own, confines)) return () => loadWorld(own);
  const needed = `the experiment needs ${design.ownWorld.file?.name ?? `the ${design.world} world`}`;
  throw new Unfit(
    worlds.length === 0
      ? `--world is missing: ${needed}; pass it with --world FILE`
      : `${needed} as it was then; what --world gives is another world, has changed, or does not repeat`,
  );
}

/** An episode reads only the design's own files, and runs only the code that was given here. */
export async function episodePlanner(
  design: Design,
  code: ReadyCode,
): Promise<(episode: number) => Promise<Plan>> {
  const own = new Map(
    [...(code.agent ?? []), ...(code.policy ?? [])].map((path) => [fingerprint(path), path]),
  );
  const ownRules = new Map(code.rules?.map((path) => [rulesFingerprint(path), path]));
  const ourCopy = (path: string, flag: string, copies = own): string => {
    const [found] = design.code.flatMap((file) =>
      file.path === path ? (copies.get(file.sha256) ?? []) : [],
    );
    if (found === undefined)
      throw new Unfit(`the experiment needs ${path}; pass that very file with ${flag}`);
    return found;
  };
  const confines: Confines = {
    files: filesOf(design),
    permit(choice) {
      const { agent, agentCommand } = choice;
      if (agentCommand !== undefined && !code.agentCommand?.includes(agentCommand))
        throw new Unfit(`the experiment needs the command "${agentCommand}"; pass it with --agent-command`);
      return typeof agent === 'string' ? { agent: ourCopy(agent, '--agent') } : choice;
    },
  };
  const freshWorld = await worldMaker(design, code, confines);
  return (episode) => {
    const { options } = episodeOf(design, episode);
    const latest = freshWorld();
    const world = latest.under(design.rules);
    if (!world)
      throw new Unfit(
        `the experiment has version ${design.rules} of the rules, and this ${latest.name} world version ${latest.rules}`,
      );
    const policy = isPolicyFile(options.policy) ? ourCopy(options.policy, '--policy') : options.policy;
    const file = rulesFile(options.rules);
    const rules = file === undefined ? undefined : ourCopy(file, '--rules', ownRules);
    return planRun({ ...options, world, policy, rules }, confines);
  };
}
