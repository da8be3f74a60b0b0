import { chmodSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as P from 'argweave'
import { describeWith, executable, nodeWithoutRoot, scratch, spawn } from '../../support/process'
import { root } from '../../support/root'

const app = executable(
  'app.js',
  `
  import * as P from 'argweave'
  import { main } from 'argweave/node'
  const parser = P.program({ notes: process.env.LONG && 'All work and no play.\\n'.repeat(10_000) + 'END' }, P.struct({
    config: P.configFile('--config'),
    old: P.flag('--old', { deprecated: 'use --new', help: 'A flag that has been around for a very long time indeed' }),
    file: P.optional(P.option('--file', P.path({ kind: 'file', readable: true }), { config: 'file' })),
    when: P.optional(P.option('--when', P.date())),
    action: P.withDefault('echo')(P.oneOf(...['reject', 'flood'].map((name) => P.command(name, P.of(name), { help: 'About ' + name })))),
  }))
  main(parser, async (value) => {
    await new Promise((resolve) => setTimeout(resolve))
    if (value.action === 'reject') throw new Error('it \\x1b[31mbroke')
    if (value.action === 'flood') for (let n = 0; n < 50_000; n++) process.stdout.write('line ' + n + '\\n')
    else console.log(JSON.stringify(value))
  }, { responseFiles: true, ...JSON.parse(process.env.SETTINGS ?? '{}') })
`,
)
const shell = (command, env = {}) =>
  spawn('bash', ['--norc', '-o', 'pipefail', '-c', command.replace('APP', app)], { env })

describe('main', () => {
  it("prints errors to stderr with status 2, under the executable's name", () => {
    expect(spawn(app, ['--what'])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('  app --what\n'),
    })
    expect(spawn(app, ['--what'], { env: { SETTINGS: '{"errorCode":3}' } }).status).toBe(3)
  })
  it('prints help to stdout, wrapped to COLUMNS, also for help COMMAND', () => {
    const { status, stdout, stderr } = spawn(app, ['--help'], { env: { COLUMNS: '40' } })
    expect([status, stderr]).toEqual([0, ''])
    expect(stdout.split('\n').filter((line) => line.length > 40)).toEqual([])
    expect(spawn(app, ['help', 'flood']).stdout).toMatch(/^About flood/)
  })
  it('warns once of a deprecated option, and goes on', () =>
    expect(spawn(app, ['--old', '--old'])).toMatchObject({
      status: 0,
      stderr: 'warning: --old is deprecated: use --new\n',
    }))
  it('fails when an async handler does', () =>
    expect(spawn(app, ['reject'])).toMatchObject({
      status: 1,
      stderr: 'error: it \\x1b[31mbroke\n',
    }))

  it('looks at real files, and expands ~', () => {
    const cwd = scratch({ 'a.txt': '', 'dir/rc': '{"file": "~/a.txt"}', args: '--config dir/rc' })
    const stderr = (...args) => spawn(app, args, { cwd }).stderr
    expect(JSON.parse(spawn(app, ['@args'], { cwd, env: { HOME: cwd } }).stdout).file.value).toBe(
      join(cwd, 'a.txt'),
    )
    expect(stderr('--file', 'dir')).toContain('it is a folder')
    expect(stderr('--file', 'nope')).toContain('does not exist')
    expect(stderr('--config', 'dir')).toContain('cannot read dir: it is a folder')
    expect(stderr('@nope')).toContain('cannot read nope: no such file or directory')
    expect(stderr('@/dev/zero')).toContain('larger than 16 MiB')
    expect(shell('APP @<(echo --old)').stdout).toContain('"old":true')
  })
  it('knows a file that cannot be read', () => {
    const cwd = scratch({ shut: '', 'app.js': readFileSync(app) })
    chmodSync(cwd, 0o755)
    chmodSync(join(cwd, 'shut'), 0)
    expect(nodeWithoutRoot(['app.js', '--file', 'shut'], { cwd }).stderr).toContain('not readable')
  })
  it("reads dates in UTC, whatever the host's zone", () =>
    expect(
      spawn(app, ['--when', '1 Aug 2026'], { env: { TZ: 'Pacific/Auckland' } }).stdout,
    ).toContain('2026-08-01T00:00:00.000Z'))

  it('writes all of a long help into a slow pipe', () => {
    const { stdout } = shell('APP --help | (sleep 0.5; cat)', { LONG: '1' })
    expect([stdout.length > 200_000, stdout.slice(-4)]).toEqual([true, 'END\n'])
  })
  it.each([
    ['--help', 0],
    ['flood', 141],
  ])('ends quietly when the pipe closes under %s, with status %d', (word, status) =>
    expect(shell(`APP ${word} | head -1`, { LONG: '1' })).toMatchObject({ status, stderr: '' }),
  )

  it('keeps the first word under node -e, and in a packaged Electron app', () => {
    const call = "require('argweave/node').main(require('argweave').flag('--debug'), console.log)"
    expect(spawn(process.execPath, ['-e', call, '--', '--debug'], { cwd: root }).stdout).toBe(
      'true\n',
    )
    const electron = (setUp) =>
      spawn(executable('app', `process.versions.electron = '30'; ${setUp}; ${call}`), ['--debug'])
        .stdout
    expect(electron('process.argv.splice(1, 1)')).toBe('true\n')
    expect(electron('process.defaultApp = true')).toBe('true\n')
  })
})

describeWith('script')('colour', () => {
  const onTerminal = (env) =>
    spawn('script', ['-qec', P.quote([app, '--what']), '/dev/null'], {
      env: { TERM: 'xterm', ...env },
    }).stdout
  it('is used on a terminal, unless NO_COLOR is set', () => {
    expect(onTerminal({})).toContain('\x1b[')
    expect(onTerminal({ NO_COLOR: '' })).toContain('\x1b[')
    for (const env of [{ NO_COLOR: '1' }, { FORCE_COLOR: '0' }, { TERM: 'dumb' }])
      expect(onTerminal(env)).toMatch(/^error:/)
  })
  it('is used in a pipe only with FORCE_COLOR', () => {
    expect(spawn(app, ['--what']).stderr).not.toContain('\x1b')
    expect(spawn(app, ['--help'], { env: { FORCE_COLOR: '1' } }).stdout).toContain('\x1b[')
  })
})
