/** Secrets that well-known programs take in a short option, by position, or from a pipe. */
import type { Rule } from './find.js';
import { SHAPE, VALUE, valuesIn } from './values.js';

/** A program, and what stands right before its secret. */
const PROGRAMS: readonly (readonly [RegExp, RegExp])[] = [
  [/mysql\w*|mariadb[\w-]*|7za?|rar|unrar/, / -p(?!\d+:\d|rint|erm|ath|rune)/],
  [
    /sshpass|mongo\w*|mycli|useradd|usermod|login|cqlsh|twine|vsce|ovsx|altool|pihole|\w+-keychain/,
    / -p ?(?!\d+:\d|\d{2,4}\b)/,
  ],
  [/xfreerdp/, / \/p:/],
  [/influx/, / -t /],
  [/mc alias set/, / \S{1,80} http\S{1,200} \S{1,80} /],
  [/sqlcmd|bcp|zip|unzip|mosquitto_[ps]ub|ipmitool|security import/, / -P ?/],
  [/redis-cli|valkey-cli/, / (?:-a|AUTH|auth) /],
  [/ldap[a-z]+/, / -w ?/],
  [/ssh-keygen/, / -[NP] ?/],
  [/openssl/, / (?:-k |["']?pass:|passwd (?:-\w+ )*)/],
  [
    /curl|https?|xh|lftp|etcdctl/,
    / (?:-[A-Za-z]{0,8}[uUa] ?|--(?:proxy-)?user[ =]|--auth[ =])["']?[^\s:,]{0,80}[:,](?!\/)/,
  ],
  [/smbclient|rpcclient/, / -U ?["']?[^\s%]{1,80}%/],
  [/sqlplus|expdp|impdp|rman/, / \w{1,30}\//],
  [/htpasswd/, / -\w{0,5}b\w{0,5} (?:\S{1,200} )?\S{1,80} (?=\S{1,80}$)/],
  [/composer/, / http-basic\.\S{1,200} \S{1,80} /],
  [/mysqladmin/, / password /],
  [/rabbitmqctl/, / (?:add_user|change_password) \S{1,80} /],
  [/wpa_passphrase/, / \S{1,80} /],
  [/nmcli/, /[ .](?:password|psk) /],
  [/vault/, / (?:login|unseal) (?!-)/],
  [/secrets? set/, / (?:-b|--body|--value)[ =]/],
];

const PATTERNS = PROGRAMS.map(([program, lead]) => ({
  program: new RegExp(String.raw`(?<=^|[\s"'(!]|bin/)(?:${program.source})(?= )`),
  argument: new RegExp(lead.source + VALUE),
}));

/** Up to the next operator that is outside quotes. */
const COMMAND = /(?:[^|;&\n"']+|"[^"]*"?|'[^']*'?){1,1000}/g;

export const programArguments: Rule = {
  hint: new RegExp(String.raw`\b(?:${PROGRAMS.map(([{ source }]) => source).join('|')}) `),
  find(text) {
    const commands = text.match(COMMAND) ?? [];
    const matches = commands.flatMap((command) =>
      PATTERNS.map(({ program, argument }) => {
        const start = command.search(program);
        return start < 0 ? null : argument.exec(command.slice(start).trimEnd());
      }),
    );
    return valuesIn(matches, SHAPE.word);
  },
};

const PIPED = new RegExp(
  String.raw`(?:\b(?:echo|printf) (?:-\w+ |["']?%s\S{0,3} )?(?=[^|\n]{1,300}\|)|<<< ?)${VALUE}`,
);

export const pipedInput: Rule = {
  hint: /-stdin\b|--with-token|chpasswd|sudo -\w?S|--passphrase-fd|secret (?:create|set|put)/,
  find: (text) => valuesIn([PIPED.exec(text)], SHAPE.word),
};
