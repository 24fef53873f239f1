import { Condition } from '../../../common/async.js';
import { identified, type StoredEntry } from '../../../history/entry.js';
import { History } from '../../../history/history.js';
import { EntryList, type ListChange } from '../../../history/list/entry-list.js';
import type { Archive } from '../../../history/store/archive.js';
import type { Session } from '../../../session/session.js';
import { merged } from './merge.js';
import { MergedArchive } from './merged-archive.js';
import { Mirror, type HistorySource } from './mirror.js';

/** Its numbers are the shell's. Those change in many ways, so `!n` asks the shell each time. */
class NumberedList extends EntryList {
  lookUp: (number: number) => string | undefined = () => undefined;

  override lineOfNumber(number: number): string | undefined {
    return this.lookUp(number);
  }
}

class View extends History {
  override readonly list = new NumberedList();
}

/** The one history that the prompt sees: the shell's lines and the page's. Only what is entered here gets stored. */
export class MergedHistory {
  readonly view = new View();
  readonly archive: Archive;
  mirror = new Mirror(undefined, 0);
  /** The entry of the last line that was recorded. */
  lastEntry: StoredEntry | undefined;
  /** How the shell has recorded a line, where that differs: it may tidy blanks, or join rows. */
  readonly spellings = new Map<string, string>();
  /** While false, a line that is recorded stays in this page's memory. */
  isStoring = true;
  readonly #session: Session;
  readonly #progress = new Condition();
  /** The lines that the shell has named at this prompt, by number. */
  readonly #numbered = new Map<number, string | undefined>();
  /** The ids of the entries that were recorded since the view began to fill. */
  readonly #recorded = new Set<number>();
  #source: HistorySource | undefined;
  #filling: object | undefined;
  #lookUps = 0;
  /** Undefined while this changes the stored list itself. */
  #storedLength: number | undefined;
  #stopWatching: (() => void)[] = [];
  readonly #stopListening: (() => void)[];

  constructor(session: Session) {
    this.#session = session;
    this.archive = new MergedArchive(this, session.ownArchive);
    this.view.list.lookUp = (number) => this.#lookUp(number);
    this.view.list.listeners.add((change) => this.#store(change));
    this.#stopListening = [
      session.on('switch', () => this.refill()),
      session.on('setting', (name) => (name === 'history' || name === 'temporaryHistory') && this.refill()),
    ];
    this.refill();
  }

  get stored(): History {
    return this.#session.configuration.settings.history;
  }

  get isLoading(): boolean {
    return this.#filling !== undefined || this.#lookUps > 0;
  }

  /** True if the line holds a secret, and the user has not chosen to keep it. */
  isWithheld(line: string): boolean {
    const { list } = this.stored;
    return this.#session.isSecret(line) && !list.get(list.find(line, 'whole', 'backward', Infinity))?.isKept;
  }

  /** Resolves when more has loaded. */
  progress(): Promise<void> {
    return this.isLoading ? this.#progress.wait() : Promise.resolve();
  }

  /** Reads a shell's history, or the same one again. */
  load(source = this.#source): void {
    this.#source = source;
    this.mirror = new Mirror(source, this.#session.settings().historySize);
    this.refill();
  }

  /** Call it when the shell's history may have changed. */
  forgetNumbers(): void {
    this.#numbered.clear();
  }

  /** Deletes a line here and in the shell, but not in the store. */
  forget(line: string): void {
    this.view.list.discard(this.view.list.idsOfLine(line));
    this.forgetNumbers();
    for (const spelling of new Set([line, line.trimEnd(), this.spellings.get(line) ?? line])) {
      this.mirror.forget(spelling);
      this.#source?.forget(spelling);
    }
  }

  /** Takes back an entry that the shell has left out. */
  retract({ id }: StoredEntry): void {
    this.view.list.discard([id]);
    this.changeStored(() => this.stored.list.discard([id]));
  }

  /** Adds lines that the shell has got from elsewhere. An entry among them moves to its place. */
  adopt(lines: readonly (string | StoredEntry)[]): void {
    const entries = lines.map((line) => (typeof line === 'string' ? identified({ line }) : line));
    const ids = new Set(entries.map(({ id }) => id));
    this.view.list.retire((id) => ids.has(id));
    this.view.list.adopt(entries);
  }

  /** Call it when an entry's line runs. If that only repeats a line which the shell had, it is not stored yet. */
  noteRun(id: number): void {
    const { list } = this.view;
    const entry = list.get(list.offsetOfId(id));
    if (!entry || this.#recorded.has(id) || this.stored.list.offsetOfId(id) >= 0) return;
    this.#append([{ ...entry, time: Date.now() }], false);
  }

  /** Makes a change to the stored list that the view has too. */
  changeStored(change: () => void): void {
    this.#storedLength = undefined;
    change();
    this.#storedLength = this.stored.length;
  }

  /** Builds the view anew. */
  refill(): void {
    const { list } = this.stored;
    for (const stop of this.#stopWatching) stop();
    list.listeners.add(this.#noteChange);
    this.#stopWatching = [list.watchers.add(this.#noteLength), () => list.listeners.delete(this.#noteChange)];
    this.#storedLength = list.length;
    void this.#fill();
  }

  dispose(): void {
    for (const stop of [...this.#stopWatching, ...this.#stopListening]) stop();
    this.#storedLength = this.#filling = undefined;
    this.#progress.notify();
  }

  readonly #noteChange = (): void => {
    if (this.#storedLength !== undefined) void this.#fill();
  };

  /** The host's changes are announced. Another tab's, and an import, show only in the length. */
  readonly #noteLength = (): void => {
    if (!this.#filling && this.stored.length !== this.#storedLength) this.#noteChange();
  };

  async #fill(): Promise<void> {
    const [session, filling] = [this.#session, (this.#filling = {})];
    this.view.list.reset();
    this.view.inhibitExpansion = this.stored.inhibitExpansion;
    this.#recorded.clear();
    if (session.isOpen) session.unsent.resetEditor();
    const isKnown = ({ id }: StoredEntry): boolean => this.#recorded.has(id);
    const refresh = (entry: StoredEntry): void => void this.view.list.refresh(entry);
    for await (const page of merged(this.mirror, this.stored.list, session.ownArchive(), {
      isKnown,
      refresh,
    })) {
      if (this.#filling !== filling) return;
      this.view.list.prepend(page);
      this.#progress.notify();
    }
    if (this.#filling !== filling) return;
    [this.#filling, this.#storedLength] = [undefined, this.stored.length];
    this.#progress.notify();
  }

  #store(change: ListChange): void {
    if (change.type !== 'append') return;
    const { entries, erased } = change;
    this.lastEntry = entries.at(-1);
    this.#append(entries, erased.length > 0);
  }

  #append(entries: readonly StoredEntry[], erasesDuplicates: boolean): void {
    for (const { id } of entries) this.#recorded.add(id);
    if (!this.isStoring) return;
    this.changeStored(() =>
      this.#session.ownArchive().own(() => this.stored.list.append(entries, erasesDuplicates)),
    );
  }

  #lookUp(number: number): string | undefined {
    if (this.#numbered.has(number) || !this.#source) return this.#numbered.get(number);
    this.#numbered.set(number, undefined);
    this.#lookUps++;
    void this.#source.entry(number).then((line) => {
      this.#numbered.set(number, line);
      this.#lookUps--;
      this.#progress.notify();
    });
    return undefined;
  }
}
