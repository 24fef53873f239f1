/** The characters that a key press stands for. */

type Key = Pick<KeyboardEvent, 'key' | 'code' | 'shiftKey'>;

/** What these keys type on a US keyboard, alone and with Shift. */
const US_SYMBOLS: Partial<Record<string, string>> = {
  Comma: ',<',
  Period: '.>',
  Slash: '/?',
  Minus: '-_',
  Equal: '=+',
  Backslash: '\\|',
  BracketLeft: '[{',
  BracketRight: ']}',
  Backquote: '`~',
};

/** The key's ASCII character, or else the one that it has on a US keyboard, so that shortcuts work in every script. */
export function asciiOf(event: Key): string | undefined {
  if (!isCharacter(event.key)) return undefined;
  return event.key < '\x7f' ? event.key : usCharacterOf(event);
}

export function usCharacterOf({ code, shiftKey }: Key): string | undefined {
  const [, letter, digit] = /^(?:Key([A-Z])|Digit(\d))$/.exec(code) ?? [];
  if (letter) return shiftKey ? letter : letter.toLowerCase();
  if (digit) return shiftKey ? ')!@#$%^&*('[Number(digit)] : digit;
  return US_SYMBOLS[code]?.[Number(shiftKey)];
}

export function isCharacter(key: string): boolean {
  return /^\P{Cc}$/u.test(key);
}
