/** No script can tell a proxy from its target. `inspect` knows those that its own class has made. */
import { Proxy as KnownProxy } from 'node-inspect-extracted';
import { apply, construct, intercept, type Native } from '../../shared/intercept.js';

// The package's types leave out the static methods.
const { revocable, getProxyDetails } = KnownProxy as unknown as Record<
  'revocable' | 'getProxyDetails',
  Native
>;

/** Call it last, so that the prompt's own proxies stay unknown. */
export function trackProxies(): void {
  intercept(Proxy, 'revocable', { apply: (_native, _self, args) => apply(revocable, KnownProxy, args) });
  intercept(globalThis, 'Proxy', { construct: (_native, args) => construct(KnownProxy, args) });
}

export const isProxy = (value: unknown): boolean => getProxyDetails(value) !== undefined;

/** Without `showProxy`, Node 20 shows a proxy's target, and later versions put `Proxy(…)` around it. */
export const withoutProxyMarks = (text: string): string =>
  text.replaceAll('\x1b[36mProxy(\x1b[39m', '').replaceAll('\x1b[36m)\x1b[39m', '');
