/** Tells the name of a file from a host, a method, a time or a version. */

const words = (text: string): string => text.trim().split(/\s+/).join('|');

/** Any other extension needs more evidence. */
const EXTENSIONS = words(`
  asm astro bash bat c cc cfg cjs clj cmake conf cpp cs csproj css csv cts cu cxx dart el elm erl ex exs fish fs go gradle
  graphql h hh hpp hs htm html hxx inc ini ipynb java jl js json jsonc jsonl jsx kt kts less lock lua m md mdx mjs mk ml mm mts
  nim nix php pl pm proto ps1 py pyi pyx r rb rs rst s sass scala scss sh sql svelte svg swift tex tf toml ts tsv tsx txt vue xml
  yaml yml zig zsh`);
const KNOWN_NAME = new RegExp(
  String.raw`(?:[^\s\\/]\.(?:${EXTENSIONS})|(?:^|[\\/])(?:(?:GNU)?[Mm]akefile|[A-Z][a-z]+file|README|LICENSE|\.[a-z]{2}[\w.-]*))$`,
);
const DOMAINS = words(
  'ai app cloud co com de dev edu example gov internal invalid io lan local localhost net org svc test uk',
);
const HOST = new RegExp(String.raw`^[^\\/]*(?:\w\.(?:${DOMAINS})|\w@[\w.-]+)$`, 'i');

const EXTENSION = /\.[a-z]\w{0,15}$/i;
const ROOTED = /^(?:[a-z]:|~|\.{1,2})?[\\/](?!\/)/i;
const NAME_IN_FOLDER = /[\\/][^\\/\p{L}]*\p{L}[^\\/]*$/u;
/** As in `example.com/index.html`. */
const DOTTED_START = /^[\w-]+\.[\w.-]+\//;

export function hasKnownName(path: string): boolean {
  return KNOWN_NAME.test(path);
}

/** `place` is the line and column as they were printed, if any were. `after` is the character that follows. */
export function isFile(path: string, place: string, after: string): boolean {
  // A compiler looks for `<sys/types.h>` elsewhere.
  if (HOST.test(path) || (!place && after === '>')) return false;
  const [isKnown, isInFolder] = [hasKnownName(path), NAME_IN_FOLDER.test(path)];
  if (!place)
    return (
      isInFolder &&
      (ROOTED.test(path) ? isKnown || EXTENSION.test(path) : isKnown && !DOTTED_START.test(path))
    );
  // `(1,2)` may be a call.
  if (isKnown || place.startsWith('(')) return isKnown;
  // A port or an image's tag is one number, with no colon after it.
  const isPlace = after === ':' || /\d\D+\d|line/.test(place);
  const hasExtension = EXTENSION.test(path);
  return isInFolder ? isPlace || hasExtension || ROOTED.test(path) : isPlace && hasExtension;
}

const LABELS = words('error warning warn info debug note fail failed see at in from');
const PROSE = new RegExp(
  [
    // A label, a comment, a bullet or a prompt
    String.raw`^(?:${LABELS}|/+) |^[^\p{L}\p{N}.~_\\/]|[$#%❯] `,
    // A sentence. After a slash, such words are more likely part of a name
    String.raw`^[^\\/]*(?: (?:at|from|in|see)|,) |  |[;=] |[：，。]| ['\x60‘“]`,
    // A program with its arguments, or a second path
    String.raw`/bin/[\w.+-]+ | (?:--?\w|\.{0,2}/)|\.(?:${EXTENSIONS}),? `,
  ].join('|'),
  'iu',
);

/** True if a text is more than a path. */
export function isProse(text: string): boolean {
  return PROSE.test(text);
}
