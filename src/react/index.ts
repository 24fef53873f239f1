/** Types only: `import type {} from 'history-terminal/react'` makes the tags known to React's JSX. */
import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { HistoryTerminal } from '../element/index.js';
import type { Settings } from '../element/settings.js';
import type { HistoryExample } from '../example/history-example.js';
import type { ReplEventMap } from '../session/events.js';

type Kebab<Name extends string> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${Kebab<Rest>}`
  : Name;

type Plain<Value> = Extract<Value, string | number | boolean>;

/** A server can render attributes only, so settings of plain values have those names too. */
type Attributes = {
  [Name in keyof Settings as [Plain<Settings[Name]>] extends [never] ? never : Kebab<Name>]?: Plain<
    Settings[Name]
  >;
};

/** React listens for the event that follows `on`, letter for letter: `onht-done`. */
type Listeners = {
  [Type in keyof ReplEventMap as `on${Type}`]?: (event: ReplEventMap[Type]) => void;
};

type Props = DetailedHTMLProps<HTMLAttributes<HistoryTerminal>, HistoryTerminal> &
  Partial<Settings & Pick<HistoryTerminal, 'cwd'>> &
  Omit<Attributes, keyof Settings> &
  Listeners;

interface ExampleProps extends DetailedHTMLProps<HTMLAttributes<HistoryExample>, HistoryExample> {
  for?: string;
  prompt?: string;
  'continuation-prompt'?: string;
  language?: string;
  'no-move'?: boolean;
  'no-check'?: boolean;
}

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares its tags in this namespace.
  namespace JSX {
    interface IntrinsicElements {
      'history-terminal': Props;
      'history-example': ExampleProps;
    }
  }
}
