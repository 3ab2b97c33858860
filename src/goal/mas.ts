import { left } from 'fp-ts/lib/Either.js';
import { distinct, unlessAny, type Parsed, type Problem, type Source } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import { compile, type Compiled } from './compile.js';
import { Gathering, type Finder, type ModuleFile } from './gather.js';
import { link, type Target } from './link.js';
import { parseMas } from './parse-mas.js';
import { SourceFile, type Findings } from './source-file.js';
import type { Call, Channel, DefinitionText, Environment, Language, LaunchRule, Role } from './syntax.js';

/** One kind of agent, ready to run. */
export interface Definition extends Compiled {
  readonly language: Language;
  readonly modules: ReadonlyMap<Role, ModuleFile>;
  readonly allModules: readonly ModuleFile[];
  readonly channels: readonly Channel[];
  readonly targets: ReadonlyMap<Call, Target>;
}

/** A `.mas2g`, with all the files that it leads to. */
export interface Mas {
  readonly environment: Environment;
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly launches: readonly LaunchRule[];
  readonly warnings: readonly Problem[];
}

function define(
  text: DefinitionText,
  language: Language,
  find: Finder,
  findings: Findings,
): Definition | undefined {
  const before = findings.problems.length;
  const gathering = new Gathering(language, find, findings);
  const modules = new Map<Role, ModuleFile>();
  for (const [role, use] of text.modules) {
    const module = gathering.module(use);
    if (module) modules.set(role, module);
    if (module?.text?.head.args.length)
      findings.problems.push({
        ...module.text.place,
        message: `an agent's ${role} module cannot have parameters`,
      });
  }
  // What a broken file defines is unknown, so linking would only add false faults.
  if (findings.problems.length > before) return undefined;
  const { channels } = text;
  const targets = link(gathering, language, findings);
  return {
    language,
    modules,
    allModules: [...gathering.modules.values()],
    channels,
    targets,
    ...compile({ language, gathering, targets, channels }, findings),
  };
}

/** Reads a whole program. `find` gives the files that it uses. */
export function loadMas(source: Source, find: Finder): Parsed<Mas> {
  const findings: Findings = { problems: [], warnings: [] };
  const { problems, warnings } = findings;
  const text = new SourceFile(source, findings).read(parseMas);
  if (!text) return left(problems);
  const { language, environment, launches } = text;
  const [definitions, names] = [new Map<string, Definition>(), new Set<string>()];
  for (const each of text.definitions) {
    if (names.has(each.name))
      problems.push({ ...each.place, message: `the agent ${each.name} is defined twice` });
    names.add(each.name);
    const definition = define(each, language, find, findings);
    if (definition) definitions.set(each.name, definition);
  }
  for (const { definition, place } of launches)
    if (!names.has(definition)) problems.push({ ...place, message: unknownName('agent', definition, names) });
  // Two definitions may share a file, and so its faults.
  return unlessAny(distinct(problems), { environment, definitions, launches, warnings: distinct(warnings) });
}
