// Presses Tab in the real shells, then Enter, and looks at the words that the program receives.
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describeWith, executable, root, scratch, spawn } from '../../support/process'
import { terminal } from '../../support/terminal'

const app = executable(
  'my-app',
  `
  import { appendFileSync } from 'node:fs'
  import * as P from 'argweave'
  import { completion } from 'argweave/completion'
  import { main } from 'argweave/node'
  const names = ['a b', 'host:/path', 'x$(touch PWNED)', 'y\`touch PWNED\`;*!z', "q'r\\"s\\\\", '日本語']
  const space = P.orUndefined(P.option('--space', P.string()))
  const later = (action) => new Promise((resolve) => setTimeout(resolve, 20)).then(action)
  const completed = (name, complete) => P.optional(P.option(name, P.string(), { complete }))
  const parser = P.program({}, P.tuple(space, P.oneOf(completion(), P.command('list', P.tuple(
    P.optional(P.option(['-f', '--format'], P.choice(['table', 'json']), { help: 'Shape $(touch PWNED): [x]' })),
    P.flag('--force', { help: 'Do it anyway' }),
    completed('--name', () => names),
    completed('--pod', (_, context) => later(() => (setInterval(() => {}, 1000), [context.get(space) + '-web']))),
    completed('--slow', () => new Promise(() => setInterval(() => {}, 1000))),
    completed('--broken', () => later(() => { throw new Error('no cluster') })),
    P.many(P.argument('FILE', P.path())),
    P.rest('REST'),
  )))))
  main(parser, () => appendFileSync('received', JSON.stringify(process.argv.slice(2))))
`,
)

const SAVED = join(__dirname, 'saved')
const ZSH = 'autoload -U compinit; compinit -uD;'
const FISH = 'set fish_autosuggestion_enabled 0;'
const BASH = 'bash --norc --noprofile'

/** What every script does, those saved from version 0.1.0 too. */
const COMMON = [
  ['li\t', []],
  ['list --format=j\t', ['--format=json']],
  ['list -f t\t', ['-f', 'table']],
  ['list --name host:/pa\t', ['--name', 'host:/path']],
  ['list --name=host:\t', ['--name=host:/path']],
  ['list --name a\t', ['--name', 'a b']],
  ['list --name x\t', ['--name', 'x$(touch PWNED)']],
  ['list --name y\t', ['--name', 'y`touch PWNED`;*!z']],
  ['list --name q\t', ['--name', 'q\'r"s\\']],
  ['list --name 日\t', ['--name', '日本語']],
  ['list no\t', ['notes.txt']],
  ['list --space prod --pod p\t', ['--space', 'prod', '--pod', 'prod-web']],
]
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
    'sh',
    // The right prompt has a clock, whose ticks would pass for an answer to a key.
    `${root}/node_modules/.bin/nu --no-config-file --no-history -e '$env.PROMPT_COMMAND_RIGHT = ""'`,
    'my-app completion nushell | save script.nu\rsource script.nu',
    [['list my\t', ['my dir/']]],
  ],
  ['bash, saved from 0.1.0', 'bash', BASH, `source ${SAVED}/my-app.bash`, POSIX],
  ['zsh, saved from 0.1.0', 'zsh', 'zsh -f', `${ZSH} source ${SAVED}/my-app.zsh`, POSIX],
  [
    'fish, saved from 0.1.0',
    'fish',
    'fish --no-config',
    `${FISH} source ${SAVED}/my-app.fish`,
    POSIX,
  ],
]

const PATH = `${dirname(app)}:${process.env.PATH}`

for (const [title, shell, start, setUp, more] of SHELLS)
  describeWith(shell, 'tmux')(`Tab in ${title}`, () => {
    const cwd = scratch({
      'my dir/file one.txt': '',
      'notes.txt': '',
      'pair/one': '',
      'pair/two': '',
    })
    const { screen, until, shows, type } = terminal(start, { cwd, env: { PATH } })
    const received = join(cwd, 'received')
    const run = async (line) => {
      rmSync(join(cwd, '.done'), { force: true })
      for (const each of `${line}; touch .done`.split('\r')) await press(`${each}\r`)
      await until(() => existsSync(join(cwd, '.done')))
    }
    /** Nushell drops what is typed ahead, so it gets each key only once the screen has answered. */
    const press = async (keys) => {
      for (const stretch of title === 'Nushell' ? keys.split(/(?=[\t\r])|(?<=\t)/) : [keys]) {
        const before = screen()
        type(stretch)
        await until(() => screen() !== before)
        if (title === 'Nushell' && stretch === '\r') await shows(/>\s*$/)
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

it('answers the PowerShell script with quoted words as JSON', () => {
  const line = Buffer.from('& "C:\\my app.exe" list --name q').toString('base64')
  expect(JSON.parse(spawn(app, ['completion', 'powershell', '--', line]).stdout)).toMatchObject({
    text: "'q''r\"s\\'",
  })
})

// Debian has no PowerShell, so this is skipped even in CI.
const hasPwsh = spawn('sh', ['-c', 'command -v pwsh']).status === 0
;(hasPwsh ? it : it.skip)('Tab in PowerShell completes a command and a quoted value', () => {
  const script = `my-app completion powershell | Out-String | Invoke-Expression
    'my-app li', 'my-app list --name a' | ForEach-Object { (TabExpansion2 $_ $_.Length).CompletionMatches.CompletionText }`
  expect(
    spawn('pwsh', ['-NoProfile', '-Command', script], { env: { PATH, HOME: scratch() } }).stdout,
  ).toBe("list\n'a b'\n")
})
