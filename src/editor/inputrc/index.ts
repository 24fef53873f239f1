/** Reads Readline's init-file syntax. */
import { DEFAULT_VARIABLES, type Variables } from '../config.js';
import type { KeymapName } from '../contract.js';
import { ESCAPE } from '../keys.js';
import type { Registry } from '../registry.js';
import { readBinding, type KeyRule } from './bindings.js';
import { hasValue, withVariable } from './variables.js';

interface Inputrc {
  keymap: KeymapName;
  variables: Variables;
  readonly bindings: (KeyRule & { readonly section: string })[];
}

interface Parser extends Inputrc {
  readonly registry: Registry;
  /** Where the following bindings go. */
  section: Section;
  /** For each open `$if`, whether its lines count. */
  readonly conditions: boolean[];
}

/** A keymap's name, and the keys that come before those of each binding. */
type Section = readonly [name: string, prefix: string];

const SECTIONS = new Map<string, Section>([
  ['emacs', ['emacs', '']],
  ['emacs-standard', ['emacs', '']],
  ['emacs-meta', ['emacs', ESCAPE]],
  ['emacs-ctlx', ['emacs', '\x18']],
  ['vi', ['vi-command', '']],
  ['vi-move', ['vi-command', '']],
  ['vi-command', ['vi-command', '']],
  ['vi-insert', ['vi-insert', '']],
]);

/** The Readline version that `$if version` compares with. */
const VERSION = 8.3;

const MAX_LISTED_PROBLEMS = 20;

const sectionFor = (keymap: KeymapName): Section => [keymap === 'vi' ? 'vi-insert' : 'emacs', ''];

/** A line that is not supported is skipped. One warning lists all of those. */
export function readInputrc(
  source: string,
  keymap: KeymapName,
  registry: Registry,
): Inputrc & { readonly warnings: string[] } {
  const section = sectionFor(keymap);
  const parser: Parser = {
    keymap,
    variables: DEFAULT_VARIABLES,
    bindings: [],
    registry,
    section,
    conditions: [],
  };
  const lines = source.split(/\r\n?|\n/);
  const problems: string[] = [];
  lines.forEach((line, index) => {
    try {
      parseLine(parser, line.trim());
    } catch (error) {
      problems.push(`line ${index + 1}: ${error instanceof Error ? error.message : String(error)}`);
    }
  });
  if (parser.conditions.length > 0) problems.push(`line ${lines.length}: $endif is missing`);
  return { ...parser, warnings: problems.length > 0 ? [summary(problems)] : [] };
}

function summary(problems: readonly string[]): string {
  const unlisted = problems.length - MAX_LISTED_PROBLEMS;
  const listed = problems.slice(0, MAX_LISTED_PROBLEMS).join('; ');
  return `inputrc ${listed}${unlisted > 0 ? `; and ${unlisted} more` : ''}`;
}

function parseLine(parser: Parser, line: string): void {
  const { conditions } = parser;
  const [, first = '', rest = ''] = /^(\$\s*\w+|\S*)\s*(.*)$/s.exec(line) ?? [];
  const word = first.replace(/\s/g, '').toLowerCase();
  if (word === '$if') conditions.push(holds(parser, rest));
  else if (word === '$else' || word === '$endif') {
    if (conditions.length === 0) throw new Error(`${word} has no $if`);
    const held = conditions.pop();
    if (word === '$else') conditions.push(!held);
  } else if (!line || line.startsWith('#') || conditions.includes(false)) return;
  // The system's file binds Home, End and their like, which the default keys have already.
  else if (word === '$include' && /^\S*\/etc\/inputrc(?!\S)/.test(rest)) return;
  else if (word.startsWith('$')) throw new Error(`${line} is not supported`);
  else if (word === 'set') set(parser, rest);
  else {
    const [section, prefix] = parser.section;
    const rule = readBinding(line, prefix, parser.registry);
    if (rule) parser.bindings.push({ ...rule, section });
  }
}

function holds(parser: Parser, condition: string): boolean {
  const [, name = '', operator, value = ''] =
    /^([\w-]*)\s*([=!<>]=?)?\s*(\S*)/.exec(condition.toLowerCase()) ?? [];
  if (!operator) return name === 'history-terminal';
  if (name === 'version') {
    const order = Math.sign(VERSION - Number(value));
    return operator === '!=' ? order !== 0 : operator.includes('<=>'.charAt(order + 1));
  }
  return equals(parser, name, value) !== (operator === '!=');
}

function equals({ keymap, variables }: Parser, name: string, value: string): boolean {
  if (name === 'mode' || name === 'editing-mode') return value === (keymap === 'vi' ? 'vi' : 'emacs');
  if (name === 'term') return value === 'xterm' || value === 'xterm-256color';
  return hasValue(variables, name, value);
}

function set(parser: Parser, setting: string): void {
  const [, written = '', quoted, bare = ''] = /^(\S*)\s*(?:"((?:\\.|[^"\\])*)"|(.*))/.exec(setting) ?? [];
  const name = written.toLowerCase();
  const text = quoted ?? bare;
  const word = text.replace(/\s.*/, '').toLowerCase();
  const section = SECTIONS.get(word);

  if (name === 'keymap' && section) parser.section = section;
  else if (name === 'editing-mode' && (word === 'emacs' || word === 'vi')) {
    parser.keymap = word;
    parser.section = sectionFor(word);
  } else {
    const variables = withVariable(parser.variables, name, text, word);
    if (!variables) throw new Error(`set ${setting} is not supported`);
    parser.variables = variables;
  }
}
