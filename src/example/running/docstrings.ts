/** Has Python run a docstring's examples apart from the rest of the page, as doctest does. */
import type { Backend, CommandIO } from '../../element/index.js';
import { SCOPE_REQUEST, type Origin, type ScopeRequest } from '../../interpreters/python/scope-request.js';
import type { Scratch } from '../../interpreters/shared/scratch.js';
import type { Example } from '../example.js';
import { showsOutput } from '../reading/transcript.js';
import type { Step } from './catch-up.js';
import { Ledger } from './ledger.js';
import { runQuietly } from './quietly.js';

/** What bears the name of an API entry's object: in Sphinx, for a module in Sphinx, and in mkdocstrings. */
const LABEL = 'dl.py > dt, [id^="module-"], .doc-object > :is(.doc-heading, a)[id]';

/** These may be in a docstring's scope, even if the page has changed since. */
const asked = new WeakSet<Scratch>();
const origins = new WeakMap<Example, Origin>();

export function mayHaveDocstrings({ all }: Example, scratch: Scratch): boolean {
  return (
    scratch.language === 'python' &&
    (asked.has(scratch) || all.some((one) => originOf(one).owners.length > 0))
  );
}

/** Takes Python to the scope of the last step, which is a docstring's or the page's. Gives the earlier steps that share it. */
export async function enterScope(
  steps: readonly Step[],
  { scratch, backend, io, stop }: { scratch: Scratch; backend: Backend; io: CommandIO; stop: AbortSignal },
): Promise<Step[]> {
  const names = steps.at(-1)?.example.all.flatMap((one) => originOf(one).owners) ?? [];
  const request: ScopeRequest = {
    packages: [...new Set(names.map((name) => name.replace(/\..*/, '')))],
    blocks: steps.map(blockOf),
  };
  asked.add(scratch);
  scratch.peers = undefined;
  Ledger.of(scratch).countLine();
  await runQuietly({ line: SCOPE_REQUEST + JSON.stringify(request), expected: '' }, backend, io, stop);
  return steps.slice(0, -1).filter((_, index) => scratch.peers?.includes(index) ?? true);
}

function blockOf({ example, commands }: Step): ScopeRequest['blocks'][number] {
  return { ...originOf(example), lines: commands.map(({ line }) => line) };
}

/** It is read once, since each run asks about all examples of the page. */
function originOf(example: Example): Origin {
  let origin = origins.get(example);
  if (origin) return origin;
  const owners = ownersOf(example.element);
  const commands = owners.length > 0 ? example.commands : [];
  origin = { owners, code: commands.map(({ line }) => line), isPlain: !showsOutput(commands) };
  origins.set(example, origin);
  return origin;
}

/** The objects in whose entries it is, from the inside out. */
function ownersOf({ parentElement: parent }: Element): string[] {
  if (!parent) return [];
  // A section that is a module's own tells nothing about its neighbours.
  const parts = [parent, ...[...parent.children].filter((child) => !child.matches('section, .section'))];
  return [...parts.filter((part) => part.matches(LABEL)).map(nameOn), ...ownersOf(parent)];
}

/** With `:no-index:`, Sphinx gives the name only in the signature, and a method's without its class. */
function nameOn(label: Element): string {
  if (label.id) return label.id.replace(/^module-/, '');
  const outer = label.closest('dl.py > dd')?.parentElement?.querySelector(LABEL);
  const prefix = outer ? `${nameOn(outer)}.` : label.querySelector('.descclassname')?.textContent;
  return `${prefix ?? ''}${label.querySelector('.descname')?.textContent ?? ''}`;
}
