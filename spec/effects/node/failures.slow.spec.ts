import { chmodSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  describeWith,
  executable,
  nodeWithoutRoot,
  scratch,
  spawn,
  tool,
} from '../../support/process'
import { SAVED } from '../../support/saved'

const IMPORTS = `
  import * as TE from 'fp-ts/lib/TaskEither.js'
  import * as P from 'argweave'
  import { main, mainTask, usageError } from 'argweave/node'`

describe('a handler that fails', () => {
  const app = executable(
    'app',
    `${IMPORTS}
    const circular = new Error('round'); circular.cause = circular
    const thrown = {
      cause: new Error('no deploy', { cause: new Error('no socket', { cause: 'EPERM' }) }),
      aggregate: new AggregateError([new Error('IPv4 refused'), new Error('IPv6 refused')]),
      record: { code: 7 }, bare: Object.create(null), circular, usage: usageError('no such task hunter2'),
    }
    const cli = P.program({ name: 'app' }, P.struct({
      task: P.flag('--task'), pin: P.orUndefined(P.option('--pin', P.string(), { secret: true })), what: P.command('do', P.argument('WHAT', P.string())),
    }))
    const settings = { format: process.env.FORMAT }
    if (process.argv.includes('--task')) mainTask(cli, ({ what }) => (thrown[what] ? TE.left(thrown[what]) : TE.fromIO(() => console.log('ran'))), settings)
    else main(cli, ({ what }) => { throw thrown[what] }, settings)`,
  )

  it.each([
    ['cause', 'error: no deploy\n  caused by: no socket\n    caused by: EPERM\n'],
    ['aggregate', 'error: AggregateError\n  caused by: IPv4 refused\n  caused by: IPv6 refused\n'],
    ['record', 'error: { code: 7 }\n'],
    ['bare', 'error: [Object: null prototype] {}\n'],
    ['circular', 'error: round\n'],
  ])('shows every reason of %s, thrown or as a Left', (what, stderr) => {
    expect(spawn(app, ['do', what])).toMatchObject({ status: 1, stderr })
    expect(spawn(app, ['do', what, '--task'])).toMatchObject({ status: 1, stderr })
  })
  it('adds the stack under NODE_DEBUG=argweave', () =>
    expect(spawn(app, ['do', 'cause'], { env: { NODE_DEBUG: 'fs,argweave' } }).stderr).toMatch(
      /no deploy\n +at [^]*no socket\n +at /,
    ))
  it.each(['--pin=hunter2', '--task'])('shows a usageError as a wrong line (%s)', (word) =>
    expect(spawn(app, ['do', 'usage', '--pin=hunter2', word])).toMatchObject({
      status: 2,
      stderr:
        "error: no such task ***\n\nUsage: app do [OPTIONS] WHAT\nRun 'app do --help' for more.\n",
    }),
  )
  it("is JSON with format: 'json'", () =>
    expect(
      JSON.parse(spawn(app, ['do', 'record'], { env: { FORMAT: 'json' } }).stderr).errors,
    ).toMatchObject([{ message: '{ code: 7 }' }]))
  it('is not what mainTask makes of a Right', () =>
    expect(spawn(app, ['do', 'well', '--task'])).toMatchObject({ status: 0, stdout: 'ran\n' }))
})

it('a handler that is still at work when its reader leaves ends quietly, with 141', () => {
  const app = executable(
    'app',
    `${IMPORTS}; main(P.of(1), () => new Promise(() => setInterval(() => console.log('tick'), 1)))`,
  )
  expect(spawn('bash', ['--norc', '-o', 'pipefail', '-c', `${app} | head -1`])).toMatchObject({
    status: 141,
    stdout: 'tick\n',
    stderr: '',
  })
})

it("the program's own listener for a closed pipe runs, and may set the status", () => {
  const app = executable(
    'app',
    `${IMPORTS}; main(P.of(1), () => new Promise(() => {
      process.stdout.on('error', ({ code }) => { console.error(code); process.exitCode = 9 })
      setInterval(() => process.stdout.write('tick\\n'), 1)
    }))`,
  )
  expect(spawn('bash', ['--norc', '-o', 'pipefail', '-c', `${app} | head -1`])).toMatchObject({
    status: 9,
    stderr: 'EPIPE\n',
  })
})

it('a handler that never settles is reported, and keeps its status', () => {
  const app = executable(
    'app',
    `${IMPORTS}; main(P.flag('-w'), (waits) => { process.exitCode = 4; return new Promise((end) => waits || end()) })`,
  )
  expect(spawn(app, ['-w'])).toMatchObject({
    status: 4,
    stderr: expect.stringMatching(/^warning: the handler did not finish.*\n$/),
  })
  expect(spawn(app)).toMatchObject({ status: 4, stderr: '' })
})

it.each([
  ['load', 'main(P.Do, () => console.log("ran"), { load: asking })', 1, 'nothing was done'],
  ['the handler', 'main(P.Do, asking)', 1, 'the handler did not finish'],
  [
    'a handler that set status 0',
    'main(P.Do, () => ((process.exitCode = 0), asking()))',
    0,
    'did not finish',
  ],
])('%s waits for an answer on an empty stdin', (_, call, status, said) => {
  const asking = `const asking = () => new Promise((end) => process.stdin.once('data', end))`
  expect(
    spawn(executable('app', `${IMPORTS}; ${asking}; ${call}`), [], { input: '' }),
  ).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringContaining(said),
  })
})

it.each([
  [{ FORCE_COLOR: 'off' }, false],
  [{ FORCE_COLOR: '4' }, false],
  [{ NODE_DISABLE_COLORS: '1' }, false],
  [{ FORCE_COLOR: '' }, true],
  [{ FORCE_COLOR: '2' }, true],
  [{}, true],
])('colour at a terminal under %j is as Node decides', (env, isOn) => {
  const app = executable(
    'app',
    `${IMPORTS}; import { WriteStream } from 'node:tty'
    process.stdout.isTTY = true
    console.log(String(WriteStream.prototype.getColorDepth() > 1))
    main(P.program({}, P.of(1)), () => {})`,
  )
  const { stdout } = spawn(app, ['-h'], { env: { TERM: 'xterm-256color', ...env } })
  expect([stdout.split('\n')[0], stdout.includes('\x1b')]).toEqual([String(isOn), isOn])
})

const READER = `${IMPORTS}
  const file = (name, checks) => P.orUndefined(P.option(name, P.path(checks)))
  const cli = P.program({ name: 'app' }, P.oneOf(
    P.command('plain', P.argument('WORD', P.string())),
    P.command('env', P.withOrigin(P.option('-p', P.string(), { env: 'PORT', default: 'none' }))),
    P.command('file', P.tuple(file('-r', { exists: true }), file('-w', { writable: true }), file('-p', {}))),
    P.command('config', P.apSecond(P.option('-p', P.string(), { config: 'p', default: 'none' }))(P.configFile('-c', { defaults: ['rc'] }))),
  ))
  main(cli, (value) => console.log(JSON.stringify(value)), { responseFiles: true })`

describe('what may not be read', () => {
  const cwd = scratch({
    'app.cjs': readFileSync(executable('app', READER)),
    rc: '{"p":"rc"}',
    'shut/a': '',
    args: 'x',
  })

  it('is denied, not absent, in a locked folder', () => {
    chmodSync(cwd, 0o755)
    chmodSync(join(cwd, 'shut'), 0)
    const stderr = (...args) => nodeWithoutRoot(['app.cjs', ...args], { cwd }).stderr
    const shown = [
      stderr('file', '-r', 'shut/a'),
      stderr('file', '-w', 'shut/b'),
      stderr('config', '-c', 'shut/a'),
    ]
    chmodSync(join(cwd, 'shut'), 0o755)
    for (const each of shown) expect(each).toContain(': access is denied\n')
  })

  describeWith('deno').each(['', 'env', 'read', 'write', 'sys'])(
    'under Deno with the permission "%s"',
    (granted) => {
      const deno = (line) =>
        spawn(
          tool('deno'),
          [
            'run',
            '--no-prompt',
            ...(granted ? [`--allow-${granted}`] : []),
            'app.cjs',
            ...line.split(' '),
          ],
          {
            cwd,
            env: {
              PORT: '80',
              HOME: cwd,
              DENO_DIR: join(cwd, '.deno'),
              DENO_NO_UPDATE_CHECK: '1',
              NO_COLOR: '1',
            },
          },
        )
      it('runs a program that needs none, and shows its help and errors', () => {
        expect(deno('plain x')).toMatchObject({ status: 0, stdout: '"x"\n' })
        expect(deno('--help')).toMatchObject({
          status: 0,
          stdout: expect.stringContaining('Usage: app'),
        })
        expect(deno('plian')).toMatchObject({
          status: 2,
          stderr: expect.stringContaining('did you mean plain?'),
        })
      })
      it.each([
        ['env', 'env', '"80"'],
        ['file -p ~/a', 'env', cwd],
        ['file -r rc', 'read', '"rc"'],
        ['config', 'read', '"rc"'],
        ['plain @args', 'read', '"x"'],
      ])('reads for %s, or names the permission', (line, needed, value) =>
        expect(deno(line)).toMatchObject(
          needed === granted
            ? { status: 0, stdout: expect.stringContaining(value) }
            : { status: 2, stderr: expect.stringContaining(`--allow-${needed}`) },
        ),
      )
      it('names the permission that a writable path lacks', () =>
        expect(deno('file -w new').stderr).toContain(
          granted === 'write' ? '--allow-read' : '--allow-write',
        ))
    },
  )
})

describe('.env files', () => {
  const app = executable(
    'app',
    `${IMPORTS}
    const value = (name) => P.withOrigin(P.orUndefined(P.variable(name, P.string())))
    main(P.program({}, P.tuple(value('A'), value('B'))), (all) => console.log(JSON.stringify(all)), { envFiles: ['.env', 'none', '.env.local'] })`,
  )
  const run = (files, env = {}, ...args) => spawn(app, args, { cwd: scratch(files), env })
  const values = (files, env?) => JSON.parse(run(files, env).stdout).map(({ value }) => value)

  it.each(SAVED)('read the same saved %s', (_, save) =>
    expect(values({ '.env': save('# it\'s\nexport A = é # note\n\nB="x #y\nz"\n') })).toEqual([
      'é',
      'x #y\nz',
    ]),
  )
  it('lie under real variables, the later on top, and keep their place', () => {
    const files = { '.env': 'A=1\nB=1', '.env.local': '\nA=2' }
    expect(JSON.parse(run(files, { B: 'real' }).stdout)).toEqual([
      { value: '2', origin: { _tag: 'Env', name: 'A', file: '.env.local', line: 2 } },
      { value: 'real', origin: { _tag: 'Env', name: 'B' } },
    ])
  })
  it('may be empty, or a folder', () =>
    expect(values({ '.env/bin/python': '', '.env.local': '' })).toEqual([undefined, undefined]))
  it.each([
    ['A=1\nB\nC=2', 'expected NAME=value'],
    ['A=1\nB="x\n', 'the quote " is never closed'],
  ])('are refused when broken, but not for help: %j', (saved, why) => {
    expect(run({ '.env': saved })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`cannot read .env:2: ${why}`),
    })
    expect(run({ '.env': saved }, {}, '--help').status).toBe(0)
  })
})
