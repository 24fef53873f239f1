import { describe, expect, it } from 'vitest';
import { PageFile } from './page-file.js';

const tagOf = (version) => `<script type="module" src="history-terminal/live.js?v=${version}"></script>`;

const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
};

/** `‸` is where the tag belongs. */
const PAGES = {
  'an ordinary page': '<!doctype html>\r\n<html><head><title>é</title>\r\n‸</head><body>é</body></html>\r\n',
  capitals: '<HTML><HEAD><TITLE>é</TITLE>‸</HEAD ><BODY>',
  'no end of the head': '<!doctype html><meta charset=utf-8><title>é</title>‸<p>é',
  'no head': '<html>‸<body>é',
  'nothing but a head': '<!doctype html><meta http-equiv=refresh content="0;url=a"><title>é</title>‸',
  'a comment': '<html><head><!-- é </head><body> -->‸</head>',
  'a script': '<html><head><script>"é</head><body>"</script>‸</head>',
  'a title': '<html><head><title></head></title>‸</head>',
  'an attribute': '<html><head><meta content="</head>">‸</head>',
  'a pixel for browsers with no scripts': '<html><head><noscript><img src=a></noscript>‸</head>',
  'a base': '<html><head><meta charset=utf-8>‸<base href="/docs/"></head>',
  'a base with no address': '<html><head><base target=_top>‸</head>',
  XHTML:
    '<?xml version="1.0"?>\n<!DOCTYPE html><html xmlns="x"><head><link href="a" />‸</head><body/></html>',
  'our tag as an example': `<html><head>‸</head><!-- ${tagOf('x')} --><textarea>${tagOf('x')}</textarea>`,
};

describe.each(Object.entries(ENCODINGS))('in %s', (_name, encode) => {
  it.each(Object.entries(PAGES))('tags %s, replaces that tag, and keeps every other byte', (_kind, html) => {
    const once = new PageFile(encode(html.replace('‸', '')), 'a.html').withTag(tagOf(1));
    expect(once).toEqual(encode(html.replace('‸', tagOf(1))));
    expect(new PageFile(once, 'a.html').withTag(tagOf(22))).toEqual(encode(html.replace('‸', tagOf(22))));
  });
});

const outlineOf = (html, path = 'a.html') => new PageFile(Buffer.from(html), path).outline;

it('leaves one tag of two', () => {
  const page = new PageFile(Buffer.from(`<html>${tagOf(1)}<p>${tagOf(2)}a`), 'a.html');
  expect(String(page.withTag(tagOf(3)))).toBe(`<html>${tagOf(3)}<p>a`);
});

it('knows that a script may close itself in an XHTML file', () => {
  const html = '<html><head><script src="a"/></head><body/></html>';
  expect(outlineOf(html, 'a.xhtml').tagPlace).toBe(html.indexOf('</head>'));
});

it.each(['', '<div><pre>1</pre></div>', 'google-site-verification: a.html'])(
  'takes %j for a fragment',
  (html) => {
    expect(outlineOf(html).isDocument).toBe(false);
  },
);

it.each([
  ['<div class="doctest highlight-pycon notranslate"><div class="highlight"><pre>', ['pycon']],
  ['<pre><code class="language-sql">', ['sql']],
  ['<pre data-language="js">', ['js']],
  ['<div class="highlight highlight-source-python"><pre>', ['python']],
  ['<pre class="sourceCode python">', ['python']],
  ['<p><code class="language-sql">inline</code></p><pre>', []],
])('finds the language of %s', (html, names) => {
  expect([...outlineOf(html).languageNames]).toEqual(names);
});
