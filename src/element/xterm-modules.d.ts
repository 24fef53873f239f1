// The packages' main files are CommonJS and need a browser. These ES modules also load in Node, but lack types.
declare module '@xterm/xterm/lib/xterm.mjs' {
  export * from '@xterm/xterm';
}
declare module '@xterm/addon-fit/lib/addon-fit.mjs' {
  export * from '@xterm/addon-fit';
}
declare module '@xterm/addon-unicode-graphemes/lib/addon-unicode-graphemes.mjs' {
  export * from '@xterm/addon-unicode-graphemes';
}
declare module '@xterm/addon-web-links/lib/addon-web-links.mjs' {
  export * from '@xterm/addon-web-links';
}
declare module '@xterm/addon-search/lib/addon-search.mjs' {
  export * from '@xterm/addon-search';
}
declare module '@xterm/addon-serialize/lib/addon-serialize.mjs' {
  export * from '@xterm/addon-serialize';
}
