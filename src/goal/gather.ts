import { quote, type Source } from '../input/problem.js';
import { Operators } from '../prolog/operators.js';
import { parseModule, parseSpecifications, PLANNING } from './parse-module.js';
import { parseProlog, type PrologText } from './parse-prolog.js';
import { SourceFile, type Findings } from './source-file.js';
import type { Language, ModuleText, Specification, Use } from './syntax.js';

/** A file by its path from the folder of the `.mas2g`, if there is one. */
export type Finder = (path: string) => Source | undefined;

/** A `.mod2g`, and what it uses. */
export interface ModuleFile {
  /** Undefined after a syntax error. */
  text?: ModuleText;
  readonly modules: ModuleFile[];
  readonly specifications: Specification[];
  readonly beliefs: PrologText[];
  readonly goals: PrologText[];
}

type Kind = NonNullable<Use['kind']>;

const EXTENSIONS: Readonly<Record<Kind, string>> = {
  knowledge: '.pl',
  beliefs: '.pl',
  goals: '.pl',
  actionspec: '.act2g',
  module: '.mod2g',
};

const REFUSED = { '.plan2g': PLANNING, '.goal': 'single-file .goal programs', '.test2g': '.test2g files' };
const MAX_FILES = 500;

function beside(file: string, path: string): string {
  const parts: string[] = [];
  const folder = /^([a-z]:)?[\\/]/i.test(path) ? [] : file.split('/').slice(0, -1);
  for (const part of [...folder, ...path.split(/[\\/]+/)]) {
    if (part === '..' && (parts.at(-1) ?? '..') !== '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

const blank = (): ModuleFile => ({ modules: [], specifications: [], beliefs: [], goals: [] });

/** Reads all the files of one agent definition, each once. */
export class Gathering {
  readonly modules = new Map<string, ModuleFile>();
  /** In the order in which they are first used. */
  readonly knowledge = new Set<PrologText>();
  readonly prolog = new Map<string, PrologText>();
  private readonly specifications = new Map<string, readonly Specification[]>();
  private readonly operators = new Operators();

  constructor(
    private readonly language: Language,
    private readonly find: Finder,
    private readonly findings: Findings,
  ) {}

  module(use: Use): ModuleFile | undefined {
    const user = blank();
    this.take(use, user);
    return user.modules[0];
  }

  private take(use: Use, user: ModuleFile): void {
    const { path, place } = use;
    const kinds: Kind[] = use.kind ? [use.kind] : ['knowledge', 'actionspec', 'module'];
    const found = kinds.flatMap((kind) => {
      const source = this.locate(use, EXTENSIONS[kind]);
      return source && (use.kind ?? source.name !== place.file) ? { kind, source } : [];
    });
    const complain = (message: string): void => void this.findings.problems.push({ ...place, message });
    if (this.modules.size + this.specifications.size + this.prolog.size > MAX_FILES)
      return complain(`the agent has more than the limit of ${MAX_FILES} files`);
    for (const { kind, source } of found) this.add(kind, source, user);
    if (found.length > 0) return;
    const [, refused] =
      Object.entries(REFUSED).find(([ending]) => path.endsWith(ending) || this.locate(use, ending)) ?? [];
    const tried = kinds.map((kind) => quote(this.pathsOf(use, EXTENSIONS[kind])[0] ?? path)).join(' or ');
    complain(
      refused
        ? `not supported: ${refused}`
        : `there is no file ${tried}; a used file lies beside the one that names it`,
    );
  }

  /** A full stop in a name may stand for a slash. */
  private pathsOf({ path, place }: Use, extension: string): string[] {
    const stem = path.toLowerCase().endsWith(extension) ? path.slice(0, -extension.length) : path;
    const stems = new Set([stem, stem.replace(/(?<=\w)\.(?=\w)/g, '/')]);
    return [...stems].map((each) => beside(place.file, each + extension));
  }

  private locate(use: Use, extension: string): Source | undefined {
    return this.pathsOf(use, extension).reduce<Source | undefined>(
      (found, path) => found ?? this.find(path),
      undefined,
    );
  }

  private add(kind: Kind, source: Source, user: ModuleFile): void {
    const { name } = source;
    const file = (): SourceFile => new SourceFile(source, this.findings, this.operators);
    if (kind === 'module') {
      const module = this.modules.get(name) ?? blank();
      user.modules.push(module);
      if (this.modules.has(name)) return;
      this.modules.set(name, module);
      module.text = file().read((each) => parseModule(each, this.language, (use) => this.take(use, module)));
    } else if (kind === 'actionspec') {
      if (!this.specifications.has(name)) {
        this.specifications.set(name, []);
        this.specifications.set(
          name,
          file().read((each) => parseSpecifications(each, (use) => this.take(use, user))) ?? [],
        );
      }
      user.specifications.push(...(this.specifications.get(name) ?? []));
    } else {
      const text = this.prolog.get(name) ?? file().read(parseProlog) ?? { declared: [], clauses: [] };
      this.prolog.set(name, text);
      if (kind === 'knowledge') this.knowledge.add(text);
      else user[kind].push(text);
    }
  }
}
