import Ajv from 'ajv/dist/2020'
import * as O from 'fp-ts/lib/Option.js'
import * as P from 'argweave'
import {
  breakingChanges,
  check,
  configSchema,
  describe as described,
  explain,
  unparse,
} from 'argweave/inspect'
import { markdown } from 'argweave/manual'
import { toml } from 'argweave/toml'
import { yaml } from 'argweave/yaml'
import { executable, scratch, spawn } from '../support/process'
import { fakeFiles, int, operand, orNull, text, words } from '../support/run'

const formats = [toml, yaml]

/** Each of `contents` is a layer, or if its name starts with `.env` a `.env` file. A later one is stronger. */
const told = (parser, contents, line = '', { options = {}, ...settings } = {}) => {
  const [envFiles, layers] = [true, false].map((is) =>
    Object.keys(contents).filter((name) => name.startsWith('.env') === is),
  )
  const app = P.apSecond(parser)(P.configFile('-c', { layers, formats, ...options }))
  return explain(P.withSources({ env: 'APP_', config: true })(app), words(line), {
    files: fakeFiles(contents),
    envFiles,
    ...settings,
  })
}
const outcome = (...args) => {
  const { left, right } = told(...args).result
  return left ? P.render(left).text.split('\n\n')[0] : right
}
const warnings = (...args) => told(...args).warnings.map(({ message }) => message)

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

describe.each([
  ['f.json', (value) => `{"x": ${value}}`],
  ['f.toml', (value) => `x = ${value}`],
  ['f.yaml', (value) => `x: ${value}`],
])('a scalar in %s', (name, holding) => {
  const read = (type, value, options?) =>
    outcome(orNull(P.option('--x', type, options)), { [name]: holding(value) })
  it('is read as written', () => {
    expect(read(P.string(), '3.10')).toBe('3.10')
    expect(read(P.choice(['3.1', '3.10']), '3.10')).toBe('3.10')
    expect(read(P.list(P.string()), '[3.10, 1e3, -0.0]')).toEqual(['3.10', '1e3', '-0.0'])
    expect(read(P.choice(['3.1', '3.11']), '3.10')).toContain('not "3.10"')
  })
  it('is still the number that it spells', () => {
    expect([read(P.integer(), '1e3'), read(P.integer(), '80.0'), read(P.bytes(), '1e3')]).toEqual([
      1000, 80, 1000,
    ])
    expect(read(P.json(), '[3.10, 9007199254740993]')).toEqual([3.1, '9007199254740993'])
  })
  it('turns an option with a bare value on or off, unless its value reads booleans', () => {
    const both = (type) => ['true', 'false'].map((value) => read(type, value, { bare: 'bare' }))
    expect([P.path(), P.integer(), P.choice(['a'])].map(both)).toEqual(
      Array(3).fill(['bare', null]),
    )
    expect([P.boolean(), P.json()].map(both)).toEqual(Array(2).fill([true, false]))
    expect(both(P.choice(['true', 'false']))).toEqual(['true', 'false'])
    expect(read(P.string(), '"true"', { bare: 'bare' })).toBe('true')
  })
  it('counts once when true', () =>
    expect(
      ['true', 'false', '3'].map((value) => outcome(P.count('--x'), { [name]: holding(value) })),
    ).toEqual([1, 0, 3]))
  it.each([
    ['a Markdown fence', `\`\`\`\n${holding(1)}\n\`\`\``],
    ['a no-break space', holding(1).replace(' ', '\u00a0')],
    ['a no-break space', `\u00a0${holding(1)}`],
  ])('is not read beside %s', (cause, source) =>
    expect(outcome(text('--x'), { [name]: source })).toContain(cause),
  )
})

describe('TOML', () => {
  const read = (type, value) => outcome(P.option('--x', type), { 'f.toml': `x = ${value}` })
  it('has no 30 February', () => {
    expect(read(P.date(), '2023-02-30')).toContain('there is no such day')
    expect(read(P.json(), '[2023-02-30]')).toEqual(['2023-02-30'])
    expect(read(P.date(), '2023-02-28 10:00:00+02:00')).toEqual(new Date('2023-02-28T08:00Z'))
  })
  it('keeps the text and line inside every kind of table', () => {
    const source =
      'a = { b = 1.10, c = [] }\n[[s]]\nv = 1.0\n[[s]] # two\nv = 2.0\n[t.u]\nw = [ # list\n  1.50,\n  "x",\n]'
    const key = (config) => P.withOrigin(text('-k', { config }))
    expect(
      ['a.b', 's.1.v', 't.u.w.0'].map((config) => outcome(key(config), { 'f.toml': source })),
    ).toMatchObject([
      { value: '1.10', origin: { line: 1 } },
      { value: '2.0', origin: { line: 5 } },
      { value: '1.50', origin: { line: 8 } },
    ])
  })
})

describe('YAML', () => {
  const tags = (source) => outcome(P.many(text('--tag')), { 'f.yaml': source })
  it('keeps keys as written', () =>
    expect(outcome(P.option('--x', P.json()), { 'f.yaml': 'x: { 1.10: a, 007: b }' })).toEqual({
      '1.10': 'a',
      '007': 'b',
    }))
  it.each([
    '!keep.txt',
    '!env X',
    '&pass',
    '**/*.py',
    '*.py',
    '@scope/name',
    '!**/a',
    '{a,b}/*.js',
  ])('says to quote %s', (item) =>
    expect(tags(`tag:\n  - a\n  - ${item}\n`)).toMatch(
      /^error: cannot read f.yaml:3: .*put it in quotes/,
    ),
  )
  it('minds a tag only where an option reads it', () => {
    expect(tags('other: !env X\ntag: [!!str 1]')).toEqual(['1'])
    expect(outcome(P.option('--x', P.json()), { 'f.yaml': 'x:\n  a: [!b c]' })).toContain(
      'f.yaml:2',
    )
    expect(outcome(orNull(text('--db.host')), { 'f.yaml': 'db: !include db.yaml' })).toContain(
      'f.yaml:1',
    )
  })
  it.each([
    P.many(text('--tag')),
    P.optionList('--tag', P.string()),
    P.option('--tag', P.list(P.string())),
  ])('skips a blank item, and a closing --- (%#)', (parser) =>
    expect(outcome(parser, { 'f.yaml': '---\ntag:\n  - a\n  -\n  - b\n---\n' })).toEqual([
      'a',
      'b',
    ]),
  )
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

describe('a .env file', () => {
  const a = text('-a', { env: 'A' })
  const read = (source) => outcome(a, { '.env': source })
  it.each([
    'OTHER="{\\"k\\":1}"',
    'export A',
    'set -a',
    'OTHER="open',
    'source x',
    'OTHER="{\\"k\\":\nA=no\n}"',
  ])('may hold the line %j', (line) => {
    expect(read(`${line}\nA="1"`)).toBe('1')
    expect(read(`A=1\n${line}`)).toBe('1')
  })
  it.each([
    ['A="{\\"k\\":1}"', 'text follows the closing quote'],
    ["A='x", 'never closed'],
    ['A: 1', 'expected NAME=value'],
    ['set A=1', 'expected NAME=value'],
    ['A\u00a0=1', 'no-break space'],
  ])('may not hold %j for a variable that is read', (line, cause) =>
    expect(read(`B=1\n${line}`)).toMatch(RegExp(`.env:2: .*${cause}`)),
  )
  it.each([
    ['A=80\t# web', '80'],
    ['A="C:\\Users\\nina"', 'C:\\Users\\nina'],
    ['A="C:\\\\new"', 'C:\\new'],
    ['A=".\\node_modules"', '.\\node_modules'],
    ['A="one\\ntwo"', 'one\ntwo'],
    ['A=voilà', 'voilà'],
    ["A='C:\\dir\\'", 'C:\\dir\\'],
    ["A='p#$B'", 'p#$B'],
  ])('reads %j', (line, value) =>
    expect([read(line), warnings(a, { '.env': line })]).toEqual([value, []]),
  )
  it.each([
    ['A=hunter#2', 'hunter'],
    ['A=${hunter}/y', '${hunter}/y'],
    ['A="$hunter"', '$hunter'],
  ])('warns of %j, and shows none of it', (line, value) => {
    const { result, warnings } = told(a, { '.env': `B${line}\n${line}` })
    expect([result.right, warnings]).toMatchObject([
      value,
      [{ origin: { name: 'A', file: '.env', line: 2 } }],
    ])
    expect(JSON.stringify(warnings)).not.toContain('hunter')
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
  it.each(KINDS)('takes the items of every source (%#)', (make, line) => {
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
  it.each(KINDS)('is known to unparse and breakingChanges (%#)', (make, line) => {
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
    P.run(app, words(line), { cwd: '/a/b', files: fakeFiles(contents) })
  const foreign = `{"name": "n", "x": ${'['.repeat(30)}${']'.repeat(30)}}`

  it('goes past a folder, and past a shared file that lacks the section', () => {
    const files = fakeFiles({
      '/a/b/.app/cache': '',
      '/a/b/package.json': foreign,
      '/a/pyproject.toml': '[tool.app]\nx = 1.0',
    })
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

describe('javascript', () => {
  const app = executable(
    'app',
    `import * as P from 'argweave'
    import { javascript, main } from 'argweave/node'
    const file = P.configFile('-c', { formats: [javascript] })
    main(P.apSecond(P.option('-x', P.integer(), { config: 'x' }))(file), console.log)`,
  )
  const load = (name, source) => {
    const { stdout, stderr } = spawn(app, ['-c', name], { cwd: scratch({ [name]: source }) })
    return stdout || stderr
  }
  it.each([
    ['a.js', 'module.exports = { x: 1 + 1 }', /^2/],
    ['a.cjs', 'const a = { x: 2 }; a.self = a; module.exports = a', /^2/],
    ['a.mjs', 'export default { x: 2 }', /^2|cannot load a config that uses ES modules/],
    ['a.ts', 'export default { x: 2 as number }', /^2|cannot load a config that uses TypeScript/],
    ['a.mjs', 'export const x = 2', /no default export|cannot load/],
    ['a.mjs', 'export default await 2', /cannot load/],
    ['a.js', '\nthrow new Error("mine")', /cannot read a.js:2: mine/],
    ['a.js', 'module.exports = Promise.resolve({ x: 2 })', /must hold an object/],
  ])('loads %s: %s', (name, source, shown) => expect(load(name, source)).toMatch(shown))
})
