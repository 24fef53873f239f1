export type Language = 'python' | 'sql' | 'javascript';

/** What highlighters call the code and the sessions of each. */
const NAMES: Record<Language, RegExp> = {
  python: /^(?:i?py(?:thon)?3?|pycon3?|python-(?:console|repl)|doctest)$/,
  sql: /^(?:p?sql|p(?:lp)?gsql|postgres(?:ql)?(?:-console)?)$/,
  javascript: /^(?:m?js|javascript|node(?:-repl|jsrepl)?)$/,
};

export const LANGUAGES: readonly Language[] = ['python', 'sql', 'javascript'];

export const TITLES: Record<Language, string> = { python: 'Python', sql: 'SQL', javascript: 'JavaScript' };

export function languageNamed(name: string): Language | undefined {
  return LANGUAGES.find((language) => NAMES[language].test(name.toLowerCase()));
}
