import type { Line } from '../editor/index.js';
import { NextLine } from './next-line.js';

/** Keeps the user's unsent lines apart from those of a temporary history. */
export class UnsentLines {
  /** The unsent lines of the history that is in effect. */
  next = new NextLine();
  /** The user's own unsent lines, set aside while there is a temporary history. */
  parked: NextLine | undefined;
  /** The text that a temporary history has left on the line. It is not the user's until they change it. */
  leftover: string | undefined;

  /** Returns true if `line`, which was being edited, stays: a temporary history has ended, and the user had none. */
  setTemporary(isTemporary: boolean, line: Line): boolean {
    const { parked } = this;
    const stays = !isTemporary && parked !== undefined && !parked.peek()?.text && line.text !== '';
    const own = parked ?? this.next;
    [this.next, this.parked] = isTemporary ? [new NextLine(), own] : [own, undefined];
    this.leftover = stays ? line.text : undefined;
    return stays;
  }

  /** Drops the user's own lines. */
  dropOwn(): void {
    this[this.parked ? 'parked' : 'next'] = new NextLine();
  }

  /** Call it after the history was replaced. */
  restart(): void {
    this.next.restart();
    this.parked?.restart();
  }
}
