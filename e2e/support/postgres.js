/** A real PostgreSQL and its own programs, to compare the SQL prompt with. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';

const majorOf = (program) =>
  Number(/\d+/.exec(spawnSync(program, ['--version'], { encoding: 'utf8' }).stdout ?? '')?.[0]);

const isInstalled = ['postgres', 'psql', 'pg_dump'].every((program) => majorOf(program) >= 18);
if (!isInstalled)
  console.warn('Skipped unless in CI: the comparison with psql needs PostgreSQL 18 on the path.');

export const skipsPostgres = !isInstalled && !process.env.CI;

/** The server refuses to be root. In a user namespace it is not, and can still read its own files. */
const asUser = (...command) => (process.getuid() === 0 ? ['unshare', '--user', ...command] : command);

/** Starts an empty server, which listens only on a socket in its own folder. */
export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), 'postgres-'));
  const env = {
    PATH: process.env.PATH,
    LANG: 'C.UTF-8',
    TZ: 'UTC',
    PGDATA: join(folder, 'data'),
    PGHOST: folder,
    PGUSER: 'postgres',
  };
  const [initdb, ...options] = asUser(
    'initdb',
    '--username=postgres',
    '--auth=trust',
    '--lc-collate=C',
    '--no-sync',
  );
  execFileSync(initdb, options, { env });

  const [postgres, ...settings] = asUser('postgres', '-F', '-h', '', '-k', folder);
  const server = spawn(postgres, settings, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const closed = once(server, 'close');
  await new Promise((resolve, reject) => {
    let log = '';
    server.stderr.on('data', (chunk) => (log += chunk).includes('ready to accept connections') && resolve());
    closed.then(() => reject(new Error(`PostgreSQL did not start:\n${log}`)));
  });

  /** A psql that reads its standard input. Errors come in order on its standard output. SIGINT is its Ctrl+C. */
  const spawnPsql = (...args) =>
    spawn('sh', ['-c', 'exec psql -X "$@" 2>&1', 'sh', ...args], { env, cwd: folder });

  return {
    spawnPsql,
    /** All that a new psql prints for a script. */
    psql(script, ...args) {
      const psql = spawnPsql(...args);
      psql.stdin.end(`${script}\n`);
      return text(psql.stdout);
    },
    dump: (...args) => execFileSync('pg_dump', args, { env, encoding: 'utf8' }),
    async stop() {
      server.kill('SIGINT');
      await closed;
      rmSync(folder, { recursive: true });
    },
  };
}
