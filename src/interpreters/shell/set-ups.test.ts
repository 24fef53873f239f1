/** The rule: with any rc files, the shell does what it does under a plain terminal. */
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { FISH_3, ZSH_PLUGINS } from '../../../e2e/shell/servers.js';
import { KEY, until } from '../../addon/testing.js';
import { serve, testWith } from './testing.js';

const raw = String.raw;
const [TAB, CTRL_C, CTRL_T, ALT_C] = ['\t', '\x03', '\x14', '\x1bc'];

const CURSOR_ON_LAST = Symbol();
/** Presses keys, and waits until the screen shows this. */
const press = (keys, pattern) => ({ keys, pattern });
/** Presses a key that ends the line, and waits for the next prompt. */
const end = (keys = '\r') => ({ keys });

/** A string is a line to type and enter. */
const EVERY_DAY = [
  'echo one',
  'false',
  end(),
  press('echo my\\ fi', /fi/),
  press(TAB, /my\\ file/),
  end(),
  press('discarded', /discarded/),
  end(CTRL_C),
  'true | false | true',
  press(KEY.up, /true[^]*\| true[^]*\| true/),
  end(),
  'cd sub',
  'cd',
  ' echo spaced',
  'printf open',
  `echo ${'long '.repeat(20)}row`,
  'env | sort >env.txt',
];

const FZF = [
  press('echo ', /echo( .*)?$/),
  press(CTRL_T, /\d+\/\d+/),
  press('inner', / 1\/\d+/),
  press('\r', /echo sub\/inner/),
  end(),
  press(ALT_C, /\d+\/\d+/),
  press('^sub', / 1\/\d+/),
  press('\r', /sub \$$/),
  'cd',
];
const FZF_COMPLETION = [
  press('cat **', /\*\*/),
  press(TAB, /\d+\/\d+/),
  press('inner', / 1\/\d+/),
  press('\r', /cat sub\/inner/),
  end(),
];
const ZOXIDE = [
  'z sub',
  'cd',
  press('z su ', /z su$/),
  press(TAB, /1\/1/),
  press('\r', /sub\/?'?\n(direnv.*\n)+~\/sub \$$/),
];
const VI = [
  press('echo two one', /one/),
  press('\x1b', CURSOR_ON_LAST),
  press('bC', /two$/),
  press('three', /^(?!\[N).*two three$/m),
  end(),
];
const JK = [press('echo abc', /abc$/), press('jk', CURSOR_ON_LAST), press('x', /echo ab$/), end()];
const STARSHIP = { programs: ['starship'], idle: /❯$/ };
const TOOLS = { programs: ['direnv', 'zoxide', 'fzf'], files: { 'sub/.envrc': 'export INSIDE=yes' } };
const DIRENV = ['direnv allow sub', 'cd sub', 'echo $INSIDE', 'cd'];

const BASH = {
  "Debian's .bashrc": {
    programs: ["Debian's .bashrc"],
    rc: '. /etc/skel/.bashrc',
    idle: /[$#]$/,
    steps: ['echo !-2:0', 'history'],
  },
  starship: { ...STARSHIP, rc: 'eval "$(starship init bash)"' },
  'direnv and zoxide': {
    ...TOOLS,
    rc: 'eval "$(direnv hook bash)"; eval "$(zoxide init bash)"',
    steps: [...DIRENV, ...ZOXIDE],
  },
  fzf: { programs: ['fzf'], rc: 'eval "$(fzf --bash)"', steps: [...FZF, ...FZF_COMPLETION] },
  'PIPESTATUS and the numbers in a prompt of two rows': {
    rc: raw`PS1='$? ${'${PIPESTATUS[*]}'} \!\n$ '`,
    steps: ['alias h=history', 'h', '!2', 'echo $_'],
  },
  'a DEBUG trap, and hooks before and after each command': {
    rc: raw`PROMPT_COMMAND='echo "prompt $?" >>~/log'; PS0='$(echo before >>~/log)'; trap 'echo "$BASH_COMMAND" >>~/log' DEBUG`,
  },
  'exported and replaced hooks': {
    rc: "export PS1 PROMPT_COMMAND='history -a'; set -a",
    steps: [
      'PROMPT_COMMAND=(true)',
      'source ~/.bashrc',
      'unset PROMPT_COMMAND',
      'set -v',
      'echo v',
      'set +v -x',
      'set +x',
    ],
  },
  'history that is shared and left out': {
    rc: "HISTCONTROL=ignoreboth:erasedups HISTIGNORE='cd:cd *'; PROMPT_COMMAND='history -a; history -c; history -r'",
    steps: ['set +H', 'echo "a!b"', 'history'],
  },
  'its own keys': {
    rc: raw`bind -x '"\C-g": READLINE_LINE+=" bound"; READLINE_POINT=99'; bind '"\C-xm": "echo macro\r"' '"\e[A": history-search-backward'`,
    steps: [
      press('echo', /echo/),
      press('\x07', /echo bound/),
      end(),
      end('\x18m'),
      press('ls my\\ f', /my\\ f/),
      press(TAB + TAB, /my folder\//),
      end(CTRL_C),
      "bind 'TAB: menu-complete'",
      press('echo my', /echo my/),
      press(TAB, /my\\ file$/),
      press(TAB, /my\\ folder\/$/),
      end(),
    ],
  },
  'vi mode': { rc: `bind -m vi-insert '"jk": vi-movement-mode'`, steps: ['set -o vi', ...VI, ...JK] },
  'jobs, and traps that are set later': {
    steps: [
      'set +m; mkfifo pipe; { cat pipe & } 2>&-',
      'p=$!; trap : EXIT',
      'echo $((p == $!)) "$BASH_REMATCH"',
      'echo >pipe; wait',
    ],
  },
};

const ZSH = {
  'nothing but a right prompt': {
    rc: "RPROMPT='[%?]'",
    idle: /\$ +\[\d+\]$/,
    steps: ['history', 'echo !-3:0', raw`echo "Done\!"`, 'echo sub', 'echo !$:u'],
  },
  starship: { ...STARSHIP, rc: 'eval "$(starship init zsh)"' },
  'direnv and zoxide': {
    ...TOOLS,
    rc: 'autoload compinit; compinit -u; eval "$(direnv hook zsh)"; eval "$(zoxide init zsh)"',
    steps: [...DIRENV, ...ZOXIDE],
  },
  fzf: { programs: ['fzf'], rc: 'source <(fzf --zsh)', steps: [...FZF, ...FZF_COMPLETION] },
  'suggestions and highlighting': {
    programs: ['zsh-plugins'],
    rc: ZSH_PLUGINS.map((path) => `. ${path}`).join('\n'),
  },
  'hooks, and history that is left out': {
    rc: `setopt hist_ignore_space; HISTORY_IGNORE='(cd|cd *)'; setopt no_inc_append_history
      precmd() { echo "prompt $?" >>~/log }; preexec() { echo "run $1" >>~/log }
      zshaddhistory() { echo -n "add $1" >>~/log; [[ $1 != false* ]] }
      zle-line-init() { echo init >>~/log }; zle -N zle-line-init`,
    steps: [
      'precmd_functions=()',
      'source ~/.zshrc',
      'set -a',
      'setopt ksh_arrays no_bang_hist',
      'echo "a!b"',
    ],
  },
  'a prompt that comes late, and shrinks': {
    rc: raw`PS1=$'%~ $branch\n$ '; setopt prompt_subst
      late() { zle -F $1; exec {fd}<&-; branch=main; zle reset-prompt }
      precmd() { PS1=$'%~ $branch\n$ ' branch=; exec {fd}</dev/null; zle -F $fd late }
      zle-line-finish() { PS1='> '; zle reset-prompt }; zle -N zle-line-finish; TRAPINT() { zle && zle-line-finish && PS1=$'%~ $branch\n$ '; return 130 }`,
    idle: /main\n\$$/,
  },
  'a prompt that stands in until the rc file has run': {
    rc: raw`stty -icanon; print -n '\e7\e[?2004hsoon $ '; sleep 0.7; print -n '\e8\e[J'; stty icanon; echo loaded`,
    idle: /(?<!soon) \$$/,
  },
  'its own keys, and its menus': {
    rc: `autoload compinit; compinit -u; widget() { LBUFFER+=" $KEYS[-1]" }; zle -N widget; bindkey '^[w' widget
      bindkey -s '^Xm' 'echo macro^M'`,
    steps: [
      press('echo', /echo/),
      press('\x1bw', /echo w/),
      end(),
      end('\x18m'),
      press('print -z echo pushed\r', /\$ echo pushed$/),
      end(),
      press('ls my\\ f', /my\\ f/),
      press(TAB, /folder\//),
      press(TAB, /ls my\\ file/),
      press(TAB, /ls my\\ folder/),
      press('x', /folder\/x/),
      end(),
      "zstyle ':completion:*' menu select",
      press('ls my\\ f', /ls my\\ f$/),
      press(TAB, /f\n.*folder\/$/),
      press(TAB, /ls my\\ file\n.*folder\/$/),
      press(KEY.right, /ls my\\ folder\/\n.*folder\/$/),
      press('\r', /ls my\\ folder\/$/),
      press('x', /folder\/x$/),
      end(),
    ],
  },
  'a suffix that the next key removes, and Up with a prefix': {
    rc: `autoload compinit up-line-or-beginning-search; compinit -u; zle -N up-line-or-beginning-search
      bindkey '^[[A' up-line-or-beginning-search; refs() { compadd -S ' ' -r '~' main }; compdef refs print`,
    steps: [
      ...['', ' x', '/x', 'x', ';', '\x7fx'].flatMap((keys) => [
        press('echo su', /su$/),
        press(TAB, /echo sub\/$/),
        end(`${keys}\r`),
      ]),
      end('echo su\t\r'),
      press('print m', /m$/),
      press(TAB, /main$/),
      end('~1\r'),
      'echo hello world',
      press('echo h', /h$/),
      press(KEY.up, /\$ echo hello world$/),
      end(' again\r'),
    ],
  },
  'vi mode': { rc: 'bindkey -M viins jk vi-cmd-mode', steps: ['bindkey -v', ...VI, ...JK] },
  'no bare glob qualifiers': { rc: 'setopt no_bare_glob_qual hist_ignore_space' },
};

const FISH = {
  'hooks and abbreviations': {
    rc: `function before --on-event fish_preexec; echo "run $argv" >>~/log; end
      function after --on-event fish_postexec; echo "ran $status" >>~/log; end
      function prompt --on-event fish_prompt; echo prompt >>~/log; end
      abbr e echo; abbr ls 'ls sub'; function fish_right_prompt; echo "[$status]"; end`,
    idle: /\$ +\[\d+\]$/,
    steps: [
      press('e abbreviated', /abbreviated/),
      end(),
      press('ls my\\ fi', /fi/),
      press(TAB, /ls sub my\\ file/),
      end(),
      'echo one two',
      'echo one',
      'for i in 1 2; echo $i; end',
      'echo "a!b"',
    ],
  },
  starship: { ...STARSHIP, rc: 'starship init fish | source' },
  'direnv, zoxide and fzf': {
    ...TOOLS,
    rc: 'direnv hook fish | source; zoxide init fish | source; fzf --fish | source',
    steps: [...FZF, ...DIRENV, 'z sub'],
  },
  'vi mode': { rc: 'fish_vi_key_bindings', steps: VI },
};

const FILES = { 'my file': '', 'my folder/x': '', 'sub/inner': 'text\n' };

/** What the keys have left: the screen, the environment, the hooks' log, and after a hang-up the history file. */
async function play(shell, { rc, files, idle = /\$$/, steps = [] }, open, expected) {
  const server = await serve('ttyd', shell, { rc, files: { ...FILES, ...files } });
  const term = await open(server);
  const general = (text) => text.replaceAll(server.home, 'HOME').replace(/ +$/gm, '');
  const read = (name) =>
    existsSync(join(server.home, name)) ? general(readFileSync(join(server.home, name), 'utf8')) : '';
  const shows = (pattern) =>
    until(() => expect(general(rowsOf(term.terminal)).split('\n').slice(-24).join('\n')).toMatch(pattern));
  const enter = async (keys) => {
    // fish 3.6 misses the signal if it is still busy with the last key.
    if (keys === CTRL_C) await until(() => expect(stateOf(read('pid'))).toMatch(/^S/));
    const before = rowsOf(term.terminal);
    term.press(keys);
    await until(() => expect(rowsOf(term.terminal)).not.toBe(before));
    await shows(idle);
  };

  await shows(idle);
  // The hook's installation is one more line to bash and fish.
  for (const step of [
    'echo $fish_pid$$ >pid; rm -f log'.replace(shell.includes('fish') ? '$$' : '$fish_pid', ''),
    ...EVERY_DAY,
    ...steps,
  ]) {
    if (typeof step === 'string') {
      term.press(step);
      await until(() =>
        expect(rowsOf(term.terminal).replaceAll('\n', '').slice(-300)).toContain(step.trim().slice(-20)),
      );
      await until(() => expect(general(rowsOf(term.terminal))).not.toMatch(idle));
      await enter('\r');
    } else if (!step.pattern) await enter(step.keys);
    else {
      for (const key of step.keys.startsWith('\x1b') ? [step.keys] : step.keys) term.press(key);
      if (step.pattern === CURSOR_ON_LAST)
        await until(() =>
          expect(term.terminal.buffer.active.cursorX).toBe(
            rowsOf(term.terminal).split('\n').at(-1).length - 1,
          ),
        );
      else await shows(step.pattern);
    }
  }
  if (expected) await until(() => expect(general(rowsOf(term.terminal))).toBe(expected.screen));
  const screen = general(rowsOf(term.terminal));
  term.hangUp();
  await until(() => expect(stateOf(read('pid'))).toMatch(/^(Z|$)/));
  return {
    screen,
    environment: read('env.txt').replace(/^(STARSHIP_SESSION_KEY|DIRENV_\w+)=.*/gm, '$1'),
    log: read('log'),
    history: read('.bash_history') + read('.zsh_history') + distinct(read('.local/share/fish/fish_history')),
  };
}

/** An editor may or may not mark the rows of a long line as one. */
function rowsOf({ buffer: { active } }) {
  return Array.from({ length: active.length }, (_, row) => active.getLine(row).translateToString(true))
    .join('\n')
    .trimEnd();
}

/** fish drops repeated lines from its file at random times. */
function distinct(fishHistory) {
  return [...new Set(fishHistory.match(/^- cmd.*\n/gm)?.reverse())].reverse().join('');
}

/** `S` for a process that sleeps, and `Z` or nothing for one that has ended. */
function stateOf(pid) {
  return execFileSync('sh', ['-c', `ps -o stat= -p ${pid.trim()} || :`], { encoding: 'utf8' });
}

for (const [shell, setUps] of [
  ['bash', BASH],
  ['zsh', ZSH],
  [FISH_3, FISH],
  ['fish', FISH],
]) {
  for (const [index, [name, setUp]] of Object.entries(setUps).entries()) {
    const title = `${shell} with ${name}${index > 0 ? ' @slow' : ''}`;
    testWith(['ttyd', shell, ...(setUp.programs ?? [])], title, async () => {
      const plain = await play(shell, setUp, (server) => server.openPlain());
      expect(plain.history).toContain('echo one');
      const open = async (server) => {
        const term = server.open();
        term.addon.noSuggestions = true;
        await term.ready;
        return term;
      };
      expect(await play(shell, setUp, open, plain)).toEqual(plain);
    });
  }
}
