// Presses Tab in the real shells, then Enter, and looks at the words that the program receives.
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describeWith, scratch, spawn, tool } from '../../support/process'
import { terminal } from '../../support/terminal'
import { app, COMMON, CURRENT, FILES, PATH, SAVED } from './cases'

const ZSH = 'autoload -U compinit; compinit -uD;'
const FISH = 'set fish_autosuggestion_enabled 0;'
// The right prompt has a clock, whose ticks would pass for an answer to a key.
const NU = `${tool('nu')} --no-config-file --no-history -e '$env.PROMPT_COMMAND_RIGHT = ""'`
const BASH = 'bash --norc --noprofile'

const POSIX = [
  ['list -f t\tno\t', ['-f', 'table', 'notes.txt']],
  ['list --name a\\ \t', ['--name', 'a b']],
  ['list --name "a \t', ['--name', 'a b']],
  ['list --name "x\t', ['--name', 'x$(touch PWNED)']],
  ["list --name 'q\t", ['--name', 'q\'r"s\\']],
  ['list my\tf\t', ['my dir/file one.txt']],
  ['list ~/no\t', ['HOME/notes.txt']],
]
const NEWER = [
  ...CURRENT,
  ['list $HOME/no\t', ['HOME/notes.txt']],
  ['list $HOME/my\tf\t', ['HOME/my dir/file one.txt']],
  ['list ..\t', ['../']],
  ['list -- no\t', ['--', 'notes.txt']],
  ['2>log li\t', []],
  ['list --name "$(echo a b)" --forc\t', ['--name', 'a b', '--force']],
  ['list < no\t', []],
]

const SHELLS = [
  ['bash', 'bash', BASH, 'eval "$(my-app completion bash)"', [...POSIX, ...NEWER]],
  [
    'bash without compopt',
    'bash',
    BASH,
    'enable -n compopt; eval "$(my-app completion bash)"',
    POSIX,
  ],
  [
    'zsh',
    'zsh',
    'zsh -f',
    `${ZSH} source <(my-app completion zsh)`,
    [...POSIX, ...NEWER.filter(([keys]) => !keys.includes('..'))],
  ],
  [
    'fish',
    'fish',
    'fish --no-config',
    `${FISH} my-app completion fish | source`,
    [...POSIX, ...NEWER],
  ],
  [
    'Nushell',
    'nu',
    NU,
    'my-app completion nushell | save script.nu\rsource script.nu',
    [...CURRENT, ['list my\t', ['my dir/']]],
  ],
  ['Nushell, saved from 0.2.0', 'nu', NU, `source ${SAVED}/0.2.0/my-app.nu`, []],
  ...['0.1.0', '0.2.0'].flatMap((version) =>
    [
      ['bash', BASH, ''],
      ['zsh', 'zsh -f', ZSH],
      ['fish', 'fish --no-config', FISH],
    ].map(([shell, start, setUp]) => [
      `${shell}, saved from ${version}`,
      shell,
      start,
      `${setUp} source ${SAVED}/${version}/my-app.${shell}`,
      POSIX,
    ]),
  ),
]

for (const [title, shell, start, setUp, more] of SHELLS)
  describeWith(shell, 'tmux')(`Tab in ${title}`, () => {
    const cwd = scratch(FILES)
    const { screen, until, shows, type } = terminal(start, { cwd, env: { PATH } })
    const received = join(cwd, 'received')
    const run = async (line) => {
      rmSync(join(cwd, '.done'), { force: true })
      for (const each of `${line}; touch .done`.split('\r')) await press(`${each}\r`)
      await until(() => existsSync(join(cwd, '.done')))
    }
    /** Nushell drops what is typed ahead, so it gets each key only once the screen has answered. */
    const press = async (keys) => {
      for (const stretch of shell === 'nu' ? keys.split(/(?=[\t\r])|(?<=\t)/) : [keys]) {
        const before = screen()
        type(stretch)
        await until(() => screen() !== before)
        if (shell === 'nu' && stretch === '\r') await shows(/>\s*$/)
      }
    }
    const wordsAfter = async (keys) => {
      rmSync(received, { force: true })
      await press(`${keys}\r`)
      await until(() => existsSync(received) && readFileSync(received, 'utf8'))
      return JSON.parse(readFileSync(received, 'utf8').replaceAll(cwd, 'HOME'))
    }

    beforeAll(() => run(setUp))

    it.each([...COMMON, ...more])(
      'completes %j, and runs nothing until Enter',
      async (keys, words) => {
        expect(await wordsAfter(`my-app ${keys}`)).toEqual(['list', ...words])
        expect(existsSync(join(cwd, 'PWNED'))).toBe(false)
      },
    )

    if (!title.includes(' '))
      it('completes a program that is called by a path under ~', async () => {
        await run(`ln -s ${app} my-app`)
        expect(await wordsAfter('~/my-app li\t')).toEqual(['list'])
      })

    if (title === 'bash') {
      it.each([
        ['\\my-app li\t', []],
        ['m li\t', []],
        ['ml --forc\t', ['--force']],
        ['my-app --space $(echo "a b" | wc -w) li\t\x01\x05', undefined],
      ])('completes %j as it does the program', async (keys, words) => {
        await run(
          "alias m=my-app ml='my-app list'; complete -F _argweave_my_45_app -o nospace m ml",
        )
        expect(await wordsAfter(keys)).toEqual(
          words ? ['list', ...words] : ['--space', '2', 'list'],
        )
      })
      it('lists the last parts of paths', async () => {
        await run('clear')
        type('my-app list pair/\t\t')
        await shows(/^one +two *$/m)
        type('\x15')
        expect(screen()).not.toContain('pair/one')
      })
    }

    it('lists candidates after a mistake, silently, with descriptions as text', async () => {
      await run('clear')
      await press(`my-app list --what -f bad --for\t${shell === 'bash' ? '\t' : ''}`)
      await until(() => /--force/.test(screen()) && /--format/.test(screen()))
      expect(screen()).not.toContain('error')
      expect(screen().includes('Shape $(touch PWNED): [x]')).toBe(shell !== 'bash')
      expect(existsSync(join(cwd, 'PWNED'))).toBe(false)
    })
  })

it('the bash script takes a COMP_POINT in bytes, as bash 3.2 gives it', () => {
  const script = `eval "$(my-app completion bash)"; COMP_LINE='my-app --space 日本 li --force'; COMP_POINT=24
    _argweave_my_45_app my-app li; echo "\${COMPREPLY[@]}"`
  expect(spawn('bash', ['--norc', '-c', script], { env: { PATH, LANG: 'C.UTF-8' } }).stdout).toBe(
    'list \n',
  )
})

it.each(['--slow', '--broken'])(
  'a completer like %s gives no candidates, prints nothing, and ends',
  (option) =>
    expect(
      spawn(app, ['completion', 'fish', '--', `my-app list ${option} `], { timeout: 60_000 }),
    ).toMatchObject({ status: 0, stdout: '', stderr: '' }),
)
