// Presses Tab in the real shells, then Enter, and looks at the words that the program receives.
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describeWith, executable, scratch, spawn } from '../support/process'

const app = executable(
  'my-app',
  `
  import { appendFileSync } from 'node:fs'
  import * as P from 'argweave'
  import { completion } from 'argweave/completion'
  import { main } from 'argweave/node'
  const names = ['a b', 'host:/path', 'x$(touch PWNED)', 'y\`touch PWNED\`;*!z', "q'r\\"s\\\\", '日本語']
  const parser = P.oneOf(completion(), P.command('list', P.tuple(
    P.optional(P.option(['-f', '--format'], P.choice(['table', 'json']), { help: 'Shape $(touch PWNED): [x]' })),
    P.flag('--force', { help: 'Do it anyway' }),
    P.optional(P.option('--name', P.string(), { complete: () => names })),
    P.many(P.argument('FILE', P.path())),
  )))
  main(parser, () => appendFileSync('received', JSON.stringify(process.argv.slice(2))))
`,
)

const SHELLS = {
  bash: ['bash --norc --noprofile', 'source <(my-app completion bash)'],
  zsh: ['zsh -f', 'autoload -U compinit; compinit -uD; source <(my-app completion zsh)'],
  fish: ['fish --no-config', 'set fish_autosuggestion_enabled 0; my-app completion fish | source'],
}

const until = async (test, screen) => {
  for (let tries = 0; !test(); tries++) {
    if (tries > 400) throw new Error(`the shell never got there:\n${screen()}`)
    await new Promise((resolve) => setTimeout(resolve, 25))
  }
}

for (const [shell, [start, setUp]] of Object.entries(SHELLS))
  describeWith(shell, 'tmux')(`Tab in ${shell}`, () => {
    const cwd = scratch({ 'my dir/file one.txt': '', 'notes.txt': '' })
    const env = {
      PATH: `${dirname(app)}:${process.env.PATH}`,
      HOME: cwd,
      LANG: 'C.UTF-8',
      TERM: 'xterm',
    }
    const socket = join(scratch(), 'tmux')
    const tmux = (...args) =>
      spawn('tmux', ['-u', '-f', '/dev/null', '-S', socket, ...args], { cwd, env }).stdout
    const screen = () => tmux('capture-pane', '-p')
    const type = (keys) => tmux('send-keys', '-l', '--', keys)
    const received = join(cwd, 'received')

    beforeAll(async () => {
      tmux('new-session', '-d', '-x', '150', '-y', '40', start)
      await until(() => screen().trim(), screen)
      type(`${setUp}; touch .ready\r`)
      await until(() => existsSync(join(cwd, '.ready')), screen)
    })
    afterAll(() => tmux('kill-server'))

    it.each([
      ['li\t', []],
      ['list --format=j\t', ['--format=json']],
      ['list -f t\t', ['-f', 'table']],
      ['list --name host:/pa\t', ['--name', 'host:/path']],
      ['list --name=host:\t', ['--name=host:/path']],
      ['list --name a\t', ['--name', 'a b']],
      ['list --name a\\ \t', ['--name', 'a b']],
      ['list --name "a \t', ['--name', 'a b']],
      ['list --name x\t', ['--name', 'x$(touch PWNED)']],
      ['list --name "x\t', ['--name', 'x$(touch PWNED)']],
      ['list --name y\t', ['--name', 'y`touch PWNED`;*!z']],
      ['list --name q\t', ['--name', 'q\'r"s\\']],
      ["list --name 'q\t", ['--name', 'q\'r"s\\']],
      ['list --name 日\t', ['--name', '日本語']],
      ['list my\tf\t', ['my dir/file one.txt']],
      ['list ~/no\t', [join(cwd, 'notes.txt')]],
    ])('completes %j, and runs nothing until Enter', async (keys, words) => {
      rmSync(received, { force: true })
      type(`my-app ${keys}\r`)
      await until(() => existsSync(received) && readFileSync(received, 'utf8'), screen)
      expect(JSON.parse(readFileSync(received, 'utf8'))).toEqual(['list', ...words])
      expect(existsSync(join(cwd, 'PWNED'))).toBe(false)
    })

    it('lists candidates after a mistake, silently, with descriptions as text', async () => {
      type('clear; touch .clear\r')
      await until(() => existsSync(join(cwd, '.clear')), screen)
      type(`my-app list --what -f bad --for\t${shell === 'bash' ? '\t' : ''}`)
      await until(() => /--force/.test(screen()) && /--format/.test(screen()), screen)
      expect(screen()).not.toContain('error')
      expect(screen().includes('Shape $(touch PWNED): [x]')).toBe(shell !== 'bash')
      expect(existsSync(join(cwd, 'PWNED'))).toBe(false)
    })
  })
