/** What the reader of examples and their checker both need to know of Python's syntax. */

const STRING_OR_COMMENT = /("""|'''|["'`])(?:\\[^]|(?!\1)[^\\])*\1|#.*/g;

/** A quote that is left opens a string. */
export function withoutStringsAndComments(code: string): string {
  return code.replace(STRING_OR_COMMENT, '');
}

/** What the code's `# doctest:` comments ask for, such as `+SKIP` and `-ELLIPSIS`. */
export function directivesOf(code: string): string[] {
  return (code.match(STRING_OR_COMMENT) ?? [])
    .filter((part) => part.startsWith('#'))
    .flatMap((comment) => comment.split(/#\s*doctest:/)[1]?.match(/[+-]\w+/g) ?? []);
}
