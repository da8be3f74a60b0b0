// No secret, and no line or field of one, is in anything that main or explain prints.
import fc from 'fast-check'
import * as P from 'argweave'
import { capture, memoryFiles } from 'argweave/harness'
import { describe as described, explain, tools } from 'argweave/inspect'
import { exitError, main, usageError } from 'argweave/node'
import * as V from 'argweave/value'
import { runs, text, textOf } from '../../support/run'

const secret = (value, more?) =>
  P.option('--key', value, { secret: true, env: 'KEY', config: 'key', ...more })
const failing = (parser, fail, settings) =>
  capture(() =>
    main(
      parser,
      (value) => {
        throw fail(value)
      },
      { argv: [], env: {}, ...settings },
    ),
  )

/** For two secret texts: the value, its word, and what a handler might quote of the result. */
const KINDS = {
  lines: (a, b) => [P.string(), `${a}\n${b}\n`, (key) => [key, key.split('\n')[1]]],
  trimmed: (a) => [V.map((word) => word.trim())(P.string()), ` ${a} `, (key) => [key]],
  json: (a, b) => [
    P.json(),
    JSON.stringify({ a, deep: [{ b }] }),
    (key) => [key.a, key.deep[0].b, key],
  ],
  url: (a, b) => [
    P.url(),
    `pg://me:${a}@db/x?token=${b}`,
    (key) => [key, key.password, key.searchParams.get('token')],
  ],
  file: (a, b) => [
    V.tryMap(() => Buffer.from(`${a}\n${b}`))(P.path()),
    'key.pem',
    (key) => [String(key), String(key).split('\n')[0]],
  ],
}
const SOURCES = {
  line: (word) => ({ argv: [`--key=${word}`] }),
  variable: (word) => ({ env: { KEY: word } }),
  file: (word) => ({
    argv: ['-c', 'rc'],
    files: memoryFiles({ rc: JSON.stringify({ key: word }) }),
  }),
  layer: (word) => ({ load: async () => [{ name: 'vault', data: { key: word } }] }),
  default: () => ({}),
}
const FAILURES = {
  message: (quoted) => new Error(`bad ${quoted}`),
  cause: (quoted) =>
    new Error('failed', { cause: new AggregateError([new Error(`${quoted}`)], 'all') }),
  escaped: (quoted) => new Error(JSON.stringify(quoted)),
  object: (quoted) => ({ quoted }),
  usage: (quoted) => usageError(`bad ${quoted}`),
  exit: (quoted) =>
    exitError('', {
      hint: `${quoted}`,
      code: `${quoted}`,
      data: { [quoted]: [quoted] },
      cause: quoted,
    }),
}

it('whatever its kind and source, and however the handler fails', async () => {
  const keyOf = (record) => fc.constantFrom(...Object.keys(record))
  const word = fc.stringMatching(/^[A-Z][A-Z\d]{11}$/)
  const seen = new Set()
  await fc.assert(
    fc.asyncProperty(
      keyOf(KINDS),
      keyOf(SOURCES),
      keyOf(FAILURES),
      word,
      word,
      fc.nat(),
      async (kind, source, failure, a, b, nth) => {
        const [value, given, quotes] = KINDS[kind](a, b)
        const parser = P.tuple(
          secret(value, source === 'default' ? { default: value.decode(given).right } : {}),
          P.configFile('-c'),
        )
        const settings = {
          ...SOURCES[source](given),
          format: nth % 3 && failure !== 'exit' ? 'text' : 'json',
        }
        const { stderr } = await failing(
          parser,
          ([key]) => FAILURES[failure](quotes(key)[nth % quotes(key).length]),
          settings,
        )
        expect(stderr).toMatch(/error/)
        const { result: _, ...explained } = explain(parser, settings.argv ?? [], settings)
        const all = JSON.stringify([stderr, explained, described(parser), tools(described(parser))])
        expect([all.includes(a), all.includes(b), stderr]).toEqual([false, false, stderr])
        if (stderr.includes('***')) seen.add(`${kind} ${source}`)
      },
    ),
    runs(450),
  )
  expect(seen.size).toBeGreaterThan(20)
})

it('when a function of the grammar throws', async () => {
  const parser = P.map((key) => {
    throw new Error(`bad ${key}`)
  })(secret(V.map((word) => word.toUpperCase())(P.string())))
  expect((await failing(parser, String, { env: { KEY: 'hunter2' } })).stderr).toBe(
    'error: bad ***\n',
  )
})

it.each([
  [
    'quoted in what a part of a oneOf expects',
    V.oneOf(
      P.integer(),
      P.value({ metavar: 'K', decode: (word) => P.left({ expected: `not ${word}` }) }),
    ),
  ],
  ['cut short in what tryMap throws', V.tryMap(JSON.parse)(P.string())],
  ['in an item of a list', P.list(V.tryMap(JSON.parse)(P.string()))],
  [
    'changed by an earlier step',
    V.refine((key) => P.left(`bad ${key}`))(V.map((word) => `${word.slice(0, 6)}!`)(P.string())),
  ],
])('when it is refused, and %s', (_, value) =>
  expect(JSON.stringify(P.run(secret(value), ['--key=hunter2hunter2hunter2']).left)).toMatch(
    /^(?!.*hunter).*InvalidValue/,
  ),
)

it('when a command that is not built may own it', () =>
  expect(
    textOf(
      P.oneOf(
        P.command('a', P.Do),
        P.command('b', () => secret(P.string())),
      ),
      'a --key=hunter2',
    ),
  ).toContain('a --key=***'))

it('when a stop passes it on', async () => {
  const parser = P.tuple(
    P.optional(secret(P.string())),
    P.command('run', P.rest('ARG'), { stop: true }),
  )
  const argv = ['run', 'x', '--key=hunter2', '--key', 'hunter3']
  expect((await failing(parser, ([, words]) => new Error(words.join(' ')), { argv })).stderr).toBe(
    'error: x --key=*** --key ***\n',
  )
  expect(explain(parser, argv).table).not.toContain('hunter')
})

it('but an object in its place is called one', () =>
  expect(textOf(secret(P.string()), '', { config: { key: { a: 'hunter2' } } })).toMatch(
    /^error: --key needs a single value\n.*\n {2}it is an object\n/,
  ))

it('and so is a function', () =>
  expect(textOf(secret(P.json()), '', { config: { key: () => 'hunter2' } })).toMatch(
    /^error: --key needs JSON\n.*\n {2}it is a function\n/,
  ))

describe('the password of a URL that is no secret', () => {
  const url = 'postgress://me:p/w@db/x'
  it('is masked in an error, whose caret still fits', () =>
    expect(textOf(P.option('--db', P.url({ protocols: ['postgres'] })), `--db=${url}`)).toContain(
      `not "postgress://me:***@db/x"\n  program --db=postgress://me:***@db/x\n               ${'^'.repeat(23)}\n`,
    ))
  it('is masked in explain, in help and in what the handler throws', async () => {
    const parser = P.option('--db', P.url(), { default: new URL('pg://me:hunter2@db') })
    const { stderr } = await failing(parser, (db) => new Error(`no ${db}`), {})
    for (const shown of [
      explain(parser, []).table,
      P.helpText(parser),
      JSON.stringify(described(parser)),
      stderr,
    ])
      expect(shown).toMatch(/^(?![^]*hunter2)[^]*pg:\/\/me:\*\*\*@db/)
  })
  it('is not a port', () =>
    expect(textOf(text('-x'), 'http://host:80/a@b -x1')).toContain('"http://host:80/a@b"'))
})

const thrown = async (value, word, error, settings?) =>
  (await failing(secret(value), () => error, { env: { KEY: word }, ...settings })).stderr
const DATABASE = 'postgres://app:s3cr3tpw@localhost:5432/app?sslmode=require&pool=1'

it.each([
  [P.string(), 's3cr+et/Key==', 'at ?k=s3cr%2Bet%2FKey%3D%3D&a', 'at ?k=***&a'],
  [P.string(), 's3cr+et/Key==', 'at ?k=s3cr%2bet%2fKey%3d%3d', 'at ?k=***'],
  [P.string(), 'two words', 'at ?k=two+words', 'at ?k=***'],
  [
    P.string(),
    'Authorization: Bearer abcdef123456',
    'Authorization abcdef123456',
    'Authorization ***',
  ],
  [P.string(), 'ann:sesame', 'ann, sesame', 'ann, ***'],
  [P.string(), 'host=db password=sesame', 'db refused sesame', 'db refused ***'],
  [P.string(), 'test', 'no test, -ptest, a%20test', 'no ***, -p***, a%20***'],
  [P.json(), '{"_tag":"sesame","origin":{"a":"swordfish"}}', 'sesame swordfish', '*** ***'],
  [P.url(), DATABASE, 'bad s3cr3tpw for app', 'bad *** for app'],
  [P.url(), 'pg://me:p%40ss@db', 'bad p@ss', 'bad ***'],
  [P.url(), 'https://hooks.test/T1/aB3dE5gH7j', '404 /T1/aB3dE5gH7j', '404 /T1/***'],
  [P.keyValue(P.string()), 'pass=sesame', 'pass is not sesame', 'pass is not ***'],
  [P.integer(), '1234', '1234 of 12345', '*** of 12345'],
])('a thrown message loses what could be the credential (%#)', async (value, word, said, shown) =>
  expect(await thrown(value, word, new Error(said))).toBe(`error: ${shown}\n`),
)

it.each(['a"b\\c', `it's "a\\b"`, 'x'.repeat(11_000)])(
  'a plain object loses it (%#)',
  async (word) =>
    expect(await thrown(P.string(), word, { word })).toMatch(/^error: \{ word: .\*\*\*. \}\n$/),
)

it.each([
  [P.url(), DATABASE, '1 of 3 failed in /app/001.sql on localhost:5432: a value is required'],
  [P.string(), 'test', 'the latest tests failed'],
  [P.keyValue(P.string()), 'port=8080', 'cannot export report to port 8080'],
  [P.string(), 'other', 'http://localhost:3000 is down, so write to a@b.c'],
  [P.string(), 'other', 'docker://nginx:1.25@sha256:ab'],
  [P.string(), 'other', '{"url":"http://localhost:3000","owner":"a@b.c"}'],
  [P.string(), 'other', '{"url":"http://localhost","owner":"a@b.c"}'],
])('an innocent message stays as it is (%#)', async (value, word, said) =>
  expect(await thrown(value, word, new Error(said))).toBe(`error: ${said}\n`),
)

it.each([
  [P.url(), DATABASE],
  [P.string(), 'test'],
  [P.string(), 'password'],
])('and so do a code and the shape of data (%#)', async (value, word) => {
  const said = { code: 'password_tests_failed', data: { id: 1, required: ['name'], latest: 5432 } }
  const stderr = await thrown(value, word, exitError('no', said), { format: 'json' })
  expect(JSON.parse(stderr).errors).toMatchObject([said])
})

it('unless one of them is the secret itself', async () => {
  const error = exitError('no', { code: '1234', data: { 1234: 1234 } })
  const stderr = await thrown(P.string(), '1234', error, { format: 'json' })
  expect(JSON.parse(stderr).errors).toMatchObject([{ code: '***', data: { '***': '***' } }])
})

it("argweave's own words are never searched", () =>
  expect(textOf(secret(P.list(P.choice(['test', 'live']))), '--key test,x')).toContain(
    'item 2 needs test or live',
  ))

it("the password in a query, or in a layer's name, is masked too", () => {
  const db = P.option('--db', P.url({ protocols: ['postgres'] }), { config: 'db' })
  expect(textOf(db, '--db postgress://me@db/x?password=hunter2&a=1')).toContain(
    'not "postgress://me@db/x?password=***&a=1"',
  )
  const layers = [{ name: 'https://u:hunter2@cfg.test/a', data: { db: 'x', bd: 1 } }]
  const explained = explain(db, [], { layers })
  expect(explained.table).toContain('https://u:***@cfg.test/a')
  expect(JSON.stringify(explained)).not.toContain('hunter2')
})

it.each([
  ["it's-Zq9", P.quote(['-p', "it's-Zq9"]), "-p '***'"],
  ['Server=x;Password=correct horse;', 'refused correct horse', 'refused ***'],
  ['other', 'postgres://ann:pa ss@db/app', 'postgres://ann:***@db/app'],
])('with the secret %s, %s is masked', async (word, said, shown) =>
  expect(await thrown(P.string(), word, new Error(said))).toBe(`error: ${shown}\n`),
)

it('on an accepted line, only the operand that a secret argument took is masked', async () => {
  const token = P.argument('TOKEN', P.string(), { secret: true })
  const { stderr } = await failing(
    P.tuple(token, P.argument('HOST', P.string())),
    (words) => new Error(words.join(' refused by ')),
    { argv: ['hunter2', 'build-server'] },
  )
  expect(stderr).toBe('error: *** refused by build-server\n')
})
