/**
 * What the page and the shell's hook (setup/hook.bash, setup/hook.zsh) say to each other.
 *
 * The shell writes marks: `ESC ] 7717 ; key ; type ; fields… BEL`, with fields percent-encoded.
 *
 * | Type    | Fields                                         | Means                                             |
 * | ------- | ---------------------------------------------- | ------------------------------------------------- |
 * | `boot`  |                                                | It waits for the hook's source, and has no key    |
 * | `unfit` | why                                            | The hook cannot work in this shell                |
 * | `ready` | id, shell, status, PS1, PS2, the answer…       | It waits for a request, and has answered this one |
 * | `run`   | the text that ends the echo, the line's start  | It echoes a line, and then runs it                |
 * | `hide`  | the text that ends what is hidden              | Its line editor draws something                   |
 * | `exit`  | status                                         | It exits, once any key has confirmed this         |
 *
 * The page writes requests, and only after `ready`. Whatever the shell reads before one is type-ahead.
 *
 * | Type       | Fields after the id              | The answer                                         |
 * | ---------- | -------------------------------- | -------------------------------------------------- |
 * | `run`      | the line                         | None, when the line has ended                      |
 * | `sync`     |                                  | The type-ahead                                     |
 * | `cancel`   |                                  | None. It drops the type-ahead, with half a request |
 * | `complete` | role, word, command, its words…  | A style, and the candidates                        |
 *
 * The styles: `files` need quoting, `words` a space, `bare` nothing. `quoted` replace the whole word.
 */

export const CTRL_C = '\x03';
export const MARK_START = '\x1b]7717;';
export const MARK_END = '\x07';
export const REQUEST_END = '\x1f';
/** Two keys that the hook binds: they put the requested line into the shell's editor, and accept it. */
export const ENTER_LINE = '\x1b[9001~\x1b[9002~';

const SEPARATOR = '\x1e';

export interface Mark {
  readonly key: string;
  readonly type: string;
  readonly fields: readonly string[];
}

export interface Ready {
  /** That of the request which is answered, or whose line has ended. */
  readonly id: string;
  readonly isZsh: boolean;
  readonly status: number;
  readonly prompt: string;
  readonly continuationPrompt: string;
  readonly answer: readonly string[];
}

/** `body` is what stands between the start and the end of a mark. */
export function parseMark(body: string): Mark {
  const decode = (field: string): string =>
    field.replace(/%([0-7][\dA-F])/g, (_escape, code: string) => String.fromCharCode(parseInt(code, 16)));
  const [key = '', type = '', ...fields] = body.split(';').map(decode);
  return { key, type, fields };
}

export function readyOf({ fields }: Mark): Ready {
  const [id = '', shell, status, prompt = '', continuationPrompt = '', ...answer] = fields;
  return { id, isZsh: shell === 'zsh', status: Number(status), prompt, continuationPrompt, answer };
}

/** The count comes last, so that the shell finds a request after any type-ahead, and never takes half of one. */
export function request(fields: readonly string[]): string {
  // The terminal driver would act on control characters. `printf %b` undoes this.
  const escaped = fields.map((field) =>
    field.replace(/[\x00-\x1f\x7f\\]/g, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`),
  );
  return ['', ...escaped, `ht:${fields.length}`].join(SEPARATOR) + REQUEST_END;
}

export function randomKey(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(12));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
