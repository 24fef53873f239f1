/** Real servers for a shell, on loopback, each with a home folder of its own. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onPath } from '../support/programs.js';

const TERMINADO_SERVER = fileURLToPath(new URL('terminado-server.py', import.meta.url));

export const BASH_COMPLETION = '/usr/share/bash-completion/bash_completion';

export const ZSH_PLUGINS = ['zsh-autosuggestions', 'zsh-syntax-highlighting'].map(
  (name) => `/usr/share/${name}/${name}.zsh`,
);
/** Debian's. The one that is called `fish` is 4 or later. */
export const FISH_3 = '/usr/bin/fish';

const succeeds = (command) => spawnSync('sh', ['-c', command]).status === 0;

const IS_THERE = {
  terminado: () => succeeds('python3 -c "import terminado"'),
  bash: () => succeeds(`bash -c '((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 501))'`),
  'bash-completion': () => existsSync(BASH_COMPLETION),
  'zsh-plugins': () => ZSH_PLUGINS.every(existsSync),
  "Debian's .bashrc": () => existsSync('/etc/debian_version') && existsSync('/etc/skel/.bashrc'),
  [FISH_3]: () => succeeds(`${FISH_3} --version | grep -q 'version 3.[6-9]'`),
  fish: () => succeeds("fish --version | grep -q 'version [4-9]'"),
  fzf: () => succeeds('fzf --bash'),
  jupyter: () => succeeds('python3 -c "import jupyter_server_terminals"'),
};

/** Why a test of these programs is skipped, if it is. In CI it never is. */
export function lacking(...programs) {
  if (process.env.CI) return undefined;
  const missing = programs.filter((name) => !(IS_THERE[name]?.() ?? onPath(name)));
  return missing.length > 0 ? `needs ${missing.join(' and ')}` : undefined;
}

const RC_FILES = {
  '.bashrc': String.raw`PS1='\[\e[32m\]\w\[\e[m\] $ '`,
  '.zshrc': "PS1='%F{green}%~%f $ '; HISTFILE=~/.zsh_history; SAVEHIST=100; setopt inc_append_history",
  '.config/fish/config.fish':
    "set fish_greeting; function fish_prompt; printf '\\e[32m%s\\e[m $ ' (prompt_pwd); end",
};
/** Without these folders fish reads all manual pages when it starts. */
const FISH_FOLDERS = ['.local/share', '.cache'].map((root) => [
  `${root}/fish/generated_completions/.keep`,
  '',
]);

/** For each kind of server: its command line, and the path that its transport takes. */
const SERVERS = {
  ttyd: (command, options) => [
    ['ttyd', '--interface', '127.0.0.1', '--port', '0', ...options, ...command],
    'ws',
  ],
  terminado: (command) => [['python3', TERMINADO_SERVER, ...command], 'main'],
  jupyter: (command) => [
    [
      ...'python3 -m jupyter_server --ip 127.0.0.1 --port 0 --allow-root --IdentityProvider.token secret'.split(
        ' ',
      ),
      '--ServerApp.allow_origin_pat=http://127\\.0\\.0\\.1:\\d+',
      `--ServerApp.terminado_settings=${JSON.stringify({ shell_command: command })}`,
    ],
    '',
  ],
};

/** `rc` is added to the shells' rc files. `options` are ttyd's. */
export async function startServer(kind, command, { rc = '', files = {}, options = ['--writable'] } = {}) {
  const home = mkdtempSync(join(tmpdir(), 'history-terminal-home-'));
  const rcFiles = Object.entries(RC_FILES).map(([name, text]) => [name, `${text}\n${rc}\n`]);
  for (const [path, text] of [...rcFiles, ...FISH_FOLDERS, ...Object.entries(files)]) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), text);
  }
  const [[program, ...rest], path] = SERVERS[kind]([command].flat(), options);
  const server = spawn(program, rest, {
    cwd: home,
    env: { HOME: home, PATH: process.env.PATH, LANG: 'C.UTF-8' },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(server, 'exit');
  const port = await new Promise((resolve, reject) => {
    let log = '';
    server.stderr.on('data', (data) => {
      const [, number] =
        /(?:Listening on port: |http:\/\/127\.0\.0\.1:)([1-9]\d*)\D/.exec((log += data)) ?? [];
      if (number) resolve(Number(number));
    });
    exited.then(() => reject(new Error(`${kind} did not start: ${log}`)), reject);
  });
  return {
    home,
    port,
    /** The address for its transport, at this port or a proxy's. */
    urlAt: (at = port) => `ws://127.0.0.1:${at}/${path}`,
    /** The second argument of its transport. */
    login: kind === 'ttyd' ? {} : { token: 'secret' },
    async close() {
      server.kill('SIGKILL');
      await exited;
      if (!existsSync(home)) return;
      // The shell outlives the server for a moment, and saves its history. After the move, that path leads nowhere.
      renameSync(home, `${home}-closed`);
      rmSync(`${home}-closed`, { recursive: true, force: true });
    },
  };
}

/** As on any network, only so many bytes can be under way. */
const WINDOW = 1_000_000;

/** A network between the page and a server, which can be slow and can fail. */
export async function startProxy(port, roundTripMs = 0) {
  const sockets = new Set();
  const later = (action) => (roundTripMs ? setTimeout(action, roundTripMs / 2) : action());
  function forward(from, to) {
    sockets.add(from.setNoDelay());
    let underWay = 0;
    from.on('data', (data) => {
      if ((underWay += data.length) > WINDOW) from.pause();
      later(() => to.write(data, () => (underWay -= data.length) <= WINDOW && from.resume()));
    });
    from.on('close', () => later(() => to.end()));
    from.on('error', () => undefined);
  }
  const proxy = createServer((page) => {
    const server = connect(port, '127.0.0.1');
    forward(page, server);
    forward(server, page);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const drop = () => sockets.forEach((socket) => socket.destroy());
  return {
    port: proxy.address().port,
    drop,
    close() {
      drop();
      proxy.close();
    },
  };
}
