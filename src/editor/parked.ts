/** Edited lines as they were left, by position. They are kept in pages, so that a change copies only one. */
import type { EditBuffer } from './state.js';

const PAGE_SIZE = 128;

type ByNumber<Value> = Readonly<Record<number, Value | undefined>>;

export type Parked = ByNumber<ByNumber<EditBuffer>>;

const pageOf = (position: number): number => Math.floor(position / PAGE_SIZE);

export function parkedAt(parked: Parked, position: number): EditBuffer | undefined {
  return parked[pageOf(position)]?.[position];
}

export function withParked(parked: Parked, position: number, buffer: EditBuffer | undefined): Parked {
  if (parkedAt(parked, position) === buffer) return parked;
  const page = pageOf(position);
  return { ...parked, [page]: { ...parked[page], [position]: buffer } };
}
