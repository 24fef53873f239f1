import { identified, type Run } from '../../../history/entry.js';
import type { EntryList } from '../../../history/list/entry-list.js';
import type { Archive } from '../../../history/store/archive.js';
import type { MergedHistory } from './merged-history.js';

/** The storage behind the merged history: the page's own, with the shell told of what concerns it. */
export class MergedArchive implements Archive {
  readonly #history: MergedHistory;
  readonly #own: () => Archive;

  constructor(history: MergedHistory, own: () => Archive) {
    this.#history = history;
    this.#own = own;
  }

  get foreign(): EntryList {
    return this.#own().foreign;
  }

  get loading(): boolean {
    return this.#history.isLoading;
  }

  readonly progress = (): Promise<void> => this.#history.progress();

  async loaded(): Promise<void> {
    while (this.loading) await this.progress();
  }

  readonly own = <Result>(add: () => Result): Result => add();

  startCommand(id: number): (run: Run) => void {
    this.#history.noteRun(id);
    const setStored = this.#own().startCommand(id);
    const { list } = this.#history.view;
    return (run) => {
      this.#history.changeStored(() => setStored(run));
      const entry = list.get(list.offsetOfId(id));
      if (entry) list.refresh(identified({ ...entry, ...run }));
    };
  }

  forget(line: string): void {
    this.#history.forget(line);
    this.#history.changeStored(() => this.#own().forget(line));
  }

  keep(line: string): void {
    const { list } = this.#history.view;
    this.#history.changeStored(() => this.#own().keep(line));
    const newest = list.get(list.find(line, 'whole', 'backward', Infinity));
    if (newest) list.refresh({ ...newest, isKept: true });
  }

  // The rest is about the store alone.
  readonly withheld: Archive['withheld'] = (text) => this.#own().withheld(text);
  readonly writing: Archive['writing'] = () => this.#own().writing();
  readonly pinNumbers: Archive['pinNumbers'] = () => this.#own().pinNumbers();
  readonly commit: Archive['commit'] = () => this.#own().commit();
  readonly append: Archive['append'] = (name) => this.#own().append(name);
  readonly readNew: Archive['readNew'] = (name) => this.#own().readNew(name);
  readonly read: Archive['read'] = (name) => this.#own().read(name);
  readonly write: Archive['write'] = (name) => this.#own().write(name);
}
