// `at`, in usageError and in the Refusal of a refine.
import * as P from 'argweave'
import { capture, memoryFiles } from 'argweave/harness'
import { main, usageError } from 'argweave/node'
import { errorsOf, int, operand, text, textOf, valueOf, words } from '../../support/run'

const host = text('--host', { env: 'HOST', config: 'db.host', default: 'local' })

describe('usageError', () => {
  const thrown = async (parser, line, at, settings?) => {
    const handler = async () => {
      throw usageError('no such host', { at, hint: 'is the VPN on?' })
    }
    const { status, stderr } = await capture(() =>
      main(parser, handler, { name: 'app', argv: words(line), env: {}, ...settings }),
    )
    expect(status).toBe(2)
    return stderr.split('\n\nUsage')[0]
  }
  const app = P.tuple(P.configFile('-c'), host)
  const files = memoryFiles({ 'a.json': '{\n"db": { "host": "x" } }' })

  it.each([
    ['a word', '--host x', {}],
    ['a variable', '', { env: { HOST: 'x' } }],
    ['a config line', '-c a.json', { files }],
    ['a config line, as JSON', '-c a.json', { files, format: 'json' }],
    ['a word, as JSON', '--host=x', { format: 'json' }],
  ])("looks as argweave's own error does, for %s", async (_, line, settings) => {
    const refusing = P.refine(() => P.left({ message: 'no such host', hint: 'is the VPN on?' }))
    const own = await thrown(P.tuple(P.configFile('-c'), refusing(host)), line, undefined, settings)
    expect(own).toMatch(/invalid value .?"x.?" for --host: no such host[^]*is the VPN on/)
    expect(await thrown(app, line, host, settings)).toBe(own)
  })
  it.each([
    ['has its default', app, ''],
    ['is in no grammar', P.Do, ''],
    ['is in another command', P.oneOf(P.command('a', host), P.command('b', P.Do)), 'b'],
    ['has two prefixes', P.tuple(P.namespace('a.')(host), P.namespace('b.')(host)), '--a.host x'],
  ])('stands alone if the part %s', async (_, parser, line) =>
    expect(await thrown(parser, line, host)).toBe('error: no such host\n  is the VPN on?'),
  )
  it('stands alone if its variable is that of a branch that lost', async () => {
    const said = (line) => thrown(P.oneOf(host, text('--url')), line, host, { env: { HOST: 'x' } })
    expect(await said('--url a')).toBe('error: no such host\n  is the VPN on?')
    expect(await said('')).toContain('HOST')
  })
  it('accuses no one item of a repeat', async () => {
    const file = operand('FILE')
    expect(await thrown(P.some(file), 'bad ok', file)).not.toContain('"ok"')
    expect(await thrown(file, 'ok', file)).toContain('"ok"')
  })
  it('finds a copy, in a command', async () =>
    expect(
      await thrown(
        P.withSources({ env: 'A_' })(P.namespace('db.')(P.command('go', () => host))),
        'go',
        host,
        { env: { A_GO_DB_HOST: 'x' } },
      ),
    ).toMatch(/"x" for --db.host[^]*A_GO_DB_HOST/))
  it('points at an argument, and at the last word of a list or a group', async () => {
    const [from, to] = [P.some(operand('FROM')), operand('TO')]
    const group = P.tuple(host, P.flag('-v'))
    const all = P.tuple(group, from, to)
    expect(
      await Promise.all([to, from, group].map((at) => thrown(all, '--host x a b c', at))),
    ).toEqual([
      'error: invalid value "c" for TO: no such host\n  app --host x a b c\n                   ^ is the VPN on?',
      'error: invalid FROM: no such host\n  app --host x a b c\n                 ^ is the VPN on?',
      'error: no such host\n  app --host x a b c\n             ^ is the VPN on?',
    ])
  })
  it.each([
    ['--token hunter2', {}],
    ['--token=hunter2', { format: 'json' }],
    ['', { env: { TOKEN: 'hunter2' } }],
  ])('keeps a secret masked, and its hint: %j %j', async (line, settings) => {
    const token = text('--token', { secret: true, env: 'TOKEN' })
    const group = P.tuple(token, host)
    for (const at of [token, group]) {
      const said = await thrown(group, line, at, settings)
      expect([said.includes('hunter2'), said.includes('is the VPN on?')]).toEqual([false, true])
    }
  })
  it('says what it takes', () => {
    for (const options of [host, { at: '--host' }, { hint: 1 }])
      expect(() => usageError('no', options)).toThrow('usageError needs a record such as { at')
  })
})

describe('a refine over several parts', () => {
  const ordered = (low, high) =>
    P.refine((both) =>
      both[0] <= both[1] ? P.right(both) : P.left({ message: 'it is too high', at: low }),
    )(P.tuple(low, high))
  const range = ordered(int('--low', { default: 5 }), int('--high'))

  it('points at the one that it names, in plain data', () => {
    expect(errorsOf(range, '--low 9 --high 2')).toEqual([
      {
        _tag: 'InvalidValue',
        name: '--low',
        value: '9',
        message: 'it is too high',
        origin: expect.objectContaining({ index: 1 }),
      },
    ])
    expect(textOf(range, '--high 2')).toMatch(/^error: it is too high\n\nUsage/)
  })
  it('points into its own copy', () => {
    const both = P.tuple(P.namespace('x.')(range), P.namespace('y.')(range))
    expect(
      errorsOf(both, '--x.low 9 --x.high 2 --y.low 8 --y.high 2').map(({ name }) => name),
    ).toEqual(['--x.low', '--y.low'])
  })
  it('points into its own round', () => {
    const pairs = P.many(ordered(P.argument('A', P.integer()), P.argument('B', P.integer())))
    expect(errorsOf(pairs, '1 2 9 3 4 5')).toMatchObject([{ name: 'A', origin: { index: 2 } }])
    expect(errorsOf(P.many(range), '--low 9 --high 2 --low 1 --high 2')).toMatchObject([
      { value: '9' },
    ])
  })
  it('lets a choice go on to another branch', () =>
    expect(valueOf(P.oneOf(ordered(operand(), operand()), P.many(operand())), 'b a')).toEqual([
      'b',
      'a',
    ]))
})
