const CSS_TEMPLATE = /(?<=\/\* css \*\/ `)[^`]*/g;

const compact = (css) => css.replace(/\/\*[^]*?\*\/|\n\s*|(?<=[:;,{]) | (?=\{)/g, '').replaceAll(';}', '}');

/** A plugin that takes comments and spare blanks out of the templates that are marked as CSS. No minifier looks into them. */
export function compactCss() {
  return {
    name: 'compact-css',
    enforce: 'pre',
    transform: (code) => (code.includes('/* css */') ? code.replace(CSS_TEMPLATE, compact) : undefined),
  };
}
