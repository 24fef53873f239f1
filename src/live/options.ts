import type { MaybeAsync } from '../common/async.js';
import type { JavaScriptOptions } from '../interpreters/javascript/options.js';
import type { PythonOptions } from '../interpreters/python/options.js';
import type { Language } from '../interpreters/shared/languages.js';
import type { SqlOptions } from '../interpreters/sql/interpreter.js';

/** A language's options, or a function that gives them when a reader first runs something. */
export type Setup<Options> = Options | (() => MaybeAsync<Options>);

/** A language runs if it is `language`, or has options here. */
export interface LiveOptions {
  /** The language of the blocks that name none. */
  language?: Language;
  /** Only blocks that match this CSS selector, or are inside an element that does. Default: all. */
  selector?: string;
  python?: Setup<PythonOptions>;
  /** `indexURL` defaults to `'/pglite/'`. */
  sql?: Setup<SqlOptions>;
  javascript?: Setup<JavaScriptOptions>;
}
