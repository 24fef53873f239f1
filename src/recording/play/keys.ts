/** Playwright's key names, as the `keydown` that a US keyboard gives. */

const MODIFIERS = { Control: 'ctrlKey', Alt: 'altKey', Shift: 'shiftKey', Meta: 'metaKey' } as const;

/** xterm.js tells keys by their legacy code. */
const NAMED_KEYS = new Map<string, number>([
  ...Object.entries({
    Backspace: 8,
    Tab: 9,
    Enter: 13,
    Escape: 27,
    PageUp: 33,
    PageDown: 34,
    End: 35,
    Home: 36,
  }),
  ...Object.entries({ ArrowLeft: 37, ArrowUp: 38, ArrowRight: 39, ArrowDown: 40, Insert: 45, Delete: 46 }),
  ...Array.from({ length: 12 }, (_, index) => [`F${index + 1}`, 112 + index] as const),
]);

/** Each key that types: its `code`, its characters without and with Shift, and its legacy code. */
const TYPING_KEYS: readonly (readonly [string, string, number])[] = [
  ...Array.from(
    'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
    (big, i) => [`Key${big}`, big.toLowerCase() + big, 65 + i] as const,
  ),
  ...Array.from(')!@#$%^&*(', (sign, digit) => [`Digit${digit}`, `${digit}${sign}`, 48 + digit] as const),
  ['Space', '  ', 32],
  ['Semicolon', ';:', 186],
  ['Equal', '=+', 187],
  ['Comma', ',<', 188],
  ['Minus', '-_', 189],
  ['Period', '.>', 190],
  ['Slash', '/?', 191],
  ['Backquote', '`~', 192],
  ['BracketLeft', '[{', 219],
  ['Backslash', '\\|', 220],
  ['BracketRight', ']}', 221],
  ['Quote', '\'"', 222],
];

const CAPTIONS: Partial<Record<string, string>> = {
  Control: 'Ctrl',
  Escape: 'Esc',
  ArrowLeft: '←',
  ArrowUp: '↑',
  ArrowRight: '→',
  ArrowDown: '↓',
  ' ': 'Space',
};

export interface Key {
  readonly event: Omit<KeyboardEventInit, 'keyCode'> & { readonly key: string; readonly keyCode: number };
  /** Such as `Ctrl+R`. */
  readonly caption: string;
}

/** Throws for a name that is no key. */
export function parseKey(name: string): Key {
  const parts = name.split(/\+(?=.)/).map((part) => (part === 'ControlOrMeta' ? controlOrMeta() : part));
  const last = parts.pop() ?? '';
  const modifiers = Object.entries(MODIFIERS).filter(([modifier]) => parts.includes(modifier));
  const key = findKey(last, parts.includes('Shift'));
  if (!key || modifiers.length < parts.length) {
    throw new TypeError(`"${name}" is no key: use a name such as "Enter", "ArrowUp" or "Control+r"`);
  }
  const face = parts.length > 0 && key.key.length === 1 ? key.key.toUpperCase() : key.key;
  return {
    event: { ...key, ...Object.fromEntries(modifiers.map(([, flag]) => [flag, true])) },
    caption: [...parts, face].map((part) => CAPTIONS[part] ?? part).join('+'),
  };
}

function findKey(name: string, withShift: boolean): Key['event'] | undefined {
  const named = NAMED_KEYS.get(name);
  if (named !== undefined) return { key: name, code: name, keyCode: named };
  const found = TYPING_KEYS.find(
    ([code, characters]) => code === name || Array.from(characters).includes(name),
  );
  if (!found) return undefined;
  const [code, characters, keyCode] = found;
  return { key: code === name ? characters.charAt(Number(withShift)) : name, code, keyCode };
}

function controlOrMeta(): string {
  return navigator.userAgent.includes('Mac') ? 'Meta' : 'Control';
}
