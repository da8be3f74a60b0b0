import Ajv from 'ajv/dist/2020'
import * as O from 'fp-ts/lib/Option.js'
import * as P from 'argweave'
import {
  breakingChanges,
  check,
  configSchema,
  describe as described,
  unparse,
} from 'argweave/inspect'
import { markdown } from 'argweave/manual'
import { memoryFiles } from 'argweave/harness'
import { eachCase } from '../support/cases'
import { formats, outcome, told, warnings } from '../support/layers'
import { int, operand, orNull, text, words, notingReads } from '../support/run'

describe('the stronger source', () => {
  const branches = ['quiet', 'verbose'].map((name) => P.flagAs(`--${name}`, name))
  it.each([P.oneOf, P.lastOf])('picks the branch of %p', (choose) => {
    const [quiet, verbose] = ['quiet: true', 'verbose: true']
    expect(outcome(choose(...branches), { 'a.yaml': quiet, 'b.yaml': verbose })).toBe('verbose')
    expect(
      outcome(choose(...branches), { 'a.yaml': verbose }, '', { config: { quiet: true } }),
    ).toBe('verbose')
    expect(
      outcome(choose(...branches), { '.env': 'APP_QUIET=1', '.env.local': 'APP_VERBOSE=1' }),
    ).toBe('verbose')
    expect(
      outcome(choose(...branches), { '.env': 'APP_QUIET=1' }, '', { env: { APP_VERBOSE: '1' } }),
    ).toBe('verbose')
  })
  it('goes before the first of several variables', () =>
    expect(
      outcome(text('-t', { env: ['T1', 'T2'] }), { '.env': 'T1=file' }, '', {
        env: { T2: 'real' },
      }),
    ).toBe('real'))
  it('hides a variable in .env by setting it empty', () =>
    expect(outcome(orNull(text('--t')), { '.env': 'APP_T=file' }, '', { env: { APP_T: '' } })).toBe(
      null,
    ))
})

describe('a key', () => {
  const serve = P.command('serve', P.tuple(orNull(text('--db.host')), orNull(int('--port'))))
  it.each([
    'serve:\n  db.host: h',
    'serve.db:\n  host: h',
    'serve.db.host: h',
    'serve: { db: { host: h } }',
  ])('is found in %j', (source) => {
    const { result, warnings } = told(serve, { 'f.yaml': source }, 'serve', {
      options: { unknownKeys: 'warn' },
    })
    expect([result.right, warnings]).toEqual([['h', null], []])
  })
  it("may be any long name, the first before the others, but not another option's", () => {
    const filter = orNull(text(['--filter', '--grep']))
    expect(outcome(filter, { 'f.yaml': 'grep: x' })).toBe('x')
    expect(outcome(filter, { '.env': 'APP_GREP=x' })).toBe('x')
    expect(outcome(filter, { 'f.yaml': 'grep: x\nfilter: y' })).toBe('y')
    expect(
      outcome(P.tuple(filter, text('-g', { config: 'grep' })), { 'f.yaml': 'grep: x' }),
    ).toEqual([null, 'x'])
    expect(
      outcome(
        P.tuple(filter, P.command('grep', text('--in'))),
        { 'f.yaml': 'grep: { in: x }' },
        'grep',
      ),
    ).toEqual([null, 'x'])
  })
  it('may be a negation', () => {
    const color = P.flag('--color', { negatable: true, default: true })
    expect(
      ['no-color: true', 'noColor: yes', 'no-color: false'].map((source) =>
        outcome(color, { 'f.yaml': source }),
      ),
    ).toEqual([false, false, true])
  })
  it('in the wrong section is told where it belongs', () => {
    expect(warnings(serve, { 'f.yaml': 'port: 80' }, 'serve')).toEqual([
      'port is ignored here; it belongs at serve.port',
    ])
    expect(
      warnings(
        P.tuple(P.flag('--verbose'), serve),
        { 'f.yaml': 'serve: { verbose: true }' },
        'serve',
      ),
    ).toEqual(['serve.verbose is ignored here; it belongs at verbose'])
  })
  it('that is no table is not sent to a section of its name', () => {
    const cli = P.oneOf(
      P.command('tables', P.flag('--all')),
      P.command('backup', P.flag('--table')),
    )
    const about = (value) => warnings(cli, { 'f.yaml': `backup: { tables: ${value} }` }, 'backup')
    expect(about('true')).toEqual(['unknown key backup.tables'])
    expect(about('{ all: true }')).toEqual(['backup.tables is ignored here; it belongs at tables'])
  })
  it('is known to the schema in each of those forms, and to a strict validator', () => {
    const flags = P.tuple(
      P.flag(['--color', '--colour'], { negatable: true }),
      P.count('--level'),
      P.option('--cache', P.url(), { bare: 0 }),
    )
    const app = P.tuple(
      P.configFile('-c', { unknownKeys: 'error' }),
      P.withSources({ config: true })(P.tuple(flags, serve)),
    )
    const isValid = new Ajv({ strict: true }).compile(configSchema(app))
    const config = {
      'no-colour': true,
      level: true,
      cache: true,
      serve: { $schema: 'x', 'db.host': 'h' },
      'serve.db': { host: 'h' },
    }
    expect([config, { 'serve.db': { port: 1 } }].map((each) => isValid(each))).toEqual([
      true,
      false,
    ])
  })
})

describe('merge', () => {
  const files = { 'a.yaml': 'tag: [a1, a2]', 'b.toml': 'tag = "b"', '.env': 'APP_TAG=e' }
  const KINDS = [
    [(merge) => P.many(text('--tag', { merge })), '--tag x --tag y'],
    [(merge) => P.many(P.imap(String, String)(text('--tag', { merge }))), '--tag x --tag y'],
    [(merge) => P.optionList('--tag', P.string(), { merge }), '--tag x y'],
    [(merge) => P.some(operand('TAG', { merge, config: 'tag', env: 'APP_TAG' })), 'x y'],
  ]
  eachCase(KINDS)('takes the items of every source', (make, line) => {
    expect(outcome(make('append'), files, line)).toEqual(words('a1 a2 b e x y'))
    expect(outcome(make('prepend'), files, line)).toEqual(words('x y e b a1 a2'))
    expect(outcome(make(undefined), files)).toEqual(['e'])
    expect([files, {}].map((some) => outcome(P.withDefault(0)(make('append')), some))).toEqual([
      words('a1 a2 b e'),
      0,
    ])
    expect(told(make('append'), files, line).table).toMatch(
      /word \d \+ \$APP_TAG in .env:1 \+ tag in b.toml:1 \+ tag in a.yaml:1 +- +applied/,
    )
  })
  eachCase(KINDS)('is known to unparse and breakingChanges', (make, line) => {
    const [parser, plain] = ['append', undefined].map((merge) =>
      P.withSources({ config: true })(make(merge)),
    )
    const settings = { config: { tag: ['c'] } }
    expect(P.run(parser, unparse(parser, ['c', 'x', 'y'], settings).right, settings)).toEqual(
      P.run(parser, words(line), settings),
    )
    expect(breakingChanges(described(plain), described(parser))).toMatchObject([
      { message: expect.stringContaining('combines its sources') },
    ])
  })
  it('is reported by check where nothing is repeated', () =>
    expect(check(text('--tag', { merge: 'append' }))).toMatchObject([
      { message: expect.stringContaining('not repeated') },
    ]))
})

describe('setting', () => {
  const pool = P.setting('db.pool', P.integer(), { help: 'How many connections' })
  it('reads a key, and has no option', () => {
    expect(outcome(pool, { 'f.toml': '[db]\npool = 3' })).toBe(3)
    expect(outcome(pool, {})).toBe('error: missing db.pool')
    expect(outcome(orNull(pool), {}, '--db.pool 3')).toContain('unknown option')
  })
  it('is in help, the manual, the schema and the description', () => {
    expect(P.helpText(pool)).toBe(
      'Usage: program\n\nConfiguration:\n  db.pool  How many connections\n',
    )
    expect(markdown(pool)).toMatch(/## Configuration[^]*db.pool/)
    expect(configSchema(pool).properties.db.properties.pool.description).toBe(
      'How many connections',
    )
    expect(breakingChanges(described(pool), described(P.of(0)))).toMatchObject([
      { message: 'the setting db.pool is removed' },
    ])
  })
})

describe('finding a file', () => {
  const sections = { 'package.json': 'app', 'pyproject.toml': 'tool.app' }
  const file = (more?) =>
    P.configFile('-c', {
      defaults: ['.app', 'package.json', 'pyproject.toml'],
      search: true,
      sections,
      formats,
      ...more,
    })
  const app = P.tuple(file({ unknownKeys: 'error' }), orNull(text('-x', { config: 'x' })))
  const run = (contents, line = '') =>
    P.run(app, words(line), { cwd: '/a/b', files: memoryFiles(contents) })
  const foreign = `{"name": "n", "x": ${'['.repeat(30)}${']'.repeat(30)}}`

  it('goes past a folder, and past a shared file that lacks the section', () => {
    const files = notingReads(
      memoryFiles({
        '/a/b/.app/cache': '',
        '/a/b/package.json': foreign,
        '/a/pyproject.toml': '[tool.app]\nx = 1.0',
      }),
    )
    expect(P.run(app, [], { cwd: '/a/b', files }).right).toEqual([
      O.some('/a/pyproject.toml'),
      '1.0',
    ])
    expect(files.reads).toEqual(['/a/b/package.json', '/a/pyproject.toml'])
  })
  it('refuses a named file that lacks the section, and a section that is a plain value', () => {
    expect(run({ '/a/b/package.json': foreign }, '-c package.json').left.errors).toMatchObject([
      { _tag: 'InvalidFile', message: 'it has no section app' },
    ])
    expect(run({ '/a/b/package.json': '{"app": 1}' }).left.errors).toMatchObject([
      { _tag: 'InvalidFile', line: 1 },
    ])
  })
  it.each(['{"x": "1"}', '// mine\n{"x": 1}', 'x = 1', 'x: 1'])('reads the rc file %j', (source) =>
    expect(run({ '/.app': source }).right).toEqual([O.some('/.app'), '1']),
  )
  it.each([
    ['{"x": 1 2}', 'expected ","'],
    ['x: 1\nx: 2', 'given twice'],
    ['x = 1\nx = 2', 'redefine'],
  ])('says in its own format what is wrong with %j', (source, why) =>
    expect(run({ '/.app': source }).left.errors[0].message).toContain(why),
  )
  it('never guesses at a JavaScript file', () =>
    expect(
      run({ '/a/b/c.js': 'module.exports = { x: 1 }' }, '-c c.js').left.errors[0].message,
    ).toContain('found JavaScript'))
  it('is known to breakingChanges', () =>
    expect(
      breakingChanges(
        described(file()),
        described(file({ sections: { ...sections, 'package.json': 'other' } })),
      ),
    ).toMatchObject([{ message: '-c reads another part of package.json' }]))
  it('is what check points to for a withSources with a path', () =>
    expect(check(P.withSources({ config: 'tool.x' })(text('--x')))).toMatchObject([
      { message: expect.stringContaining('sections') },
    ]))
})
