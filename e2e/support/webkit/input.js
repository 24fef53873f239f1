/** Playwright's keyboard and mouse, as WebDriver's actions. `perform` sends those of one device. */

/** WebDriver's codes for the keys that are no characters. */
const CODES = {
  Backspace: '\ue003',
  Tab: '\ue004',
  Enter: '\ue006',
  '\n': '\ue006',
  Shift: '\ue008',
  Control: '\ue009',
  Alt: '\ue00a',
  Escape: '\ue00c',
  End: '\ue010',
  Home: '\ue011',
  ArrowLeft: '\ue012',
  ArrowUp: '\ue013',
  ArrowRight: '\ue014',
  ArrowDown: '\ue015',
  Insert: '\ue016',
  Delete: '\ue017',
  F2: '\ue032',
  F7: '\ue037',
  F8: '\ue038',
  Meta: '\ue03d',
};

export function keyboardOf(perform) {
  const actionsOf = (type, keys) => keys.map((key) => ({ type, value: CODES[key] ?? key }));
  const chord = (keys) =>
    perform({
      type: 'key',
      id: 'keyboard',
      actions: [...actionsOf('keyDown', keys), ...actionsOf('keyUp', keys.toReversed())],
    });
  return {
    press: (keys) => chord(keys.split(/(?<=\w)\+/)),
    async type(text) {
      for (const character of text) await chord([character]);
    },
  };
}

export function mouseOf(perform) {
  const act = (action) => perform({ type: 'pointer', id: 'mouse', actions: [action] });
  return {
    move: (x, y) => act({ type: 'pointerMove', x: Math.round(x), y: Math.round(y) }),
    down: () => act({ type: 'pointerDown', button: 0 }),
    up: () => act({ type: 'pointerUp', button: 0 }),
    async click(x, y) {
      await this.move(x, y);
      await this.down();
      await this.up();
    },
  };
}
