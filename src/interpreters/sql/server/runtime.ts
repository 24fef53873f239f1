/** All that reaches past PGlite's documented interface, into its WebAssembly program and Emscripten's file system. */
import type { MemoryFS } from '@electric-sql/pglite';

export type ModuleOptions = Parameters<MemoryFS['init']>[1];

/** A folder, a file or a link. A file's `contents` may be longer than its `usedBytes`. */
export interface FileNode {
  readonly contents?: Uint8Array | Int8Array | Record<string, FileNode>;
  readonly usedBytes?: number;
}

type Write = (
  stream: { node: FileNode },
  buffer: Uint8Array,
  offset: number,
  length: number,
  position: number,
) => number;

/** Emscripten's own types are not installed. */
export interface FileSystem {
  lookupPath(path: string, options: { follow: boolean }): { node: FileNode };
  mkdirTree(path: string, mode: number): void;
  writeFile(path: string, contents: Uint8Array): void;
  readFile(path: string): Uint8Array<ArrayBuffer>;
  readdir(path: string): string[];
  unlink(path: string): void;
  rename(from: string, to: string): void;
  open(path: string, flags: string): { node: FileNode };
  close(stream: { node: FileNode }): void;
  write: Write;
}

interface Program {
  readonly HEAPU8: Uint8Array<ArrayBuffer>;
  readonly FS: FileSystem;
  readonly MEMFS: {
    ops_table: { file: { stream: { write: Write } } };
    resizeFileStorage: (node: FileNode, size: number) => void;
  };
  // The addresses of variables.
  readonly _InterruptPending: number;
  readonly _QueryCancelPending: number;
  readonly _MyLatch: number;
  _PostgresMainLoopOnce: () => void;
  stackRestore: (pointer: number) => void;
  _StartTransactionCommand(): void;
  _CommitTransactionCommand(): void;
  _relation_open(oid: number, lock: number): number;
  _relation_close(relation: number, lock: number): void;
  _FlushRelationBuffers(relation: number): void;
  _GetConfigOption(name: number, missingIsOk: number, restrict: number): number;
  _SetConfigOption(name: number, value: number, context: number, source: number): void;
  _find_option(name: number, create: number, skipErrors: number, errorLevel: number): number;
  _free(pointer: number): void;
  stringToNewUTF8(text: string): number;
  UTF8ToString(pointer: number): string;
}

const UNSUPPORTED = 'this version of PGlite is not supported';
const LIBRARIES = '/pglite/lib/postgresql';
/** What a library gets from the loader, and not from the program. */
const FROM_LOADER = /^(invoke_|__memory_base$|__table_base$)/;
/**
 * Calls that busy code makes: for the time, for files, and for each expression of PL/pgSQL. Only these let a signal in,
 * so a statement that makes none, such as a cross join in memory, ends only by a restart.
 */
const FREQUENT_CALLS = [
  'clock_time_get',
  'emscripten_date_now',
  'emscripten_get_now',
  'fd_pread',
  'fd_pwrite',
];
const PLPGSQL_CALL = 'CachedPlanIsSimplyValid';
const PLPGSQL_CALLS_PER_CHECK = 1024;
/** The status of the exception that takes an ordinary SQL error back to the main loop. */
const SQL_ERROR = 100;
const ACCESS_SHARE_LOCK = 1;
/** `PGC_BACKEND` and `PGC_S_OVERRIDE`: how a server sets what a connection has asked for. */
const AT_CONNECTION = [4, 10] as const;
/** A setting starts with its name. Those that differ from their default form a ring, through a link this far in. */
const LINK_OFFSET = 68;

export class Runtime {
  /** What tells this build from any other: the program's constants, and the files that come with it. */
  readonly build: BufferSource[] = [];
  #options: object = {};
  #imports: WebAssembly.ModuleImports = {};
  #exports: WebAssembly.Exports = {};
  #alarmTime = Infinity;
  #isCancelled: (() => boolean) | undefined;

  get fs(): FileSystem {
    return this.#program.FS;
  }

  /** Gives the options that let this object into the program, once it is made from them. */
  hookInto(options: ModuleOptions): ModuleOptions {
    const { instantiateWasm, getPreloadedPackage, wasmMemory } = options as Loading;
    const hooks: Loading = {
      wasmMemory,
      getPreloadedPackage: (name, size) => {
        const files = getPreloadedPackage(name, size);
        this.build[0] = files;
        return files;
      },
      instantiateWasm: (imports, done) => {
        this.#hookImports(imports);
        return instantiateWasm(imports, (instance, module) => {
          this.#exports = instance.exports;
          this.build[1] = wasmMemory.buffer.slice(0, Number(this.#exports.__heap_base));
          done(instance, module);
        });
      },
    };
    return (this.#options = { ...options, ...hooks });
  }

  /** Call it once the program is made, before PostgreSQL starts. */
  prepare(): void {
    this.#stopAtCrash();
    this.#removeBrokenLibraries();
    const call = this.#imports[PLPGSQL_CALL];
    let calls = 0;
    this.#imports[PLPGSQL_CALL] = before(call, () => ++calls % PLPGSQL_CALLS_PER_CHECK || this.#signal());
  }

  /** Does what signals do for a real server: while `work` runs, timeouts expire and the statement can be cancelled. */
  withSignals<Result>(isCancelled: () => boolean, work: () => Result): Result {
    this.#isCancelled = isCancelled;
    try {
      return work();
    } finally {
      this.#isCancelled = undefined;
      this.#program.HEAPU8[this.#program._QueryCancelPending] = 0;
    }
  }

  /** Tells of each write to a file, and of each file that is cut short. */
  watchFiles(
    onWrite: (node: FileNode, start: number, end: number) => void,
    onCut: (node: FileNode) => void,
  ): void {
    const { MEMFS } = this.#program;
    const { resizeFileStorage } = MEMFS;
    const { write } = MEMFS.ops_table.file.stream;
    MEMFS.ops_table.file.stream.write = (...request) => {
      const [{ node }, , , length, position] = request;
      onWrite(node, position, position + length);
      return write(...request);
    };
    MEMFS.resizeFileStorage = (node, size) => {
      if (size < (node.usedBytes ?? 0)) onCut(node);
      resizeFileStorage(node, size);
    };
  }

  /** A setting in its base unit. Unlike `show`, it leaves a transaction as it is. */
  setting(name: string): string {
    const program = this.#program;
    return this.#withText(name, (text) => program.UTF8ToString(program._GetConfigOption(text, 1, 0)));
  }

  /** The names of settings such as `app.user_id`, which no view lists. */
  customSettings(): string[] {
    const program = this.#program;
    const memory = (address: number): number => new DataView(program.HEAPU8.buffer).getUint32(address, true);
    const linkOf = (name: number): number => program._find_option(name, 0, 1, 0) + LINK_OFFSET;
    const first = this.#withText('max_stack_depth', linkOf);
    if (memory(memory(first) + 4) !== first) throw new Error(UNSUPPORTED);

    const names: string[] = [];
    for (let link = memory(first); link !== first; link = memory(link)) {
      const name = memory(link - LINK_OFFSET);
      // The ring's head is in no setting.
      if (name < program.HEAPU8.length && linkOf(name) === link) names.unshift(program.UTF8ToString(name));
    }
    return names.filter((name) => name.includes('.'));
  }

  /** A server notes who has connected. Without that, `reset session authorization` has nobody to go back to. */
  connectAs(user: string): void {
    const program = this.#program;
    program._StartTransactionCommand();
    this.#withText('session_authorization', (name) =>
      this.#withText(user, (value) => program._SetConfigOption(name, value, ...AT_CONNECTION)),
    );
    program._CommitTransactionCommand();
  }

  /** Writes the pages of temporary tables, which no checkpoint does. */
  flushRelations(oids: readonly number[]): void {
    const program = this.#program;
    for (const oid of oids) {
      program._StartTransactionCommand();
      const relation = program._relation_open(oid, ACCESS_SHARE_LOCK);
      program._FlushRelationBuffers(relation);
      program._relation_close(relation, ACCESS_SHARE_LOCK);
      program._CommitTransactionCommand();
    }
  }

  get #program(): Program {
    // Emscripten turns the object of options into the program's.
    return this.#options as Program;
  }

  #withText<Result>(text: string, use: (pointer: number) => Result): Result {
    const pointer = this.#program.stringToNewUTF8(text);
    const result = use(pointer);
    this.#program._free(pointer);
    return result;
  }

  #hookImports({ env = {}, wasi_snapshot_preview1: system = {} }: WebAssembly.Imports): void {
    this.#imports = env;
    for (const imports of new Set([env, system])) {
      for (const name of FREQUENT_CALLS) imports[name] = before(imports[name], () => this.#signal());
    }
    // Emscripten's own timer waits for the event loop, so for the end of the statement.
    env._setitimer_js = (_which: number, delay: number): number => {
      this.#alarmTime = delay ? performance.now() + delay : Infinity;
      return 0;
    };
  }

  #signal(): void {
    const isCancelled = this.#isCancelled;
    if (!isCancelled) return;
    const now = performance.now();
    if (now >= this.#alarmTime) {
      this.#alarmTime = Infinity;
      const raiseAlarm = this.#exports._emscripten_timeout;
      if (typeof raiseAlarm === 'function') Reflect.apply(raiseAlarm, undefined, [0, now]);
    }
    if (!isCancelled()) return;
    const { HEAPU8, _InterruptPending, _QueryCancelPending, _MyLatch } = this.#program;
    // A latch starts with its flag. Setting it ends a wait, as in `pg_sleep`.
    const latch = new DataView(HEAPU8.buffer).getUint32(_MyLatch, true);
    for (const flag of [_QueryCancelPending, _InterruptPending, latch]) HEAPU8[flag] = 1;
  }

  /** PGlite hides any exception, restores the stack and goes on, at times for ever. */
  #stopAtCrash(): void {
    const program = this.#program;
    const { _PostgresMainLoopOnce: step } = program;
    program._PostgresMainLoopOnce = () => {
      try {
        step();
      } catch (error) {
        if (Reflect.get(Object(error), 'status') !== SQL_ERROR) {
          program.stackRestore = () => {
            throw error;
          };
        }
        throw error;
      }
    };
  }

  /** PGlite ships libraries that call functions it lacks, and crashes in them. A missing one is an ordinary error. */
  #removeBrokenLibraries(): void {
    for (const name of this.fs.readdir(LIBRARIES).filter((file) => file.endsWith('.so'))) {
      const library = new WebAssembly.Module(this.fs.readFile(`${LIBRARIES}/${name}`));
      const own = new Set(WebAssembly.Module.exports(library).map((symbol) => symbol.name));
      const isWhole = WebAssembly.Module.imports(library).every(
        (symbol) => symbol.name in this.#imports || own.has(symbol.name) || FROM_LOADER.test(symbol.name),
      );
      if (!isWhole) this.fs.unlink(`${LIBRARIES}/${name}`);
    }
  }
}

/** The options that PGlite always gives. */
interface Loading {
  wasmMemory: WebAssembly.Memory;
  getPreloadedPackage: (name: string, size: number) => ArrayBuffer;
  instantiateWasm: (
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
  ) => unknown;
}

/** A function that calls `hook` first. It keeps the properties by which Emscripten links it. */
function before(original: WebAssembly.ImportValue | undefined, hook: () => unknown): WebAssembly.ImportValue {
  if (typeof original !== 'function') throw new Error(UNSUPPORTED);
  return Object.assign((...args: unknown[]): unknown => {
    hook();
    return Reflect.apply(original, undefined, args);
  }, original);
}
