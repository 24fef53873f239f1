/** The text inside the tag, without the indentation that the HTML around it gave it. */
export function greetingOf(host: HTMLElement): string {
  const shown = [...host.childNodes].filter(
    (node) => node.nodeType !== Node.COMMENT_NODE && !['SCRIPT', 'STYLE'].includes(node.nodeName),
  );
  const rows = shown
    .map((node) => node.textContent)
    .join('')
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split('\n');
  const indent = rows.reduce(
    (least, row) => (row.trim() ? Math.min(least, row.search(/\S/)) : least),
    Infinity,
  );
  return rows.map((row) => row.slice(indent)).join('\n');
}
