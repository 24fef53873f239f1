export const KEYWORDS = (
  'async await break case catch class const continue debugger default delete do else export extends finally for ' +
  'function if import in instanceof let new of return static super switch this throw try typeof var void while yield'
).split(' ');

export const CONSTANTS = ['true', 'false', 'null', 'undefined', 'NaN', 'Infinity'];
