/** Data cannot drive the terminal: control characters other than tabs and line breaks are spelled out. */
export function spelledOut(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (control) => {
    const code = control.charCodeAt(0).toString(16).toUpperCase();
    if (control === '\r') return '\\r';
    return control < '\x80' ? `\\x${code.padStart(2, '0')}` : `\\u${code.padStart(4, '0')}`;
  });
}
