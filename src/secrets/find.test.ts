import { expect, test } from 'vitest';
import { secretsIn } from './find.js';
import { holdsSecret, mayBecomeSecret } from './index.js';
import { labelledLines } from './testing.js';

/** Made here, so that the file holds nothing that looks like a real token. */
const made = (length, unit = 'a1B') => unit.repeat(length / unit.length + 1).slice(0, length);

test.each([
  `aws configure set key AKIA${made(16, 'A2')}`,
  `gh auth login --with-token <<< ghp_${made(36)}`,
  `echo ghp_${made(25)}`,
  `x=github_pat_1${made(21)}_${made(59)}`,
  `ghs_${made(36, 'a._')}`,
  `v1.${made(40, 'a1')}`,
  `glpat-${made(20)}`,
  `xoxb-${made(11, '1')}-${made(11, '2')}-${made(24)}`,
  `curl https://hooks.test/services/T${made(8)}/B${made(8)}/${made(24)}`,
  `stripe.api_key = "sk_live_${made(24)}"`,
  `nfp_${made(36)}`,
  `npm config set //r.test/:_authToken npm_${made(36)}`,
  `pul-${made(40, 'f0')}`,
  `OpenAI(api_key='sk-proj-${made(40)}')`,
  `https://maps.test/?key=AIza${made(35)}`,
  `decode eyJ${made(17)}.eyJ${made(30)}.${made(43)}`,
  'echo "-----BEGIN OPENSSH PRIVATE KEY-----"',
  'curl -H "Authorization: Bearer abc" x.test',
  "fetch(url, { headers: { authorization: 'Basic dXM6cHc=' } })",
  `http x.test "X-Auth: Bearer ${made(24)}"`,
  'psql postgres://app:hunter2@db.test/app',
  'redis-cli -u redis://:p@ss@db.test',
  'curl -u ann:hunter2 x.test',
  "ALTER ROLE app PASSWORD 'x';",
  "create user app\nwith encrypted password 'hunter2';",
  "create user app identified by 'hunter2'",
  'PGPASSWORD=x psql',
  'mysql --password=hunter2',
  'connect(user="a", password="b")',
  `export GITHUB_TOKEN=${made(12)}`,
  'export AWS_SECRET_ACCESS_KEY=KEY',
  'export AZURE_STORAGE_ACCOUNT_KEY=KEY',
  'atuin login -u a -p b',
  `echo -e "user\\nghp_${made(36)}"`,
  `curl x.test/?h=Bearer%20eyJ${made(17)}.eyJ${made(30)}.${made(43)}`,
  'psql "postgres://db/x?user=a&password=pw"',
  `curl "https://x.test/?access_token=${made(12)}"`,
  'headers["Authorization"] = "Bearer abc"',
  'fetch(url, { headers: { Authorization: `Bearer abc` } })',
  'curl -sSu ann:pw x.test',
  "CREATE LOGIN app WITH PASSWORD = N'pw'",
  'alter role app password $$pw$$',
  "alter role app password'pw'",
  "SET PASSWORD FOR 'app'@'%' = 'pw'",
  "ALTER USER app IDENTIFIED WITH mysql_native_password BY 'pw'",
  'CREATE USER app IDENTIFIED BY pw',
  'psql "host=db password=pw"',
  'os.environ["PGPASSWORD"] = "pw"',
  `os.environ['GITHUB_TOKEN'] = '${made(12)}'`,
  'docker login --password pw',
  "PGPASSWORD='$ecret' psql",
  'GITHUB_TOKEN = "hunter2"',
  'const apiKey = `hunter2`',
  "let accessToken: string='hunter2'",
  '{ "client_secret": "hunter2" }',
  'password: str = "pw"',
])('finds %j', (line) => {
  expect(holdsSecret(line)).toBe(true);
});

const S = 'Zq01madeUp9x';

test.each([
  `DB_PASS=${S} make`,
  `STRIPE_KEY=${S}`,
  `token = "${S}"`,
  `connect(passwd="${S}")`,
  `curl -H "X-API-Key: ${S}" x.test`,
  `deploy --token ${S}`,
  `kubectl create secret generic db --from-literal=password=${S}`,
  `npm config set //r.test/:_authToken=${S}`,
  `mysql -u root -p${S} shop`,
  `docker exec db sh -c "mysql -p${S}"`,
  `docker login -u ann \\\n  -p ${S}`,
  `sshpass -p ${S} ssh -p 2222 x.test`,
  `redis-cli -a ${S}`,
  `get(url, auth=("me", "${S}"))`,
  `curl -d "{\\"password\\": \\"${S}\\"}" x.test`,
  `curl "x.test/?api_key=${S}&q=1"`,
  `set -x API_TOKEN ${S}`,
  `echo ${S} | docker login --password-stdin`,
  `password = "${S}`,
])('finds just the secret in %j', (line) => {
  expect(new Set(secretsIn(line))).toEqual(new Set([S]));
});

test.each([
  `curl -u me:${S} x.test`,
  `docker login -u ann -p ${S}`,
  `sh -c "redis-cli -a ${S}"`,
  `deploy --token ${S}`,
  `set -x API_TOKEN ${S}`,
  `echo ${S} | docker login --password-stdin`,
  `CREATE USER app IDENTIFIED BY '${S}'`,
])('finds the secret in %j however its words are spaced', (line) => {
  for (const gap of ['  ', '\t', ' \\\n', ' \\\n    ', '\\\n\t'])
    expect(secretsIn(line.replaceAll(' ', gap)), JSON.stringify(gap)).toContain(S);
});

test('a quoted secret keeps its own spaces', () => {
  expect(secretsIn('mysql --password="red  fox"')).toContain('red  fox');
});

test.each(['first', 'second', 'third'])(
  'of the %s labelled set, 95%% are caught and under 1%% lost',
  (set) => {
    const [secrets, lookAlikes] = [labelledLines(`${set}-secrets`), labelledLines(`${set}-look-alikes`)];
    expect(Math.min(secrets.length, lookAlikes.length)).toBeGreaterThanOrEqual(200);
    expect(secrets.filter(holdsSecret).length / secrets.length).toBeGreaterThanOrEqual(0.95);
    expect(lookAlikes.filter(holdsSecret).length / lookAlikes.length).toBeLessThan(0.01);
  },
);

test.each([
  'cd ThirdParty/BoostLibrary/program_options_examples_dir',
  'MAX_TOKEN=100000000 run',
  'psql --password mydb',
  'git commit -m "Add the --password option"',
  'git commit -m "Set the password policy"',
  'grep -rn -- --password scripts',
  'password = input("Password: ")',
  '{"password": "required"}',
  'headers = { Authorization: "Bearer " + token, Accept: "text/plain" }',
  'docker run --name mysql -p 3306:3306 mysql',
  'git log --grep token',
  'git commit -m "Add bearer authentication and a password field"',
  'git checkout sk-fix-the-login-page-and-the-menu',
  `git show ${made(40, 'a1')}`,
  "grep -r password 'my notes'",
  'select password, token from users;',
  'ALTER ROLE app PASSWORD NULL;',
  'password = getpass()',
  'docker login --password-stdin -u ann',
  'docker run -u 1000:1000 docker://node:20@sha256:abc',
  'curl -H "Authorization: Bearer $TOKEN" https://x.test:8080/a@b',
  'curl https://x.test:8080?to=a@b.test',
  'git clone ssh://git@x.test:22/repo',
  'psql postgres://app:$PASSWORD@db.test',
  'export GITHUB_TOKEN=$(cat token) MAX_TOKENS=100000000',
  'echo $AWS_SECRET_ACCESS_KEY',
  'npm_config_registry=x npm install',
  'connect(user=name, password=answer)',
  'fetch(`${url}?password=${answer}`, { headers: { Authorization: `Bearer ${token}` } })',
  'curl "x.test/?page_token=abcdefghij&token=$TOKEN"',
  "update fields set kind = 'password';",
  'git commit -m "Set the limits identified by the audit"',
  'docker login --password "$PASSWORD"',
  'if row["password"] == "": pass',
  'token = "identifier"',
  'eos_token = "<|end|>"',
  'API_KEY = os.environ["API_KEY"]',
])('passes %j', (line) => {
  expect(holdsSecret(line)).toBe(false);
});

test.each([
  ['psql postgres://app:hunt', true],
  ['curl http://localhost:8080', false],
  ['curl http://localhost:8080/a:b', false],
])('whether %j may become a secret', (line, answer) => {
  expect(mayBecomeSecret(line, { historySecrets: 'memory' })).toBe(answer);
});

// Quadratic matching would take hours here, and so run into the time limit.
test.each([
  'eyJ',
  'eyJaaaaa.',
  '://a:',
  '://',
  'AZURE_',
  'authorization ',
  ' ',
  'password ',
  'PASSWORD(',
  'curl -u',
  'bearer ',
  'TOKEN',
  '--user=',
  '%20eyJ',
  'password $',
  'identified with ',
  ' --password -',
  '=',
  'ghs_.',
  'sk-',
  'mysql ',
  '"',
  '<<<',
  ' \\\n',
])('gets through the longest line of %j @slow', (unit) => {
  expect(holdsSecret(`create curl ${made(2_000_000, unit)}`)).toBe(['eyJaaaaa.', 'ghs_.'].includes(unit));
});
