/** A Vite plugin that gives the demo site the README and the docs as pages, under `docs/`. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Marked } from 'marked';
import { ROOT } from './build/entries.js';

const inFolder = (folder) => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);
const read = (path) => readFileSync(join(ROOT, path));
const servedAs = (path) =>
  basename(path)
    .replace('README.md', 'index.md')
    .replace(/\.md\b/, '.html');

const markdown = new Marked({
  walkTokens(token) {
    if (token.href && !/^(https?:|#)/.test(token.href)) token.href = servedAs(token.href);
  },
  renderer: {
    heading({ tokens, depth, text }) {
      const id = text
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-');
      return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
  },
});

function page(path) {
  const text = String(read(path));
  const fields = { title: /^# (.*)/.exec(text)[1].replaceAll('`', ''), content: markdown.parse(text) };
  return String(read('demo/docs/page.html')).replace(/\{\{(\w+)\}\}/g, (_mark, name) => fields[name]);
}

/** A function for the contents of each file of the site. */
function files() {
  const sources = [
    'README.md',
    'CHANGELOG.md',
    'CONTRIBUTING.md',
    ...inFolder('docs'),
    'demo/shared/site.css',
    'demo/docs/style.css',
  ];
  return new Map(
    sources.map((path) => [`docs/${servedAs(path)}`, () => (path.endsWith('.md') ? page(path) : read(path))]),
  );
}

const TYPES = { html: 'text/html', css: 'text/css', png: 'image/png', gif: 'image/gif' };

export function demoDocs() {
  return {
    name: 'demo-docs',
    configureServer({ middlewares }) {
      middlewares.use(({ url }, response, next) => {
        const contents = url.startsWith('/docs/') && files().get(url.slice(1));
        if (contents) response.setHeader('content-type', TYPES[url.split('.').at(-1)]).end(contents());
        else next();
      });
    },
    generateBundle() {
      for (const [fileName, contents] of files())
        this.emitFile({ type: 'asset', fileName, source: contents() });
    },
  };
}
