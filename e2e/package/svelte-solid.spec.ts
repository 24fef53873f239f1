/** The components that docs/frameworks.md gives for Svelte and Solid, from the tarball. */
import { join } from 'node:path';
import { terminal } from '../../src/playwright/index.js';
import { serveFolders } from '../support/site.js';
import { expect, test } from './fixtures.js';
import { pinned, run, runTool, script } from './npm.js';
import { followRecipe, writeFiles } from './recipes.js';

const FRAMEWORKS = {
  Svelte: {
    packages: [
      'svelte@5.63.0',
      '@sveltejs/vite-plugin-svelte@7.4.0',
      'svelte-check@4.8.2',
      pinned('typescript'),
    ],
    plugin: `(await import('@sveltejs/vite-plugin-svelte')).svelte()`,
    main: `import { mount, unmount } from 'svelte';
      import Shell from './Shell.svelte';
      const app = mount(Shell, { target: document.body, props: { isPrivate: location.search === '?private' } });
      window.unmount = () => unmount(app);`,
    compilerOptions: {},
    include: ['Shell.svelte', 'terminal.d.ts'],
    checkTypes: (app) => run(app, 'npx', 'svelte-check', '--fail-on-warnings'),
  },
  Solid: {
    packages: ['solid-js@2.0.5', '@solidjs/web@2.0.4', '@solidjs/vite-plugin@3.0.1'],
    plugin: `(await import('@solidjs/vite-plugin')).default()`,
    main: `import { render } from '@solidjs/web';
      import Shell from './Shell.tsx';
      window.unmount = render(() => <Shell isPrivate={location.search === '?private'} />, document.body);`,
    compilerOptions: { jsx: 'preserve', jsxImportSource: '@solidjs/web' },
    include: ['Shell.tsx'],
    checkTypes: (app) => runTool(app, 'tsc'),
  },
};

const STRICT = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  module: 'preserve',
  moduleResolution: 'bundler',
  target: 'esnext',
};

for (const [name, { packages, plugin, main, compilerOptions, include, checkTypes }] of Object.entries(
  FRAMEWORKS,
)) {
  test(`${name}: types, properties, events, a flag and unmounting @slow`, async ({ newProject, page }) => {
    const project = await newProject(pinned('vite'), ...packages);
    const app = join(project, 'app');
    followRecipe(project, 'frameworks.md', app);
    writeFiles(app, {
      'index.html': '<!doctype html><script type="module" src="./main.jsx"></script>',
      'main.jsx': main,
      'tsconfig.json': JSON.stringify({
        compilerOptions: { ...STRICT, ...compilerOptions },
        include,
      }),
    });
    await checkTypes(app);
    const build = `await (await import('vite')).build({ logLevel: 'error', plugins: [${plugin}] });`;
    await run(app, process.execPath, ...script(build));

    const host = await serveFolders({ '/': join(app, 'dist') });
    const term = terminal(page.locator('history-terminal'));
    try {
      for (const [query, line] of [
        ['', 'kept'],
        ['?private', 'forgotten'],
      ]) {
        await page.goto(`${host.url}/${query}`);
        await term.run(line);
        await term.run('!absent');
        await expect(term).toHaveOutput(
          new RegExp(`^\\[0\\] \\$ ${line}\nyou said ${line}\n[^]*\n\\[1\\] \\$ `),
        );
        await term.press('Control+u');
        await term.locator.evaluate((element) => element.syncHistory());
      }
      await page.goto(host.url);
      expect((await term.run('!!')).line).toBe('kept');

      const element = await term.locator.elementHandle();
      await page.evaluate(() => unmount());
      await expect(element.evaluate((el) => el.run('late'))).rejects.toThrow(/disposed/);
    } finally {
      await host.close();
    }
  });
}
