// When load is called, what it can ask of the line, and what is reported if it fails.
import * as P from 'argweave'
import { capture, memoryFiles } from 'argweave/harness'
import { exitError, main } from 'argweave/node'
import { through } from '../../support/main'
import { int, operand, text } from '../../support/run'

describe('needs', () => {
  const token = text('--token', { env: 'TOKEN', config: 'token' })
  const host = text('--host', { config: 'host', default: 'localhost' })
  const account = P.tuple(
    text('--user', { config: 'user' }),
    text('--password', { config: 'password' }),
  )
  const file = operand('FILE', { config: 'file' })
  const parser = P.tuple(
    P.configFile('-c'),
    P.variant({
      login: P.command('login', P.namespace('db.')(P.tuple(host, account))),
      work: P.tuple(
        P.oneOf(token, text('--token-file', { env: 'TOKEN_FILE' })),
        P.command('push', file),
      ),
    }),
  )
  it.each([
    ['push', {}, ['token', 'file']],
    ['push a', {}, ['token']],
    ['push a --token t', {}, []],
    ['push a', { TOKEN: 't' }, []],
    ['push a -c rc', {}, []],
    ['push a --token-file f', {}, []],
    ['push a', { TOKEN_FILE: 'f' }, []],
    ['login', {}, ['host', 'account']],
    ['login --db.host a --db.user ann', {}, ['account']],
    ['login --db.password p --db.user ann', {}, ['host']],
  ])('on %s with %j, it is true of %j', async (line, env, expected) => {
    const all = Object.entries({ token, host, account, file })
    const load = jest.fn(({ needs }) => [
      { name: 'mine', data: {}, needed: all.filter(([, each]) => needs(each)) },
    ])
    await through(parser, line, { env, load, files: memoryFiles({ rc: '{"token":"t"}' }) })
    expect(load.mock.results[0].value[0].needed.map(([name]) => name)).toEqual(expected)
  })
})

it.each([[() => []], [({ needs }) => (needs(P.flag('-v')), [])]])(
  'a default command is read once (%#)',
  async (load) => {
    const decode = jest.fn(P.right)
    const parser = P.oneOf(
      P.command('up', P.Do),
      P.argument('TEXT', P.value({ metavar: 'TEXT', decode })),
    )
    expect((await through(parser, 'a', { load })).value).toBe('a')
    expect(decode).toHaveBeenCalledTimes(1)
  },
)

describe('with a load that throws', () => {
  const commands = P.oneOf(P.command('up', int('--steps', { default: 1 })), P.command('down', P.Do))
  const parser = P.program({ name: 'app' }, P.tuple(text('--url', { config: 'url' }), commands))
  const load = () => {
    throw exitError('the vault is locked', { status: 3 })
  }
  it('a line without its command gets help, and load waits', async () => {
    const { status, stderr } = await through(parser, '', { load })
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/^(?![^]*(vault|missing --url))[^]*Commands:[^]*missing command/),
    ])
  })
  it('an option that does instead of a command is no reason to wait', async () => {
    const listing = P.overriddenBy(P.flagAs('--list', 'list'))(commands)
    expect((await through(listing, '--list', { load })).status).toBe(3)
  })
  it('a wrong value is reported too, and nothing as missing', async () => {
    expect(await through(parser, 'up --steps x', { load })).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(
        /^error: the vault is locked\n\nerror: --steps needs(?![^]*missing)/,
      ),
    })
    const { stderr } = await through(parser, 'up --steps x', { load, format: 'json' })
    expect(JSON.parse(stderr).errors.map(({ _tag }) => _tag)).toEqual([
      'InvalidValue',
      'HandlerFailed',
    ])
  })
})

it("exitError takes the code and status of a child process's error", async () => {
  const cause = Object.assign(new Error('killed'), { code: 128, status: null })
  const fail = () => exitError('git failed', { code: cause.code, status: cause.status, cause })
  expect(await capture(() => main(P.Do, fail, { argv: [] }))).toMatchObject({
    status: 1,
    stderr: 'error: git failed\n  caused by: killed\n',
  })
})

describe('with a wrong file or profile', () => {
  const host = text('--host', { config: 'host' })
  const token = text('--token', { config: 'token' })
  const profiles = { key: 'env', chosenBy: P.orUndefined(text('--env')) }
  const parser = P.tuple(P.configFile('-c', { defaults: ['rc'], profiles }), host, token)
  const files = memoryFiles({ rc: '{ "host": "top", "env": { "prod": { "host": "far" } } }' })
  it.each([
    ['--env prod', ['far', true], /^$/],
    ['--env prdo', [undefined, false], /did you mean prod/],
    ['-c nope', [undefined, false], /cannot read nope/],
  ])('%s gives load %j', async (line, expected, error) => {
    let got
    const load = ({ get, needs }) => (
      (got = [get(host), needs(token)]),
      [{ name: 'mine', data: { token: 't' } }]
    )
    expect((await through(parser, line, { files, load })).stderr).toMatch(error)
    expect(got).toEqual(expected)
  })
  it('a broken file is reported beside the error of load', async () => {
    const load = () => Promise.reject(exitError('no host'))
    const { stderr } = await through(parser, '', { files: memoryFiles({ rc: '{' }), load })
    expect(stderr).toContain('cannot read rc')
    expect(stderr).toContain('no host')
  })
})

it.each([
  ['--auth none', false],
  ['--auth token', true],
])('where a choice of words picks the branch, needs on %s is %s', async (line, expected) => {
  const token = text('--token', { config: 'token' })
  const auth = (word) => P.option('--auth', P.choice([word]))
  let got
  const load = ({ needs }) => ((got = needs(token)), [])
  await through(P.oneOf(auth('none'), P.tuple(auth('token'), token)), line, { load })
  expect(got).toBe(expected)
})
