import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { language as languageFacet, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { shell } from '@codemirror/legacy-modes/mode/shell';
import { Compartment, EditorState, Transaction, type Extension } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { isWithin, type Change, type Home } from '../backends/bash/home.js';
import { decode, difference } from '../backends/bash/text.js';
import { find } from '../shared/elements.js';
import { endLinesAs, fileText, keepLineEnds, shown } from './file-text.js';

const SHELL = StreamLanguage.define(shell);
/** What depends on the file's name and kind. */
const perFile = new Compartment();

/** Shows one file, and saves each change at once. */
export class Editor {
  path = '';
  readonly #home: Home;
  readonly #view: EditorView;
  readonly #extensions: Extension;
  /** Of the files that are not on show. Each has its own cursor and undo. */
  readonly #states = new Map<string, EditorState>();
  /** What the view was last brought in line with. */
  #shown: unknown[] = [];

  constructor(home: Home, run: () => void) {
    this.#home = home;
    this.#view = new EditorView({ parent: find('.sheet', HTMLElement) });
    this.#extensions = [
      lineNumbers(),
      highlightActiveLine(),
      history(),
      syntaxHighlighting(classHighlighter),
      keymap.of([{ key: 'Mod-Enter', run: () => (run(), true) }, ...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-labelledby': 'file-name', tabindex: '0' }),
      EditorView.updateListener.of(({ startState, state, transactions }) => {
        if (transactions.some((any) => any.annotation(Transaction.remote))) return;
        const [before, after] = [startState.field(fileText), state.field(fileText)];
        if (before !== after) void home.change([{ type: 'edit', path: this.path, before, after }]);
      }),
    ];
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  open(path: string): void {
    if (this.path) this.#states.set(this.path, this.#view.state);
    this.path = path;
    this.#shown = [];
    this.#view.setState(this.#states.get(path) ?? this.#newState(this.#read().text ?? ''));
    this.#states.delete(path);
    this.update([]);
    this.#view.dispatch({ scrollIntoView: true });
  }

  /** Both count from 1. */
  goTo(line = 1, column = 1): void {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    const anchor = Math.min(from + Math.max(column - 1, 0), to);
    this.#view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
    });
    this.#view.focus();
  }

  /** Follows what a command, or another browser tab, has done to the files. */
  update(changes: readonly Change[]): void {
    for (const change of changes) if (change.type === 'move') this.#follow(change.path, change.to);
    const now = [this.path, this.#home.files.get(this.path)];
    if (now.every((part, index) => part === this.#shown[index])) return;
    this.#shown = now;

    const { text, note = '', isReadOnly = this.#view.state.readOnly } = this.#read();
    find('#file-name', HTMLElement).textContent = this.path || 'No files';
    find('#file-note', HTMLElement).textContent = note;
    // Undo must not bring back the garbled text of a file that was not UTF-8.
    if (this.#view.state.readOnly && text !== undefined) this.#view.setState(this.#newState(text));
    const { state } = this.#view;
    const language = this.path.endsWith('.sh') ? SHELL : null;
    if (state.readOnly !== isReadOnly || state.facet(languageFacet) !== language) {
      this.#view.dispatch({
        effects: perFile.reconfigure([EditorState.readOnly.of(isReadOnly), language ?? []]),
      });
    }
    if (text === undefined || text === state.field(fileText)) return;

    const replacement = difference(this.text, shown(text));
    // Ctrl+Z brings back what a command has overwritten, but leaves what it has only added.
    const isUndoable = replacement.to > replacement.from || state.doc.length === 0;
    this.#view.dispatch({
      changes: replacement,
      effects: endLinesAs.of(text),
      annotations: [
        Transaction.remote.of(true),
        isUndoable
          ? isolateHistory.of(state.doc.length > 0 ? 'before' : 'after')
          : Transaction.addToHistory.of(false),
      ],
    });
  }

  #newState(text: string): EditorState {
    const extensions = [this.#extensions, keepLineEnds(text), perFile.of([])];
    return EditorState.create({ doc: shown(text), extensions });
  }

  #follow(from: string, to: string): void {
    const moved = (path: string): string => (isWithin(path, from) ? to + path.slice(from.length) : path);
    for (const [path, state] of [...this.#states].filter(([any]) => isWithin(any, from))) {
      this.#states.delete(path);
      this.#states.set(moved(path), state);
    }
    this.path = moved(this.path);
  }

  /** Without a `text`, the editor keeps what it has, and whether that can be edited. */
  #read(): { text?: string; note?: string; isReadOnly?: boolean } {
    const entry = this.#home.files.get(this.path);
    if (!this.path) return { isReadOnly: true };
    if (!entry) return { note: `Deleted.${this.#view.state.readOnly ? '' : ' Type to save it again.'}` };
    if (entry.type !== 'file') return { note: `Now a ${entry.type}. Read-only.`, isReadOnly: true };
    const text = decode(entry.bytes);
    if (text !== undefined && !text.includes('\0')) return { text, isReadOnly: false };
    return {
      text: new TextDecoder().decode(entry.bytes),
      note: 'Not UTF-8 text. Read-only.',
      isReadOnly: true,
    };
  }
}
