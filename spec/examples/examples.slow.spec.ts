import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { example, scratch, spawn } from '../support/process'
import { root } from '../support/root'

const contentOf = (...path) => readFileSync(join(...path), 'utf8')

describe('cp', () => {
  const cp = example('cp')
  it.each(['-rv dir out', 'dir -r out -v', '-rvl=file.txt dir out'])(
    'copies a folder for %s',
    (line) => {
      const cwd = scratch({ 'dir/sub/a.txt': 'A' })
      expect(spawn(cp, line.split(' '), { cwd })).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('out/sub/a.txt'),
      })
      expect(contentOf(cwd, 'out/sub/a.txt')).toBe('A')
      expect(
        existsSync(join(cwd, 'file.txt')) && contentOf(cwd, 'file.txt').includes('a.txt'),
      ).toBe(line.includes('l='))
    },
  )
  it('copies the file named -r', () => {
    const cwd = scratch({ '-r': 'R' })
    expect(spawn(cp, ['--no-verbose', '--', '-r', 'tmp.txt'], { cwd })).toMatchObject({
      status: 0,
      stdout: '',
    })
    expect(contentOf(cwd, 'tmp.txt')).toBe('R')
  })
  it('copies several into a folder, and refuses what cp would', () => {
    const cwd = scratch({ a: 'A', b: 'B', 'dir/c': '' })
    expect(
      ['a b dir', 'dir x', 'a b x', 'a a', 'nope x', 'a'].map(
        (line) => spawn(cp, line.split(' '), { cwd }).status,
      ),
    ).toEqual([0, 1, 1, 1, 2, 2])
    expect(contentOf(cwd, 'dir/b')).toBe('B')
  })
})

describe('salute', () => {
  const salute = example('salute')
  it.each([
    ['salute', 'Hello World'],
    ['salute -ut Ann -v', 'Hello ANN'],
    ['-v welcome', 'Welcome!'],
  ])('prints for %s', (line, greeting) =>
    expect(spawn(salute, line.split(' ')).stdout).toBe(`${greeting}\n`),
  )
  it('shows help and fails without a command', () =>
    expect(spawn(salute)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Commands:'),
    }))
})

describe('each', () => {
  const each = example('each')
  it('runs the command on each file, without a shell', () => {
    const cwd = scratch({ a: 'search 1\n', '$(b)': 'search 2\n' })
    expect(
      spawn(each, ['a', '$(b)', '-vo', 'out.txt', '--exec', 'grep', 'search', '-h'], { cwd }),
    ).toMatchObject({ status: 0, stderr: expect.stringContaining('grep search -h a') })
    expect(contentOf(cwd, 'out.txt')).toBe('search 1\nsearch 2\n')
  })
  it('fails when a command does, or when there is none', () =>
    expect(
      [['false'], ['no-such-program'], []].map(
        (command) => spawn(each, ['a', '--exec', ...command]).status,
      ),
    ).toEqual([1, 1, 2]))
})

describe('tasks', () => {
  const tasks = example('tasks')
  it('keeps a list, and takes its format from the config file', () => {
    const cwd = scratch({
      '.tasksrc.json':
        '{ "list": { "format": "json" }, /* new tasks */ "add": { "priority": "high" } }',
    })
    const run = (line) => spawn(tasks, line.split(' '), { cwd }).stdout
    ;['add buy milk', 'add -p low rest', 'done 2'].forEach(run)
    expect(JSON.parse(run('list'))).toEqual([
      { id: 1, title: 'buy milk', priority: 'high', done: false },
    ])
    expect(run('ls -a --format table')).toBe(
      'ID  STATE   TITLE\n1   high    buy milk\n2   done    rest\n',
    )
  })
  it("layers a project's TOML, found from a subfolder, over the user's, under .env", () => {
    const HOME = scratch({
      '.config/tasks.toml': '[add]\npriority = "low"\n[list]\nall = true',
      'app/tasks.toml': 'store = "todo.json"\n[add]\npriority = "high"\n[list]\nfromat = 1',
      'app/src/.env': 'TASKS_LIST_FORMAT=json',
    })
    const run = (line) =>
      spawn(tasks, line.split(' '), { cwd: join(HOME, 'app/src'), env: { HOME } })
    ;['add ship', 'done 1'].forEach(run)
    const { stdout, stderr } = run('list')
    expect(JSON.parse(stdout)).toEqual([{ id: 1, title: 'ship', priority: 'high', done: true }])
    expect(stderr).toBe(
      `warning: ${HOME}/app/tasks.toml:5: unknown key list.fromat\n  did you mean format?\n`,
    )
    expect(existsSync(join(HOME, 'app/todo.json'))).toBe(true)
  })
  it("takes a path in the user's JSON file from the working folder", () => {
    const HOME = scratch({ '.tasksrc.json': '{ "store": "mine.json" }', 'app/x': '' })
    spawn(tasks, ['add', 'x'], { cwd: join(HOME, 'app'), env: { HOME } })
    expect(existsSync(join(HOME, 'app/mine.json'))).toBe(true)
  })
  it('prints its completion script and man page, even with a broken config', () => {
    const cwd = scratch({ '.tasksrc.json': '{' })
    expect(spawn(tasks, ['completion', 'bash'], { cwd }).stdout).toContain('complete -F')
    expect(spawn(tasks, ['man'], { cwd }).stdout).toContain('.TH "TASKS"')
  })
})

it('saluer speaks French', () => {
  const saluer = example('saluer')
  expect(spawn(saluer, ['--fois', '2', 'Zoé']).stdout).toBe('Bonjour, Zoé !\n'.repeat(2))
  expect(spawn(saluer, ['--fois=0']).stderr).toMatch(
    /^erreur : --fois attend un entier de 1 à 9, pas « 0 »[^]*il manque NOM\n\nUtilisation: /,
  )
})

describe('npm start', () => {
  const start = (args, cwd = root) =>
    spawn('npm', ['--prefix', root, 'start', '--silent', '--', ...args], { cwd, env: process.env })
  it('lists the examples', () =>
    expect(start([])).toMatchObject({ status: 0, stdout: expect.stringContaining('salute') }))
  it("runs one in the caller's folder, and passes its status on", () => {
    const cwd = scratch({ a: 'A' })
    expect([
      start(['cp', 'a', 'b'], cwd).status,
      contentOf(cwd, 'b'),
      start(['cp']).status,
      start(['nope']).status,
    ]).toEqual([0, 'A', 2, 2])
  })
})
