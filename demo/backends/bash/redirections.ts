/** Follows a command's redirections, to tell where its streams lead. */
import { SCREEN } from './devices.js';
import { textOf, type Command } from './syntax.js';

export type Redirection = Command['redirections'][number];

/** By descriptor: the device or file that a stream leads to. A pipe, or anything unknown, is undefined. */
export type Routes = readonly [input?: string, output?: string, error?: string];

export const [INPUT, OUTPUT, ERROR] = [0, 1, 2] as const;

export function without(routes: Routes, ...descriptors: number[]): Routes {
  const route = (fd: number): string | undefined => (descriptors.includes(fd) ? undefined : routes[fd]);
  return [route(INPUT), route(OUTPUT), route(ERROR)];
}

export function writesFile({ operator }: Redirection): boolean {
  return /^&?>[>|]?$/.test(operator);
}

/** `opened` are the files that they have opened, in order. It counts only if none is missing. */
export function routesAfter(
  redirections: readonly Redirection[],
  before: Routes,
  opened: readonly string[] = [],
): Routes {
  const files = opened.length === redirections.filter(writesFile).length ? [...opened] : [];
  const routes = [...before];
  for (const redirection of redirections) {
    const { fd, fdVariable, operator, target } = redirection;
    const name = target.type === 'Word' ? textOf(target) : '';
    const file = writesFile(redirection) ? files.shift() : undefined;
    if (fdVariable) continue;
    if (operator.startsWith('<')) routes[fd ?? INPUT] = name === SCREEN ? SCREEN : undefined;
    else if (operator === '>&' && /^[\d-]+$/.test(name)) routes[fd ?? OUTPUT] = routes[Number(name)];
    else if (operator.includes('&') && fd === null) routes[OUTPUT] = routes[ERROR] = file;
    else routes[fd ?? OUTPUT] = file;
  }
  return [routes[INPUT], routes[OUTPUT], routes[ERROR]];
}

/** True if their targets run no code, and expand to the same name twice. */
export function arePlain(redirections: readonly Redirection[]): boolean {
  return !/Substitution|Arithmetic|RANDOM|SECONDS/.test(JSON.stringify(redirections));
}

/** `>file` as `>file >>file`. At a command's end, just-bash would otherwise overwrite what is already there. */
export function appending(redirections: readonly Redirection[]): Redirection[] {
  return redirections.flatMap((first): Redirection[] => {
    if (!writesFile(first) || first.operator.endsWith('>>') || first.fdVariable) return [first];
    return [first, { ...first, operator: first.operator === '&>' ? '&>>' : '>>' }];
  });
}

export function redirectionTo(path: string, fd: number, operator: Redirection['operator']): Redirection {
  return {
    type: 'Redirection',
    fd,
    operator,
    target: { type: 'Word', parts: [{ type: 'SingleQuoted', value: path }] },
  };
}
