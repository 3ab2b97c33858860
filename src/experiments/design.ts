import { basename } from 'node:path';
import { z } from 'zod';
import { InputError } from '../input/problem.js';
import { policyLabel } from '../host/user-code.js';
import { checkOptions } from '../kernel/settings.js';
import { LABELS } from '../log/header.js';
import { diskFiles } from '../launch/inputs.js';
import { chooseWorld, type WorldChoice } from '../launch/choose-world.js';
import { planRun, type AnyRunOptions, type Confines } from '../launch/start-run.js';
import { fingerprint, rulesFingerprint } from './fingerprint.js';
import { conditionSchema, rulesFile, rulesSchema, STOCK, type Condition, type Layout } from './grid.js';
import { momentsOf } from './moments.js';
import { fileOf, loadWorld, ownWorldOf, ownWorldSchema, plainly, probe, type OwnWorld } from './own-world.js';

export const DESIGN_VERSION = 1;

const text = z.string();
const level = z.union([text, z.number()]);
/** A condition's level of each factor, in the order of the columns. */
const labelsSchema = z.strictObject({
  map: level,
  team: level,
  robots: level,
  policy: level,
  /** These are only in a sweep that has them, so that the designs of the others stay as they were released. */
  priorities: level.optional(),
  interrupt: level.optional(),
  /** The tick of `interrupt`, where that is swept. */
  moment: level.optional(),
  rules: level.optional(),
  latency: level,
  battery: level,
});

export type Labels = z.infer<typeof labelsSchema>;
export type Factor = keyof Labels;

/** The options through which a run could name code or a file to write. A design may never hold them. */
const RESERVED = ['agent', 'agents', 'agentCommand', 'rules', 'policy', 'out', 'force'];

export const designSchema = z.object({
  format: z.literal('bw4t-experiment'),
  version: z.literal(DESIGN_VERSION),
  world: text,
  rules: z.int(),
  firstSeed: z.int(),
  seeds: z.int().min(1),
  shared: z
    .record(text, z.unknown())
    .refine((shared) => !RESERVED.some((name) => name in shared), `it may not set ${RESERVED.join(', ')}`),
  conditions: z.array(z.object({ options: conditionSchema, labels: labelsSchema })),
  /** Every file that the runs read, whole, and every path that one of them led to. */
  files: z.array(z.object({ path: text, name: text, text })),
  paths: z.array(z.object({ file: text, path: text, found: text })),
  /** Users' code is only fingerprinted. Whoever runs an episode brings it. */
  code: z.array(z.object({ path: text, sha256: text })),
  ownWorld: ownWorldSchema.optional(),
});

/** All that is needed to play any episode of an experiment on any machine, but for users' code. */
export type Design = z.infer<typeof designSchema>;

export const factorsOf = ({ conditions }: Design): Factor[] =>
  labelsSchema.keyof().options.filter((factor) => conditions[0]?.labels[factor] !== undefined);

/** The users' code that may be run. */
export interface Code {
  readonly agent?: readonly string[];
  readonly agentCommand?: readonly string[];
  readonly policy?: readonly string[];
  readonly rules?: readonly string[];
  readonly world?: WorldChoice | readonly WorldChoice[];
}

/** The same, with the worlds read. */
export type ReadyCode = Omit<Code, 'world'> & { readonly worlds: readonly OwnWorld[] };

export function readyCode({ agent, agentCommand, policy, rules, world = [] }: Code): ReadyCode {
  const worlds = [world].flat().flatMap((choice) => {
    const own = ownWorldOf(choice);
    // Bad input is reported now, and not in a row.
    void (own ? loadWorld(own) : chooseWorld(choice));
    return own ?? [];
  });
  const files = checkOptions(rulesSchema, { rules: rules ?? [] }).rules?.filter((level) => level !== STOCK);
  return { agent, agentCommand, policy, rules: files, worlds };
}

export const isPolicyFile = (policy: string | undefined): policy is string =>
  policy !== undefined && policyLabel(policy) === LABELS.ownPolicy;

/** Episodes are numbered from 1, seed by seed within each condition. */
export function episodeOf(
  design: Design,
  episode: number,
): { options: AnyRunOptions & Condition; labels: Labels } {
  const condition = design.conditions[Math.floor((episode - 1) / design.seeds)];
  if (!condition)
    throw new InputError(
      `there is no episode ${episode}; they run from 1 to ${design.conditions.length * design.seeds}`,
    );
  const seed = design.firstSeed + ((episode - 1) % design.seeds);
  return {
    options: { ...design.shared, ...condition.options, world: design.world, seed },
    labels: condition.labels,
  };
}

/** Sets each condition up once, which finds bad input before any run and gathers the files. */
export async function makeDesign({
  world: choice,
  conditions,
  firstSeed,
  seeds,
  shared,
}: Layout): Promise<{ design: Design; code: ReadyCode; warnings: string[] }> {
  const own = ownWorldOf(choice);
  const world = own ? loadWorld(own) : chooseWorld(choice);
  const [files, paths] = [
    new Map<string, Design['files'][number]>(),
    new Map<string, Design['paths'][number]>(),
  ];
  const [agents, commands, ruleFiles] = [new Set<string>(), new Set<string>(), new Set<string>()];
  // Agents and policies together, in the order that released designs have.
  const [programs, warnings] = [new Set<string>(), new Set<string>()];
  let lastRead = own ? world.name : '';
  const confines: Confines = {
    files: {
      read(path) {
        const file = files.get(path) ?? { path, ...diskFiles.read(path) };
        files.set(path, file);
        lastRead = file.name;
        return file;
      },
      beside(file, path) {
        const found = diskFiles.beside(file, path);
        if (found !== undefined) paths.set(`${file}\n${path}`, { file, path, found });
        return found;
      },
    },
    permit(choice) {
      if (typeof choice.agent === 'string') for (const set of [agents, programs]) set.add(choice.agent);
      if (choice.agentCommand !== undefined) commands.add(choice.agentCommand);
      return choice;
    },
  };

  const named = (path: string, option: 'input' | 'agent' | 'rules'): string =>
    conditions.some(({ [option]: other = path }) => other !== path && basename(other) === basename(path))
      ? path
      : basename(path);
  const moments = momentsOf(conditions.flatMap(({ interrupt }) => interrupt ?? []));
  const planned: Design['conditions'] = [];
  for (const options of conditions) {
    const rules = rulesFile(options.rules);
    const { header, warnings: doubts } = await planRun(
      { ...shared, ...options, rules, world, seed: firstSeed },
      confines,
    );
    const { input, team, agent, agentCommand, policy, priorities, interrupt } = options;
    if (isPolicyFile(policy)) programs.add(policy);
    if (rules !== undefined) ruleFiles.add(rules);
    if (rules !== undefined && !header.ownMachines?.length)
      warnings.add(
        `${rules} replaces no statechart, so its runs are those of the stock rules; an experiment checks no invariants`,
      );
    doubts.forEach((doubt) => warnings.add(doubt));
    const labels = {
      map: named(input ?? lastRead, 'input'),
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
  const code = [
    ...[...programs].map((path) => ({ path, sha256: fingerprint(path) })),
    ...[...ruleFiles].map((path) => ({ path, sha256: rulesFingerprint(path) })),
  ];
  const first = { ...shared, ...plainly(conditions[0]), seed: firstSeed };
  const ownWorld = own && { file: fileOf(own), probe: await probe({ ...first, world }, confines) };
  const design = {
    format: 'bw4t-experiment',
    version: DESIGN_VERSION,
    world: own ? world.name : choice,
    rules: world.rules,
    firstSeed,
    seeds,
    shared,
    conditions: planned,
    files: [...files.values()],
    paths: [...paths.values()],
    code,
    ownWorld,
  };
  const checked = designSchema.safeParse(design);
  if (!checked.success) throw new InputError(`settings: ${checked.error.issues[0]?.message}`);
  return {
    design: checked.data,
    code: {
      agent: [...agents],
      agentCommand: [...commands],
      policy: [...new Set(conditions.map(({ policy }) => policy).filter(isPolicyFile))],
      rules: [...ruleFiles],
      worlds: own ? [own] : [],
    },
    warnings: [...warnings],
  };
}
