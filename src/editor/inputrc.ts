/** Reads Readline's init-file syntax. */
import type { Binding, Variables } from './config.js';
import type { KeymapName } from './contract.js';
import { CTRL_C, ESCAPE, keyNamed, splitKeys, unescapeKeys } from './keys.js';
import { play } from './playback.js';
import type { Registry } from './registry.js';

interface Inputrc {
  keymap: KeymapName;
  variables: Variables;
  readonly bindings: { readonly section: string; readonly sequence: string; readonly binding: Binding }[];
  readonly warnings: string[];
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

const DEFAULTS: Variables = {
  bellStyle: 'audible',
  commentBegin: '#',
  completionIgnoreCase: false,
  disableCompletion: false,
  enableActiveRegion: true,
  historyPreservePoint: false,
  isearchTerminators: '\x1b\n',
  keyseqTimeout: 500,
  showAllIfAmbiguous: false,
};

const SWITCHES = new Map<string, keyof Variables>([
  ['completion-ignore-case', 'completionIgnoreCase'],
  ['disable-completion', 'disableCompletion'],
  ['enable-active-region', 'enableActiveRegion'],
  ['history-preserve-point', 'historyPreservePoint'],
  ['show-all-if-ambiguous', 'showAllIfAmbiguous'],
  ['show-all-if-unmodified', 'showAllIfAmbiguous'],
]);

/** Switches with a fixed value. Setting one to that value gives no warning. */
const FIXED = new Map([
  ['convert-meta', false],
  ['enable-bracketed-paste', true],
  ['input-meta', true],
  ['meta-flag', true],
  ['output-meta', true],
  ['revert-all-at-newline', true],
]);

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

const sectionFor = (keymap: KeymapName): Section => [keymap === 'vi' ? 'vi-insert' : 'emacs', ''];
const isOn = (value: string): boolean => /^(on|1|)$/i.test(value);
const modeOf = ({ keymap }: Parser): string => (keymap === 'vi' ? 'vi' : 'emacs');

export function readInputrc(source: string, keymap: KeymapName, registry: Registry): Inputrc {
  const section = sectionFor(keymap);
  const parser: Parser = {
    keymap,
    variables: DEFAULTS,
    bindings: [],
    warnings: [],
    registry,
    section,
    conditions: [],
  };
  const lines = source.split(/\r\n?|\n/);
  const warn = (number: number, message: string): void => {
    parser.warnings.push(`inputrc line ${number}: ${message}`);
  };
  lines.forEach((line, index) => {
    try {
      parseLine(parser, line.trim());
    } catch (error) {
      warn(index + 1, error instanceof Error ? error.message : String(error));
    }
  });
  if (parser.conditions.length > 0) warn(lines.length, '$endif is missing');
  return parser;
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
  else if (word.startsWith('$')) throw new Error(`${word} is not supported`);
  else if (word === 'set') setVariable(parser, rest);
  else bindKey(parser, line);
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

function equals(parser: Parser, name: string, value: string): boolean {
  if (name === 'mode' || name === 'editing-mode') return value === modeOf(parser);
  if (name === 'term') return value === 'xterm' || value === 'xterm-256color';
  if (name === 'bell-style') return value === parser.variables.bellStyle;
  const variable = SWITCHES.get(name);
  return (variable ? parser.variables[variable] : FIXED.get(name)) === isOn(value);
}

function setVariable(parser: Parser, setting: string): void {
  const [, written = '', quoted, bare = ''] = /^(\S*)\s*(?:"((?:\\.|[^"\\])*)"|(\S*))/.exec(setting) ?? [];
  const name = written.toLowerCase();
  const text = quoted ?? bare;
  const value = text.toLowerCase();
  const set = (change: Partial<Variables>): void => {
    parser.variables = { ...parser.variables, ...change };
  };
  const variable = SWITCHES.get(name);
  const section = SECTIONS.get(value);

  if (variable) set({ [variable]: isOn(value) });
  else if (name === 'keyseq-timeout') set({ keyseqTimeout: Math.min(parseInt(text) || 0, 2 ** 31 - 1) });
  else if (name === 'comment-begin') set({ commentBegin: text });
  else if (name === 'isearch-terminators') set({ isearchTerminators: unescapeKeys(text) });
  else if (name === 'bell-style' && (value === 'none' || value === 'off')) set({ bellStyle: 'none' });
  else if (name === 'bell-style' && (value === 'audible' || value === 'visible')) set({ bellStyle: value });
  else if (name === 'keymap' && section) parser.section = section;
  else if (name === 'editing-mode' && (value === 'emacs' || value === 'vi')) {
    parser.keymap = value;
    parser.section = sectionFor(value);
  } else if (FIXED.get(name) !== isOn(value)) throw new Error(`set ${setting} is not supported`);
}

function bindKey({ section: [section, prefix], bindings, registry }: Parser, line: string): void {
  const [, quoted, name = '', action = ''] =
    /^(?:"((?:\\.|[^"\\])+)"|(.[^:\s]*))\s*:\s*(.+)$/s.exec(line) ?? [];
  if (!action) throw new Error('expected a key, a colon, and a command or a macro');
  const sequence = quoted === undefined ? keyNamed(name) : unescapeKeys(quoted);
  if (!sequence) throw new Error(`"${name}" is no key`);
  if (sequence.includes(CTRL_C)) throw new Error('Ctrl+C always interrupts');
  bindings.push({ section, sequence: prefix + sequence, binding: bindingFor(action, registry) });
}

function bindingFor(action: string, registry: Registry): Binding {
  if (!/^["']/.test(action)) return registry.named(action.replace(/\s.*/s, ''));
  const macro = /^(["'])((?:\\.|[^\\])*?)\1/s.exec(action)?.[2];
  if (macro === undefined) throw new Error('the macro has no closing quote');
  const keys = splitKeys(unescapeKeys(macro));
  return registry.bind((state, { count }) => play(state, keys, count));
}
