// Which file wins, and what a layer gives a repeat, a map or a choice.
import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { breakingChanges, check, describe as described, explain, unparse } from 'argweave/inspect'
import { outcome, told, warnings } from '../support/layers'
import { errorsOf, int, orNull, text, textOf, valueOf } from '../support/run'

describe('of two configFiles', () => {
  const file = (name) => P.configFile(`--${name}`, { defaults: [name] })
  const x = text('-x', { config: 'x' })
  const files = memoryFiles({ a: '{"x":"a"}', b: '{"x":"b"}', c: '{"x":"c"}' })
  it.each([P.group('G'), P.map(String), P.tuple, P.optional, P.namespace('n-')])(
    'the first declared wins, whatever is around it (%#)',
    (wrap) => expect(valueOf(P.tuple(wrap(file('a')), file('b'), x), '', { files })[2]).toBe('a'),
  )
  it('one in a branch that lost is dropped, beside one that is in no choice', () => {
    const either = P.oneOf(P.tuple(file('a'), text('--need')), file('b'))
    const parser = P.tuple(P.command('go', P.tuple(either, x)), file('c'))
    expect(valueOf(parser, 'go', { files })[0][1]).toBe('b')
  })
})

it.each(['~/.rc', '/home/./.rc', '/home/x/../.rc', '/home//.rc', '../home/.rc'])(
  'a file that is also spelt %s is one layer',
  (layer) => {
    const file = P.configFile('-c', { defaults: ['.rc'], search: true, layers: [layer] })
    const parser = P.apSecond(P.many(text('-p', { config: 'plugin', merge: 'append' })))(file)
    const real = memoryFiles({ '/home/.rc': '{"plugin":["b"]}' })
    const from = (path) => (path[0] === '/' ? path : `/home/${path}`)
    const files = {
      stat: (path) => real.stat(from(path)),
      read: (path) => real.read(from(path)),
      workingFolder: () => '/home',
    }
    expect(valueOf(parser, '', { files, home: '/home' })).toEqual(['b'])
  },
)

describe('a repeated choice', () => {
  const rules = (merge?) =>
    P.many(
      P.oneOf(
        ...['include', 'exclude'].map((name) =>
          P.map((word) => `${name[0]}:${word}`)(text(`--${name}`, { merge })),
        ),
      ),
    )
  const both = { 'a.yaml': 'exclude: [c]\ninclude: [a, b]' }
  it.each(['append', undefined])(
    'gets the rounds of every branch, as declared (merge: %s)',
    (merge) => {
      const { result, table, warnings } = told(rules(merge), both)
      expect([result.right, warnings]).toEqual([['i:a', 'i:b', 'e:c'], []])
      expect(table).not.toContain('undefined')
    },
  )
  it('takes them from the strongest layer, or with merge from each', () => {
    const files = { 'a.yaml': 'exclude: [x, y, z]', 'b.yaml': 'include: a' }
    expect(outcome(rules(), files)).toEqual(['i:a'])
    expect(told(rules(), files).table).toContain('none: a stronger source replaces it')
    expect(outcome(rules('append'), files, '--include t')).toEqual([
      'e:x',
      'e:y',
      'e:z',
      'i:a',
      'i:t',
    ])
  })
  it('is interleaved by blanks', () =>
    expect(outcome(rules(), { 'a.yaml': 'include: [null, b]\nexclude: [a]' })).toEqual([
      'e:a',
      'i:b',
    ]))
})

describe('a negation in a namespace', () => {
  const tls = P.flag('--tls', { negatable: true, default: true })
  it.each([
    ['a.yaml', 'db: { no-tls: true }'],
    ['a.yaml', 'no-db: { tls: true }'],
    ['.env', 'APP_DB_NO_TLS=1'],
    ['.env', 'APP_NO_DB_TLS=1'],
  ])('is read from %s as %s', (name, source) => {
    const { result, warnings } = told(P.namespace('db.')(tls), { [name]: source })
    expect([result.right, warnings]).toEqual([false, []])
    expect(outcome(P.namespace('db.')(P.flag('--no-tls')), { [name]: source })).toBe(true)
  })
  it('needs no dot in the prefix', () =>
    expect(outcome(P.namespace('db-')(tls), { '.env': 'APP_DB_NO_TLS=1' })).toBe(false))
})

describe('an optionMap', () => {
  const env = (merge?) => P.optionMap('--env', P.integer(), { merge })
  it.each([
    ['"env.a": 1', { a: 1 }],
    ['env: { b: 2 }\nenv.a.c: 1', { b: 2, 'a.c': 1 }],
    ['env: [b=2]\nenv.a: 1', { b: 2, a: 1 }],
  ])('reads %j', (source, value) => {
    const { result, warnings } = told(env(), { 'a.yaml': source }, '', {
      options: { unknownKeys: 'warn' },
    })
    expect([result.right, warnings]).toEqual([value, []])
  })
  it('names the key and the value that are wrong', () =>
    expect(outcome(env(), { 'a.yaml': 'env: { b: x }' })).toBe(
      'error: --env.b needs a whole number, not "x"\n  from the config key env.b in a.yaml:1',
    ))
  it('decodes only the value that wins a key', () =>
    expect(outcome(env('append'), { 'a.yaml': 'env: { a: x, b: 2 }' }, '--env.a=1')).toEqual({
      a: 1,
      b: 2,
    }))
  it('reads a Map, and refuses what is no series of pairs', () => {
    const parser = P.optionMap('--env', P.integer(), { config: 'env' })
    expect(valueOf(parser, '', { config: { env: new Map([['a', 1]]) } })).toEqual({ a: 1 })
    expect(errorsOf(parser, '', { config: { env: 5 } })).toMatchObject([{ _tag: 'InvalidValue' }])
  })
})

it('a table of pairs in a list is one round, or a round for each pair in a repeat of its own', () => {
  const pairs = P.many(P.many(P.option('-D', P.keyValue(P.integer()), { config: 'd' })))
  expect(valueOf(pairs, '', { config: { d: [{ a: 1, b: 2 }, { c: 3 }] } })).toEqual([
    [
      ['a', 1],
      ['b', 2],
    ],
    [['c', 3]],
  ])
})

it('a flag leaves the table under its key to the options inside it', () => {
  const parser = P.tuple(P.flag('--metrics'), orNull(int('--metrics.port')))
  expect(outcome(parser, { 'a.yaml': 'metrics: { port: 8008 }' })).toEqual([false, 8008])
  expect(outcome(parser, { 'a.yaml': 'metrics: true\nmetrics.port: 1' })).toEqual([true, 1])
  expect(warnings(parser, { 'a.yaml': 'metrics: { prot: 1 }' })).toEqual([
    'unknown key metrics.prot',
  ])
  expect(check(P.withSources({ config: true })(parser))).toEqual([])
})

describe('two things that exclude each other', () => {
  const [token, file] = [text('--token', { secret: true }), text('--token-file')]
  const env = { APP_TOKEN: 'hunter2', APP_TOKEN_FILE: 'f' }
  it.each([
    [P.oneOf(token, file), 'hunter2', 'APP_TOKEN_FILE is ignored, because APP_TOKEN is set too'],
    [
      P.tuple(P.conflicts(file)(token), P.conflicts(token)(file)),
      ['hunter2', 'f'],
      'APP_TOKEN cannot be used with APP_TOKEN_FILE',
    ],
  ])('keep their value in one layer, with one warning (%#)', (parser, value, message) => {
    const { result, table } = told(parser, {}, '', { env })
    expect(result.right).toEqual(value)
    expect(table.match(/^warning.*/gm)).toEqual([`warning: ${message}`])
  })
  it('get none where a stronger source decides, or a flag is off', () => {
    expect(warnings(P.oneOf(token, file), {}, '--token t', { env })).toEqual([])
    expect(
      warnings(P.oneOf(token, file), { 'a.yaml': 'token: t' }, '', {
        env: { APP_TOKEN_FILE: 'f' },
      }),
    ).toEqual([])
    expect(
      warnings(P.oneOf(P.flag('--a'), P.flag('--b')), { 'a.yaml': 'a: true\nb: false' }),
    ).toEqual([])
  })
  it('get one for a key, but no variable, of a branch that is incomplete', () => {
    const login = P.oneOf(P.tuple(text('--user'), text('--pass')), P.of(null))
    expect(warnings(login, { 'a.yaml': 'user: u' })).toEqual([
      'user is ignored, because it is not enough on its own',
    ])
    expect(warnings(login, { '.env': 'APP_USER=u' })).toEqual([])
  })
  it("do not make main call the program's functions again, where there is no doubt", () => {
    const seen = jest.fn((word) => word)
    const parser = P.tuple(P.map(seen)(text('-n', { env: 'N' })), P.flag('-v'))
    expect([explain(parser, [], { env: { N: '1' } }).warnings, seen.mock.calls.length]).toEqual([
      [],
      1,
    ])
  })
})

it('an empty list that has to have items is named with its file', () =>
  expect(
    outcome(P.withDefault(0)(P.some(text('-x', { config: 'x' }))), { 'a.yaml': 'x: []' }),
  ).toContain('missing -x\n  from the config key x in a.yaml:1'))

describe('negatable, of withSources', () => {
  const flags = P.tuple(P.flag(['-c', '--cache']), P.flag('--own', { env: false }))
  const parser = P.withSources({ env: 'APP_', negatable: true })(P.command('go', flags))
  const env = { APP_GO_CACHE: '1' }
  it('lets the line turn off each flag that has a source', () => {
    expect(
      ['go', 'go --no-cache', 'go --no-cache -c'].map((line) => valueOf(parser, line, { env })[0]),
    ).toEqual([true, false, true])
    expect(errorsOf(parser, 'go --no-own')).toMatchObject([{ _tag: 'UnknownOption' }])
  })
  it('is known to the tools', () => {
    const plain = P.withSources({ env: 'APP_' })(P.command('go', flags))
    expect(textOf(P.program({}, parser), 'go -h')).toContain('--[no-]cache')
    expect(unparse(parser, [false, false], { env }).right).toEqual(['go', '--cache=no'])
    expect(breakingChanges(described(parser), described(plain))).toMatchObject([
      { message: '--cache can no longer be turned off' },
    ])
  })
  it('is what the error for --no-x cannot offer, so it says where the flag was turned on', () => {
    const cache = P.flag('--cache')
    expect(outcome(cache, { 'a.yaml': '\ncache: true' }, '--no-cache')).toMatch(
      /--cache is on, from the config key cache in a.yaml:2/,
    )
    expect(outcome(cache, { '.env': 'APP_CACHE=1' }, '--no-cache')).toContain(
      'from the variable APP_CACHE in .env:1',
    )
    expect(outcome(cache, { 'a.yaml': 'cache: false' }, '--no-cache')).not.toContain('is on')
  })
})
