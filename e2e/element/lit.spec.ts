import { expect, test } from '../support/test.js';

test('a clone has the attributes and none of the state', async ({ open, page }) => {
  const term = await open('<history-terminal prompt="> " rows="3"></history-terminal>');
  await term.run('original');
  const screen = await page.evaluate(async () => {
    const clone = document.body.appendChild(el.cloneNode(true));
    await Promise.all([clone.updateComplete, clone.ready]);
    return clone.screenText();
  });
  expect(screen).toBe('> ');
});

test('a flag whose attribute is "false" is off', async ({ open, page }) => {
  await open('<history-terminal no-persist="false" no-builtins="true" no-suggestions></history-terminal>');
  expect(await page.evaluate(() => [el.noPersist, el.noBuiltins, el.noSuggestions])).toEqual([
    false,
    true,
    true,
  ]);
});

test('a subclass has its own properties, defaults and life cycle', async ({ open, page }) => {
  await open('');
  const found = await page.evaluate(async () => {
    class ShellTerminal extends HistoryTerminal {
      static properties = { user: {} };
      constructor() {
        super();
        this.backend = backend;
      }
      willUpdate() {
        this.prompt = `${this.user}$ `;
        this.label = this.user;
      }
    }
    customElements.define('shell-terminal', ShellTerminal);
    const shell = document.createElement('shell-terminal');
    shell.setAttribute('user', 'ann');
    document.body.append(shell);
    await shell.run('a');
    shell.user = 'bob';
    await shell.updateComplete;
    await shell.write('');
    return [shell.screenText(), shell.terminal.textarea.ariaLabel];
  });
  expect(found).toEqual(['ann$ a\nran a\nbob$ ', 'bob']);
});

test('an attribute that is set after the upgrade outranks a property from before it', async ({
  open,
  page,
}) => {
  await open('');
  const prompt = await page.evaluate(() => {
    const element = document.implementation.createHTMLDocument().createElement('history-terminal');
    element.prompt = 'early';
    customElements.upgrade(document.adoptNode(element));
    element.setAttribute('prompt', 'late');
    return element.prompt;
  });
  expect(prompt).toBe('late');
});

test('a folder that is set before the upgrade is taken over', async ({ open, page }) => {
  await open('');
  const folders = await page.evaluate(async () => {
    const element = document.implementation.createHTMLDocument().createElement('history-terminal');
    element.cwd = '/early';
    customElements.upgrade(document.adoptNode(element));
    const { cwd } = await element.run('a');
    element.cwd = undefined;
    return [cwd, element.cwd];
  });
  expect(folders).toEqual(['/early', null]);
});

test("takes a reactive controller, as any of Lit's elements does", async ({ open, page }) => {
  await open();
  await page.evaluate(() => {
    el.addController({ hostConnected: () => lines.push('in'), hostDisconnected: () => lines.push('out') });
    el.remove();
  });
  expect(await page.evaluate('lines')).toEqual(['in', 'out']);
});

test('a subclass can write from its first update, outside the page too', async ({ open, page }) => {
  await open('');
  const screen = await page.evaluate(async () => {
    class GreetingTerminal extends HistoryTerminal {
      firstUpdated() {
        this.written = this.write('hello\n');
      }
    }
    customElements.define('greeting-terminal', GreetingTerminal);
    const element = new GreetingTerminal();
    await element.write('world\n');
    document.body.append(element);
    await Promise.all([element.written, element.ready]);
    return element.screenText();
  });
  expect(screen).toBe('hello\nworld\n$ ');
});

test("a subclass's fields are its defaults, and attributes override them", async ({ open, page }) => {
  await open('<field-terminal label="Mine"></field-terminal>');
  const found = await page.evaluate(async () => {
    class FieldTerminal extends HistoryTerminal {
      prompt = '> ';
      backend = backend;
      label = 'Field';
      rows = 3;
    }
    customElements.define('field-terminal', FieldTerminal);
    const [upgraded, made] = [document.querySelector('field-terminal'), new FieldTerminal()];
    await Promise.all([upgraded.run('a'), made.run('b')]);
    made.prompt = '% ';
    await made.write('');
    return [upgraded, made].map((one) => [one.screenText(), one.label, one.terminal.rows]);
  });
  expect(found).toEqual([
    ['> a\nran a\n> ', 'Mine', 3],
    ['> b\nran b\n% ', 'Field', 3],
  ]);
});

test('a shadow root from a server is replaced', async ({ open, page }) => {
  const frame =
    '<div class="frame"><div class="placeholder"><slot></slot></div><div class="screen"></div></div>';
  const term = await open(
    `<history-terminal><template shadowrootmode="open">${frame}</template></history-terminal>`,
  );
  await term.run('ls');
  await expect(page.getByText('ran ls')).toBeVisible();
  await expect(page.locator('.frame')).toHaveCount(1);
});
