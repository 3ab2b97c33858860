import { isInteger } from '../prolog/term.js';
import { write } from '../prolog/writer.js';
import { withoutComments, type SourceFile } from './source-file.js';
import type {
  Channel,
  DefinitionText,
  Environment,
  Language,
  LaunchRule,
  MasText,
  Role,
  Use,
} from './syntax.js';

const ROLES: Readonly<Record<Language, Readonly<Record<string, Role>>>> = {
  GOAL: { init: 'init', event: 'event', main: 'main', shutdown: 'shutdown' },
  MARBEL: { updates: 'event', decisions: 'main', init: 'init', initialization: 'init', shutdown: 'shutdown' },
};

const WITHOUT_ROBOT = 'agents without a robot';

function count(file: SourceFile): number {
  const token = file.scanner.next();
  return token.kind === 'number' && isInteger(token.value)
    ? Number(token.value.text)
    : file.scanner.fail('a whole number', token.start);
}

function environment(file: SourceFile): Environment {
  const { scanner } = file;
  const place = file.place();
  const jar = file.path();
  if (scanner.take('as')) scanner.expect('environment');
  const parameters: Map<string, { value: string; place: typeof place }> = new Map();
  if (scanner.take('with'))
    do {
      const place = file.place();
      const key = file.word('the name of a parameter');
      scanner.expect('=');
      const value =
        scanner.takeMatch(/"([^"\n]*)"/y)?.[1] ??
        scanner.takeMatch(/\w+(\.\w+)+(?=\s*[,.])/y)?.[0] ??
        write(file.reader.argument());
      parameters.set(key.toLowerCase(), { value, place });
    } while (scanner.take(','));
  scanner.expect('.', parameters.size > 0 ? '"," or "."' : '"with" or "."');
  return { jar, parameters, place };
}

function definition(file: SourceFile, language: Language): DefinitionText {
  const { scanner } = file;
  const place = file.place();
  const name = file.word('the name of an agent');
  if (scanner.take('as')) scanner.expect('agent');
  scanner.expect('{');
  const [modules, channels] = [new Map<Role, Use>(), [] as Channel[]];
  for (;;) {
    const word = file.oneOf(language === 'GOAL' ? ['use', '}'] : ['use', 'add', 'update', 'replace', '}']);
    const { start } = scanner;
    if (word === '}') return { name, modules, channels, place };
    if (word === 'use') {
      const path = file.path();
      scanner.expect(language === 'GOAL' ? 'as' : 'for');
      const role = ROLES[language][file.oneOf(Object.keys(ROLES[language]))] as Role;
      scanner.take('module');
      if (modules.has(role))
        file.stop(`${name} has a module for this already; let one call the other`, start);
      modules.set(role, { path, kind: 'module', place: file.place(start) });
    } else {
      const percept = file.word('the name of a percept');
      scanner.expect('/');
      channels.push({ effect: word, indicator: `${percept}/${count(file)}`, place: file.place(start) });
    }
    scanner.expect('.');
  }
}

function launchRule(file: SourceFile): LaunchRule {
  const { scanner } = file;
  const { start } = scanner;
  if (file.oneOf(['when', 'launch']) === 'launch')
    file.refuse(`${WITHOUT_ROBOT}; begin the rule with "when *"`, start);
  const wanted: { type?: string; name?: string } = {};
  if (!scanner.take('*'))
    do {
      const key = file.takeOneOf(['type', 'name']) ?? scanner.fail('"*", "type" or "name"');
      scanner.expect('=');
      wanted[key] = file.word(`a ${key}`);
    } while (scanner.take(','));
  scanner.expect('launch');
  const definition = file.word('the name of an agent');
  let max = Infinity;
  if (scanner.take('with')) {
    const option = file.takeOneOf(['name', 'number']);
    if (option) file.refuse(`the launch option ${option}`, start);
    scanner.expect('max');
    scanner.expect('=');
    max = count(file);
  }
  if (scanner.take(',')) file.refuse('several agents for one robot', start);
  scanner.expect('.');
  return { ...wanted, definition, max, place: file.place(start) };
}

export function parseMas(file: SourceFile): MasText {
  const { scanner } = file;
  const code = withoutComments(scanner.text);
  if (/\bagentfiles\s*\{/.test(code))
    file.refuse('single-file .goal programs; split the agent into .mod2g, .act2g and .pl files');
  const language = /\bas\s+(environment|agent)\b/.test(code) ? 'GOAL' : 'MARBEL';
  const [definitions, launches] = [[] as DefinitionText[], [] as LaunchRule[]];
  let used: Environment | undefined;
  while (!scanner.isAtEnd) {
    const word = file.oneOf(used ? ['define', 'launchpolicy'] : ['use', 'define', 'launchpolicy']);
    if (word === 'use') used = environment(file);
    else if (word === 'define') definitions.push(definition(file, language));
    else {
      scanner.expect('{');
      while (!scanner.take('}')) launches.push(launchRule(file));
    }
  }
  if (launches.length === 0) scanner.fail('a launch policy, such as "launchpolicy { when * launch robot. }"');
  if (!used)
    return file.refuse(
      `${WITHOUT_ROBOT}; begin the file with a line such as use "bw4t-client-3.10.1.jar"`,
      0,
    );
  return { language, environment: used, definitions, launches };
}
