/**
 * psql's prompt. `marks` are `=`, `-` or, where `\if` skips, `@`; then `*` in a transaction or `!` in one that has
 * failed.
 */
export const promptFor = (marks: string): string => `\x1b[1;36mpostgres${marks}#\x1b[m `;
