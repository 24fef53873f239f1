/**
 * How many stored entries each open terminal wants, so that none trims what another needs. Other tabs learn
 * it from the names of Web Locks, which the browser releases even if a tab crashes.
 */
import { privateStoreOf, webLocks, type Place } from './place.js';

/** Marks this page's locks. It ignores them, since one that it has released may still be listed. */
const PAGE = Math.random().toString(36).slice(2);
const LOCK_NAME = /^history-terminal:size:(\w*):(\d+):(.*)$/s;

export interface Claim extends Place {
  readonly size: number;
}

const claims = new Set<() => Claim>();
/** What releases each lock that this page holds. */
const held = new Map<string, () => void>();
let isDue = false;
let isPageHidden = false;

/** Call it when a terminal opens or closes, and when its claim may have changed. */
export function setClaim(claim: () => Claim, isOpen: boolean): void {
  if (isOpen) claims.add(claim);
  else claims.delete(claim);
  if (isDue || !webLocks()) return;
  isDue = true;
  queueMicrotask(publish);
}

/** A page that holds a lock cannot enter the back/forward cache, so call this on `pagehide` and `pageshow`. */
export function setPageHidden(isHidden: boolean): void {
  if (isPageHidden === isHidden) return;
  isPageHidden = isHidden;
  publish();
}

/** The largest size that a terminal of this page claims for a history. */
function largestInPage(place: Place): number {
  let largest = 0;
  for (const claim of currentClaims()) {
    const isSame = claim.name === place.name && privateStoreOf(claim) === privateStoreOf(place);
    if (isSame) largest = Math.max(largest, claim.size);
  }
  return largest;
}

/** The largest size that a terminal of any tab claims for a history. */
export async function largestClaim(place: Place): Promise<number> {
  if (privateStoreOf(place)) return largestInPage(place);
  // A program can change a `History`'s size without its terminal knowing, so the locks may be out of date.
  publish();
  const snapshot = await webLocks()
    ?.query()
    .catch(() => undefined);
  const sizes = (snapshot?.held ?? []).map(({ name = '' }) => {
    const [, page, size, key] = LOCK_NAME.exec(name) ?? [];
    return key === place.name && page !== PAGE ? Number(size) : 0;
  });
  return Math.max(largestInPage(place), ...sizes);
}

function currentClaims(): Claim[] {
  return Array.from(claims, (claim) => claim());
}

function publish(): void {
  isDue = false;
  const shared = isPageHidden ? [] : currentClaims().filter((claim) => !privateStoreOf(claim));
  const wanted = new Set(shared.map(({ size, name }) => `history-terminal:size:${PAGE}:${size}:${name}`));
  for (const [name, release] of held) if (!wanted.has(name) && held.delete(name)) release();
  for (const name of wanted) {
    if (held.has(name)) continue;
    const released = new Promise<void>((resolve) => held.set(name, resolve));
    webLocks()
      ?.request(name, { mode: 'shared' }, () => released)
      .catch(() => undefined);
  }
}
