/** Reads Readline's init-file syntax. */
import { bindingNamed } from './commands/index.js';
import type { KeymapName } from './contract.js';
import { CTRL_C, ESCAPE, keyNamed, splitKeys, unescapeKeys } from './keys.js';
import { play } from './playback.js';
import type { Binding, TableName, Variables } from './state.js';

interface Rule {
  readonly table: TableName;
  readonly sequence: string;
  readonly binding: Binding;
}

interface Inputrc {
  keymap: KeymapName;
  variables: Variables;
  readonly rules: Rule[];
  readonly warnings: string[];
}

interface Reading extends Inputrc {
  /** Where bindings go, and the keys that come before theirs. */
  section: Section;
  /** For each open `$if`, whether its lines count. */
  readonly conditions: boolean[];
}

type Section = readonly [table: TableName, prefix: string];

const DEFAULTS: Variables = {
  bellStyle: 'audible',
  commentBegin: '#',
  completionIgnoreCase: false,
  disableCompletion: false,
  enableActiveRegion: true,
  historyPreservePoint: false,
  isearchTerminators: '\x1b\n',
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

/** Switches that cannot move here. Setting one to what it is needs no warning. */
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

/** The Readline whose behaviour `$if version` is asked about. */
const VERSION = 8.3;

const sectionFor = (keymap: KeymapName): Section => [keymap === 'vi' ? 'vi-insert' : 'emacs', ''];
const isOn = (value: string): boolean => /^(on|1|)$/i.test(value);
const modeOf = ({ keymap }: Reading): string => (keymap === 'vi' ? 'vi' : 'emacs');

export function readInputrc(source: string, keymap: KeymapName): Inputrc {
  const section = sectionFor(keymap);
  const reading: Reading = { keymap, variables: DEFAULTS, rules: [], warnings: [], section, conditions: [] };
  const lines = source.split(/\r\n?|\n/);
  const warn = (number: number, message: string): void => {
    reading.warnings.push(`inputrc line ${number}: ${message}`);
  };
  lines.forEach((line, index) => {
    try {
      readLine(reading, line.trim());
    } catch (error) {
      warn(index + 1, error instanceof Error ? error.message : String(error));
    }
  });
  if (reading.conditions.length > 0) warn(lines.length, '$endif is missing');
  return reading;
}

function readLine(reading: Reading, line: string): void {
  const { conditions } = reading;
  const [, first = '', rest = ''] = /^(\$\s*\w+|\S*)\s*(.*)$/s.exec(line) ?? [];
  const word = first.replace(/\s/g, '').toLowerCase();
  if (word === '$if') conditions.push(holds(reading, rest));
  else if (word === '$else' || word === '$endif') {
    if (conditions.length === 0) throw new Error(`${word} has no $if`);
    const held = conditions.pop();
    if (word === '$else') conditions.push(!held);
  } else if (!line || line.startsWith('#') || conditions.includes(false)) return;
  else if (word.startsWith('$')) throw new Error(`${word} is not supported`);
  else if (word === 'set') setVariable(reading, rest);
  else bindKey(reading, line);
}

function holds(reading: Reading, condition: string): boolean {
  const [, name = '', operator, value = ''] =
    /^([\w-]*)\s*([=!<>]=?)?\s*(\S*)/.exec(condition.toLowerCase()) ?? [];
  if (!operator) return name === 'history-terminal';
  if (name === 'version') {
    const order = Math.sign(VERSION - Number(value));
    return operator === '!=' ? order !== 0 : operator.includes('<=>'.charAt(order + 1));
  }
  return equals(reading, name, value) !== (operator === '!=');
}

function equals(reading: Reading, name: string, value: string): boolean {
  if (name === 'mode' || name === 'editing-mode') return value === modeOf(reading);
  if (name === 'term') return value === 'xterm' || value === 'xterm-256color';
  if (name === 'bell-style') return value === reading.variables.bellStyle;
  const variable = SWITCHES.get(name);
  return (variable ? reading.variables[variable] : FIXED.get(name)) === isOn(value);
}

function setVariable(reading: Reading, setting: string): void {
  const [, written = '', quoted, bare = ''] = /^(\S*)\s*(?:"((?:\\.|[^"\\])*)"|(\S*))/.exec(setting) ?? [];
  const name = written.toLowerCase();
  const text = quoted ?? bare;
  const value = text.toLowerCase();
  const set = (change: Partial<Variables>): void => {
    reading.variables = { ...reading.variables, ...change };
  };
  const variable = SWITCHES.get(name);
  const section = SECTIONS.get(value);

  if (variable) set({ [variable]: isOn(value) });
  else if (name === 'comment-begin') set({ commentBegin: text });
  else if (name === 'isearch-terminators') set({ isearchTerminators: unescapeKeys(text) });
  else if (name === 'bell-style' && (value === 'none' || value === 'off')) set({ bellStyle: 'none' });
  else if (name === 'bell-style' && (value === 'audible' || value === 'visible')) set({ bellStyle: value });
  else if (name === 'keymap' && section) reading.section = section;
  else if (name === 'editing-mode' && (value === 'emacs' || value === 'vi')) {
    reading.keymap = value;
    reading.section = sectionFor(value);
  } else if (FIXED.get(name) !== isOn(value)) throw new Error(`set ${setting} is not supported`);
}

function bindKey({ section: [table, prefix], rules }: Reading, line: string): void {
  const [, quoted, name = '', action = ''] =
    /^(?:"((?:\\.|[^"\\])+)"|(.[^:\s]*))\s*:\s*(.+)$/s.exec(line) ?? [];
  if (!action) throw new Error('expected a key, a colon, and a command or a macro');
  const sequence = quoted === undefined ? keyNamed(name) : unescapeKeys(quoted);
  if (!sequence) throw new Error(`"${name}" is no key`);
  if (sequence.includes(CTRL_C)) throw new Error('Ctrl+C always interrupts');
  rules.push({ table, sequence: prefix + sequence, binding: bindingFor(action) });
}

function bindingFor(action: string): Binding {
  if (!/^["']/.test(action)) return bindingNamed(action.replace(/\s.*/s, ''));
  const macro = /^(["'])((?:\\.|[^\\])*?)\1/s.exec(action)?.[2];
  if (macro === undefined) throw new Error('the macro has no closing quote');
  const keys = splitKeys(unescapeKeys(macro));
  return { run: (state, { count }) => play(state, keys, count) };
}
