/** An escaped character, a string or `${…}`, in which operators and brackets mean nothing. */
const QUOTED = /\\.|\$'(?:[^'\\]+|\\.)*'?|'[^']*'?|"(?:[^"\\]+|\\.)*"?|\$\{[^{}'"]*\}/g;
/** Its `;;` ends no case. */
const ARITHMETIC = /\(\([^()]*\)\)/g;
/** An operator, a bracket with the sign that leads it, or a word. */
const TOKEN = /;[;&]|[$<>=@*+?!]?\(|(?:[^\s;&|()](?!\())+|\S/g;

/**
 * Where the next word stands: where a `command` is due, where none is due but a `keyword` still counts, among
 * `argument`s, or as the name after `for` or `function`.
 */
type Place = 'command' | 'keyword' | 'argument' | 'for' | 'function';

/** What is open. `(` holds commands, and so does `$(`, which is part of a word. The others hold words or patterns. */
type Construct = '(' | '$(' | '=(' | '[[' | 'case';

/** Follows just enough of the shell's grammar to tell whether a line break ends a command. */
export class Grammar {
  #place: Place = 'command';
  #previous = '';
  /** The last token, with the one before if they make one operator. */
  #ending = '';
  readonly #open: Construct[] = [];
  /** How many conditions, loops and groups are open. */
  #blocks = 0;

  /** False if something is left open. At the end of a command, that means that it was not understood. */
  get isBalanced(): boolean {
    return this.#open.length === 0;
  }

  /** True if a shell would run what it has read, and not ask for another row. */
  get isComplete(): boolean {
    // After the `()` of a function, its body is due.
    return this.isBalanced && this.#blocks === 0 && !/^(?:\||&&|\(\))$/.test(this.#ending);
  }

  /** Reads code that has no comment or here-document in it. */
  read(code: string): void {
    for (const [token] of code.replace(QUOTED, '_').replace(ARITHMETIC, '((_))').matchAll(TOKEN)) {
      this.#place = this.#placeAfter(token);
      this.#ending = /^(?:&&|\(\))$/.test(this.#previous + token) ? this.#previous + token : token;
      this.#previous = token;
    }
  }

  /** Reads a line break. True if it ends a command, so that a semicolon can stand for it. */
  breakLine(): boolean {
    const endsCommand = this.#place !== 'command' && !this.#isAmongWords;
    this.#place = 'command';
    return endsCommand;
  }

  get #isAmongWords(): boolean {
    const inner = this.#open.at(-1);
    return inner === '=(' || inner === '[[' || inner === 'case';
  }

  #placeAfter(token: string): Place {
    const open = this.#open;
    const inner = open.at(-1);
    if (token === '(') {
      // The bracket before a pattern is optional, so it opens nothing.
      if (inner !== 'case') open.push(inner === '[[' ? inner : token);
      return 'command';
    }
    if (token.endsWith('(')) {
      open.push(token === '=(' ? token : '$(');
      return 'command';
    }
    if (token === ')') {
      open.pop();
      // A command is due after a pattern, and after the `()` of a function.
      if (inner === 'case' || this.#previous === '(') return 'command';
      return inner === '(' ? 'keyword' : 'argument';
    }
    if (this.#isAmongWords) {
      // A redirection or a closing backtick may follow with no blank.
      const [word] = token.split(/[<>`]/);
      if ((inner === '[[' && word === ']]') || (inner === 'case' && word === 'esac')) open.pop();
      return 'keyword';
    }
    if (/^;[;&]/.test(token)) open.push('case');
    if (/^[;&|]/.test(token) || this.#place === 'function') return 'command';
    if (this.#place === 'for') return 'keyword';
    if (this.#place === 'argument') return 'argument';
    if (/^(?:if|for|select|while|until|\{)$/.test(token)) this.#blocks++;
    if (/^(?:fi|done|\})(?:[<>]|$)/.test(token)) this.#blocks = Math.max(0, this.#blocks - 1);
    if (token === 'case' || token === '[[') open.push(token);
    if (token === 'for' || token === 'function') return token;
    if (/^(?:do|then|else|elif|if|while|until|\{)$/.test(token)) return 'command';
    // A block may follow a coprocess's name, or the option of `time`.
    if (this.#previous === 'coproc' || (this.#previous === 'time' && token === '-p')) return 'keyword';
    return /^(?:done|fi|esac|time|coproc|[!}])$/.test(token) ? 'keyword' : 'argument';
  }
}
