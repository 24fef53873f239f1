import type { EntryList, ListChange } from '../../history/list/entry-list.js';
import { HistoryLink, type LinkOptions } from './link.js';

/** A terminal that uses a link. */
export interface LinkUser {
  isInPage(): boolean;
  report(error: Error): void;
}

export interface SharedLinkOptions extends Pick<LinkOptions, 'list' | 'store' | 'name' | 'hostIds'> {
  /** The most entries to keep in the store. `null` is as many as the list holds. */
  readonly fileSize: number | null;
}

/**
 * The one link of a list, which all terminals with that `History` use: with a link each, they would
 * store every line once each. It depends on none of them, and closes when the last one leaves.
 */
export class SharedLink<User extends LinkUser> {
  readonly link: HistoryLink;
  readonly users = new Set<User>();
  readonly #list: EntryList;
  #fileSize: number | null;
  /** The user that left last. It is told if a write that was pending then fails. */
  #formerUser: User | undefined;

  /** `early` are changes that the list went through before it was linked. */
  constructor(options: SharedLinkOptions, firstUser: User, early: readonly ListChange[]) {
    this.#list = options.list;
    this.#fileSize = options.fileSize;
    this.users.add(firstUser);
    this.link = new HistoryLink(
      { ...options, fileSize: () => this.fileSize, report: (error) => this.#report(error) },
      early,
    );
  }

  get fileSize(): number {
    return this.#fileSize ?? this.#list.capacity;
  }

  setFileSize(size: number | null): void {
    this.#fileSize = size;
  }

  leave(user: User): void {
    if (!this.users.delete(user) || this.users.size > 0) return;
    this.#formerUser = user;
    this.link.close();
  }

  /** Listens to other tabs only while a user is in the page. */
  updateWatch(): void {
    if ([...this.users].some((user) => user.isInPage())) this.link.resume();
    else this.link.pause();
  }

  /** Tells one terminal, so that the page gets one event. Only from one in the page does it bubble there. */
  #report(error: Error): void {
    const users = [...this.users];
    (users.find((user) => user.isInPage()) ?? users[0] ?? this.#formerUser)?.report(error);
  }
}
