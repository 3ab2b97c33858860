import { atom, isNamed, list, TRUE, variable, variablesOf, type PrologTerm } from '../prolog/term.js';
import { bracketed, ConditionParser, moodOf, termsIn } from './parse-condition.js';
import { withoutComments, type SourceFile } from './source-file.js';
import {
  GROUPS,
  OPTIONS,
  USE_KINDS,
  type Action,
  type Language,
  type ModuleText,
  type Rule,
  type Specification,
  type Use,
} from './syntax.js';

/** Told of each file at once, since its operators hold for the rest of this one. */
export type OnUse = (use: Use) => void;

export const PLANNING = 'planning modules';

/** After `use`. */
function uses(file: SourceFile, onUse: OnUse): void {
  const { scanner } = file;
  const named: Use[] = [];
  do named.push({ place: file.place(), path: file.path() });
  while (scanner.take(','));
  const isKindGiven = scanner.take('as');
  if (isKindGiven && /^plan/.test(scanner.peek().text)) file.refuse(PLANNING);
  const kind = isKindGiven ? file.oneOf(USE_KINDS) : undefined;
  scanner.expect('.', kind ? '"."' : '"as" or "."');
  for (const use of named) onUse({ ...use, kind });
}

class RuleParser {
  readonly conditions: ConditionParser;

  constructor(
    private readonly file: SourceFile,
    private readonly language: Language,
  ) {
    this.conditions = new ConditionParser(file, language);
  }

  /** After the opening brace, and through the closing one. */
  block(): Rule[] {
    const { file } = this;
    const rules: Rule[] = [];
    for (;;) {
      const { start } = file.scanner;
      const kind = file.oneOf(['if', 'forall', 'listall', '}']);
      if (kind === '}') return rules;
      rules.push(this.rule(kind, start));
    }
  }

  private rule(kind: Rule['kind'], start: number): Rule {
    const { file } = this;
    const { scanner } = file;
    const listed = kind === 'listall' ? this.listed() : undefined;
    const condition = this.conditions.condition();
    const keyword = kind === 'if' ? 'then' : 'do';
    scanner.expect(keyword, `"," or "${keyword}"`);
    const isBlock = scanner.take('{');
    const actions: Action[] = [];
    if (!isBlock)
      do actions.push(this.action());
      while (scanner.take('+'));
    const text = withoutComments(scanner.text.slice(start, scanner.offset)).replace(/\s+/g, ' ');
    if (!isBlock) scanner.expect('.', '"+" or "."');
    return {
      kind,
      list: listed,
      condition,
      variables: [...variablesOf(list(condition.flatMap(termsIn)))].filter(isNamed),
      actions,
      block: isBlock ? file.reader.nested(() => this.block()) : undefined,
      text,
      place: file.place(start),
    };
  }

  private listed(): PrologTerm {
    const { scanner } = this.file;
    if (scanner.peek().kind !== 'variable') scanner.fail('a variable for the list');
    const listed = variable(scanner.next().text);
    scanner.expect('<-');
    return listed;
  }

  private action(): Action {
    const { file } = this;
    const { scanner } = file;
    const { start } = scanner;
    const place = file.place();
    if (scanner.take('exit-module')) return { kind: 'call', term: atom('exit-module'), place };
    const word = scanner.takeMatch(/(\w+)\s*(?:\/\*[^*]*\*\/\s*)?\.\s*(?=send\b)/y)?.[1];
    const isMarked = word === undefined && /^send\s*[:!?]/.test(scanner.text.slice(start, start + 20));
    if (word === undefined && !isMarked && scanner.text[start] !== '(')
      return { kind: 'call', term: file.head('an action or "{"'), place };
    if (this.language === 'MARBEL') file.refuse("MARBEL's messaging", start);
    const group = GROUPS.find((each) => each === word);
    if (!group && scanner.text[start] !== '(')
      scanner.fail(`receivers: ${GROUPS.join(', ')} or (Names)`, start);
    const to = group ?? bracketed(file);
    if (!group) scanner.expect('.', '".send"');
    scanner.expect('send');
    return { kind: 'send', to, mood: moodOf(file), term: bracketed(file), place };
  }
}

/** A `.mod2g`. */
export function parseModule(file: SourceFile, language: Language, onUse: OnUse): ModuleText {
  const { scanner } = file;
  const parser = new RuleParser(file, language);
  const options: Record<string, string> = {};
  const extras = language === 'GOAL' ? (['focus', 'define'] as const) : [];
  for (;;) {
    const word = file.oneOf(['use', 'order', 'exit', ...extras, 'module']);
    if (word === 'module') break;
    if (word === 'use') {
      uses(file, onUse);
      continue;
    }
    if (word === 'define') parser.conditions.macro();
    else {
      scanner.expect('=');
      if (word === 'order' && scanner.peek().text.endsWith('adaptive')) file.refuse('order = adaptive');
      options[word] = file.oneOf(OPTIONS[word]);
    }
    scanner.expect('.');
  }
  const place = file.place();
  const head = file.head('the name of the module');
  scanner.expect('{');
  const rules = parser.block();
  if (!scanner.isAtEnd) scanner.fail('the end of the file, which holds one module');
  return { ...options, head, rules, place };
}

function braced(file: SourceFile, keyword: string): PrologTerm {
  const { scanner } = file;
  scanner.expect(keyword);
  scanner.expect('{');
  if (scanner.take('}')) return TRUE;
  const term = file.reader.term();
  if (scanner.take(')')) file.warn(`a surplus ")" at the end of ${keyword} is ignored`, scanner.offset - 1);
  scanner.expect('}', 'an operator, "," or "}"');
  return term;
}

/** An `.act2g`. */
export function parseSpecifications(file: SourceFile, onUse: OnUse): Specification[] {
  const { scanner } = file;
  const specifications: Specification[] = [];
  while (!scanner.isAtEnd) {
    if (file.oneOf(['use', 'define']) === 'use') {
      uses(file, onUse);
      continue;
    }
    const place = file.place();
    const head = file.head('the name of an action');
    const isInternal = scanner.take('as') && file.oneOf(['internal', 'external']) === 'internal';
    scanner.expect('with');
    const pre = { kind: 'bel', place: file.place(), term: braced(file, 'pre') } as const;
    specifications.push({ head, isInternal, pre, post: braced(file, 'post'), place });
  }
  return specifications;
}
