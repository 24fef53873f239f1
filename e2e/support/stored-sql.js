/** Databases as earlier releases have left them in a browser. */

/** Each path of a running PGlite's data folder, with the file in Base64, or `null` for a folder. */
export function filesOf(database, folder = '/pglite/data') {
  const { FS } = database.Module;
  return FS.readdir(folder)
    .filter((name) => !name.startsWith('.'))
    .map((name) => `${folder}/${name}`)
    .flatMap((path) =>
      FS.isDir(FS.stat(path).mode)
        ? [[path, null], ...filesOf(database, path)]
        : [[path, Buffer.from(FS.readFile(path)).toString('base64')]],
    );
}

export function storeAsFormat1(page, name, files) {
  async function store([key, json]) {
    const opening = indexedDB.open(key, 1);
    opening.onupgradeneeded = () => {
      const files = opening.result.createObjectStore('files');
      for (const [path, text] of JSON.parse(json))
        files.put(text === null ? null : Uint8Array.fromBase64(text), path);
    };
    await new Promise((onsuccess, onerror) => Object.assign(opening, { onsuccess, onerror }));
    opening.result.close();
  }
  return page.evaluate(store, [`history-terminal-sql:${name}`, JSON.stringify(files)]);
}
