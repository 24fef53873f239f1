/** What an open block waits for. */
type Block = 'fi' | 'loop-head' | 'for-body' | 'do' | 'done' | 'in' | 'pattern' | 'esac' | '}' | ')' | ']]';

const OPENERS = new Map<string, Block>([
  ['if', 'fi'],
  ['while', 'do'],
  ['until', 'do'],
  ['for', 'loop-head'],
  ['select', 'loop-head'],
  ['case', 'in'],
  ['{', '}'],
  ['[[', ']]'],
]);
/** A command follows these. */
const LEADERS = ['then', 'elif', 'else', 'do'];
/** These belong to the command that follows, if one does. */
const PREFIXES = ['!', 'time', 'coproc'];
const ASSIGNMENT = /^[A-Za-z_]\w*(?:\[.*\])?\+?=/s;

/** Follows the grammar of one list of commands, as far as is needed to know where it stands. */
export class Blocks {
  /** The words of the last command, without keywords and assignments before it. */
  words: string[] = [];
  /** True after what the shell would refuse, however the text went on. */
  isWrong = false;
  readonly #isZsh: boolean;
  readonly #open: Block[] = [];
  /** True after an operator or a function's head, which a command must follow. */
  #needsCommand = false;
  #needsName = false;
  /** True right after `]]`, `))` or `}`, where zsh needs no `then` or `do`. */
  #followsTest = false;
  /** True after an assignment or a redirection, which make a keyword an ordinary word. */
  #hasBegun = false;
  /** True once the last command has something in it, or has ended with a closing word or bracket. */
  #isUnderWay = false;
  /** The last of its `PREFIXES`. */
  #prefix = '';

  constructor(isZsh: boolean) {
    this.#isZsh = isZsh;
  }

  get isOpen(): boolean {
    return this.#open.length > 0 || this.#needsCommand;
  }

  /** True where the next word is a command's name. */
  get isAtCommand(): boolean {
    return this.words.length === 0 && !['loop-head', 'in', 'pattern', ']]'].includes(this.#top ?? '');
  }

  /** True where a line break ends a command, so that a semicolon can stand for it. */
  get takesSemicolon(): boolean {
    const isAmongWords = ['in', 'pattern', ']]'].includes(this.#top ?? '');
    return (this.#isUnderWay || this.#hasBegun || this.words.length > 0) && !isAmongWords;
  }

  get isInPattern(): boolean {
    return this.#top === 'pattern';
  }

  get isInTest(): boolean {
    return this.#top === ']]';
  }

  get #top(): Block | undefined {
    return this.#open.at(-1);
  }

  word(word: string): void {
    const top = this.#top;
    const followsTest = this.#followsTest;
    // The name of a coprocess comes before its block.
    if (this.#prefix === 'coproc' && this.words.length > 0 && OPENERS.has(word)) this.words = [];
    this.#followsTest = this.#needsCommand = this.#isUnderWay = false;
    if (this.#needsName) [this.#needsName, this.#needsCommand] = [false, true];
    else if (top === ']]') this.#wordOfTest(word);
    else if (top === 'in' || top === 'pattern' || top === 'loop-head') this.#wordOfHead(word, top);
    else if (this.#isZsh && top === '}' && /^[^{\\]*\}$/.test(word)) this.#closeZshBraces();
    else if (this.words.length > 0) this.words.push(word);
    else this.#firstWord(word, followsTest);
  }

  redirection(): void {
    this.#hasBegun = true;
    this.#needsCommand = false;
  }

  /** `;`, `&`, a line break, or an operator that joins two commands. */
  separator(operator: string): void {
    const top = this.#top;
    if (top === ']]' || top === 'in' || top === 'pattern') return;
    if (top === 'loop-head') this.#replace('for-body');
    if (/^;[;&|]/.test(operator) && top === 'esac') this.#replace('pattern');
    if (operator !== '\n') {
      this.isWrong ||= this.#needsCommand;
      this.#needsCommand = ['|', '||', '|&', '&&'].includes(operator);
    }
    this.#endCommand();
  }

  /** `()` after a function's name. */
  functionHead(): void {
    this.#endCommand();
    this.#needsCommand = true;
  }

  /** `(( … ))` or a list in parentheses has ended. In the head of a loop, the body follows. */
  parentheses(): void {
    this.#needsCommand = false;
    if (this.#top === 'loop-head') this.separator(';');
    else this.#followsTest = this.words.length === 0;
    this.#isUnderWay = true;
  }

  openSubshell(): void {
    if (this.#top === 'for-body') this.#open.pop();
    this.#needsCommand = this.#isUnderWay = false;
    this.#open.push(')');
  }

  /** False if the parenthesis closes nothing of this list. */
  closeParenthesis(): boolean {
    if (this.#top === 'pattern') this.#replace('esac');
    else if (this.#top === ')') this.#close(')');
    else return false;
    return true;
  }

  #wordOfTest(word: string): void {
    if (word !== ']]') return;
    this.#close(word);
    this.#followsTest = true;
  }

  /** In the head of a `case` or a `for`, or in a pattern, a keyword counts at one place only. */
  #wordOfHead(word: string, top: Block): void {
    const count = this.words.length;
    if (top === 'in' && word === 'in' && count > 0) this.#replace('pattern');
    else if (top === 'loop-head' && word === 'do' && count === 1) this.#replace('done');
    else if (top === 'pattern' && word === 'esac' && count === 0) this.#close(top);
    else this.words.push(word);
  }

  /** zsh needs no semicolon before the brace, nor even a space. */
  #closeZshBraces(): void {
    this.#close('}');
    this.#followsTest = true;
  }

  #firstWord(word: string, followsTest: boolean): void {
    // The `in` of a loop may stand on a row of its own.
    if (this.#top === 'for-body' && word === 'in') {
      this.#replace('loop-head');
      this.words = ['', word];
      return;
    }
    const isKeyword = ['then', 'do', 'else', 'elif', 'fi', 'done'].includes(word);
    const isShortForm = this.#isZsh && followsTest && !isKeyword && ['fi', 'do'].includes(this.#top ?? '');
    // Without `do`, one command is the body of a `for` in zsh, and braces are in bash too.
    if (isShortForm || (this.#top === 'for-body' && word !== 'do')) this.#open.pop();
    const opened = OPENERS.get(word);
    if (ASSIGNMENT.test(word)) this.#hasBegun = true;
    else if (this.#hasBegun) this.words.push(word);
    else if (opened) this.#open.push(opened);
    else if (word === 'do' && (this.#top === 'do' || this.#top === 'for-body')) this.#replace('done');
    else if (word === 'fi' || word === 'done' || word === 'esac' || word === '}') this.#close(word);
    else if (word === 'function') this.#needsName = true;
    else if (PREFIXES.includes(word) || (word === '-p' && this.#prefix === 'time')) {
      [this.#prefix, this.#isUnderWay] = [word, true];
    } else if (!LEADERS.includes(word)) this.words.push(word);
  }

  #close(block: Block): void {
    this.isWrong ||= this.#open.pop() !== block;
    this.#endCommand();
    this.#isUnderWay = true;
  }

  #replace(block: Block): void {
    this.#open.splice(-1, 1, block);
    this.#endCommand();
  }

  #endCommand(): void {
    this.words = [];
    this.#prefix = '';
    this.#hasBegun = this.#followsTest = this.#isUnderWay = false;
  }
}
