import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { compile } from '../support/compile'
import { range } from '../support/run'

const usage = readFileSync(join(__dirname, 'usage.ts'), 'utf8')

const each = (make, separator = ', ') => range(100).map(make).join(separator)

const large = `
  const hundred = P.variant({ ${each((n) => `c${n}: P.command('c${n}', P.struct({ f${n}: P.count('-f') }))`)} })
  gives<${each((n) => `{ readonly _tag: 'c${n}'; readonly value: { readonly f${n}: number } }`, ' | ')}>()(hundred)
  main(hundred, P.match({ ${each((n) => `c${n}: ({ f${n} }) => f${n}.toFixed()`)} }))
  gives<${range(100)
    .map((n) => `{ readonly k${n}: ${n} }`)
    .join(' | ')}>()(
    P.oneOf(${range(100)
      .map((n) => `P.struct({ k${n}: P.flagAs('--k${n}', ${n}) })`)
      .join(', ')}))
  gives<{ ${range(200)
    .map((n) => `readonly f${n}: ${n % 2 ? 'boolean' : 'number'}`)
    .join('; ')} }>()(
    P.struct({ ${range(200)
      .map((n) => `f${n}: P.${n % 2 ? 'flag' : 'count'}('--f${n}')`)
      .join(', ')} }))`

describe.each([
  ['nodenext, as a module', 'user.mts', {}],
  ['nodenext, as CommonJS', 'user.cts', {}],
  [
    'bundler',
    'user.ts',
    { module: 'esnext', moduleResolution: 'bundler', exactOptionalPropertyTypes: true },
  ],
])('types under %s', (_, file, options) => {
  const { errors, hover } = compile({ [file]: usage + large }, options)
  it('are inferred exactly, and misuse does not compile', () => expect(errors).toEqual([]))
  it('show a variant as its union', () =>
    expect(
      hover(file, 'remote')
        .match(/{[^}]*}/g)
        .sort(),
    ).toEqual([
      '{ readonly _tag: "add"; readonly value: string; }',
      '{ readonly _tag: "count"; readonly value: number; }',
    ]))
  it('read well on hover', () =>
    expect(hover(file, 'app')).toBe(
      'Parser<{ readonly verbose: boolean; readonly format: "table" | "json"; readonly log: Option<string>; ' +
        'readonly even: { half: number; }; readonly color: "on" | "auto"; readonly own: number; readonly files: readonly string[]; }>',
    ))
})

it('a correct call shows plain types', () => {
  const calls = [
    "P.option('-n', P.integer(), { default: 1 })",
    "P.many(P.flag('-v'))",
    "P.command('go', P.flag('-v'))",
    "P.program({}, P.flag('-v'))",
  ]
  expect(
    compile({ 'calls.mts': ["import * as P from 'argweave'", ...calls].join('\n') }).signatures(
      'calls.mts',
    ),
  ).toEqual([
    '(names: Names, value: Value<number>, options?: OptionOptions<number> | undefined): Parser<number>',
    '(parser: Parser<boolean>): Parser<readonly boolean[]>',
    '(name: string, parser: Parser<boolean> | (() => Parser<boolean>), options?: CommandInfo | undefined): Parser<boolean>',
    '(options: ProgramInfo, parser: Parser<boolean>): Parser<boolean>',
  ])
})

it('a record that has further keys, and a wrapper that is generic, still compile', () => {
  const program = `import * as P from 'argweave'
    const about = { name: 'app', description: 'Both', help: 'Both' }
    P.program(about, P.command('go', P.flag('-v', about), about))
    const port = (options: P.OptionOptions<number>): P.Parser<number> => P.option('-p', P.integer(), options)
    const bare = <A, B>(value: P.Value<A>, bare: B, fallback: A): P.Parser<A | B> => P.option<A, B>('-x', value, { bare, default: fallback })
    const helped = (parser: Parameters<typeof P.run>[0]): string => P.helpText(parser)
    const old = <A,>(parser: P.AParser<A>, info: P.CommandOptions): P.AParser<readonly A[]> => P.program(info, P.many(parser))`
  expect(compile({ 'kept.mts': program }).errors).toEqual([])
})

it('a parser typed by one format fits the other', () => {
  const library = "import * as P from 'argweave'\nexport const n = P.option('-n', P.integer())"
  const user =
    "import * as P from 'argweave'\nimport { n } from './library.cjs'\nexport const both = P.tuple(n, P.flag('-v'))"
  const { errors, hover } = compile({ 'library.cts': library, 'user.mts': user })
  expect([errors, hover('user.mts', 'both')]).toEqual([[], 'Parser<readonly [number, boolean]>'])
})

describe('the first compiler error says what to do, and gives no other advice', () => {
  const cases = (count) =>
    range(count)
      .map((n) => `c${n}: (x) => x + ${n}`)
      .join()
  const PRELUDE = `import * as P from 'argweave'
    import { main } from 'argweave/node'
    const forty = P.variant({ ${range(40).map((n) => `c${n}: P.command('c${n}', P.count('-f'))`)} })
    declare const value: P.Infer<typeof forty>\n`
  const MISTAKES = [
    [`main(forty, P.match({ ${cases(39)} }))`, 'MissingCase<"c39">'],
    [`P.pipe(value, P.match({ ${cases(39)} }))`, 'MissingCase<"c39">'],
    [`P.pipe(forty, P.map(P.match({ ${cases(39)} })))`, 'MissingCase<"c39">'],
    [`main(forty, P.match({ ${cases(40)}, c40: () => 1 }))`, 'UnknownCase<"c40">'],
    [
      "main(P.oneOf(P.command('a', P.of(1)), P.command('b', P.flag('-v'))), P.match({ a: () => 1, b: () => 2 }))",
      'variant',
    ],
    ["main({ verbose: P.flag('-v') }, console.log)", 'struct'],
    ["P.command('a', { verbose: P.flag('-v') })", 'struct'],
    ["P.struct({ inner: { verbose: P.flag('-v') } })", 'struct'],
    ['P.struct({ n: P.integer() })', 'option'],
    ['P.many(P.string())', 'option'],
    ['P.variant({ a: P.string() })', 'option'],
    ['P.oneOf(P.string())', 'option'],
    ['P.run(P.integer(), [])', 'option'],
    ["P.command('status', { help: 'Show it' })", 'pass Do'],
    ['P.pipe(P.integer(), P.map((n) => n + 1))', 'V.map'],
    ['P.map((n: number) => n + 1)(P.integer())', 'V.map'],
    ["P.oneOf([P.flagAs('-a', 1), P.flagAs('-b', 2)])", 'spread'],
    ["P.struct({ n: P.withDefault(P.count('-n')) })", 'the default goes first'],
    ["main(P.withDefault(P.count('-n')), console.log)", 'the default goes first'],
    [
      "P.pipe(P.count('-n'), P.action((text: string) => text))",
      "Type 'number' is not assignable to type 'string'",
    ],
    ["P.option('-n', P.integer(), { description: 'Many' })", 'write help'],
    ["P.flag('-v', { description: 'Loud' })", 'write help'],
    ["P.argument('N', P.integer(), { description: 'Many' })", 'write help'],
    ...[
      "count('-v'",
      "flagAs('-v', 1",
      "literal('!'",
      "optionList('-x', P.string()",
      "optionMap('-x', P.string()",
      "optionTuple('-x', [P.string()]",
      "optionRest('-x'",
      "optionUntil('-x', ';'",
      "prefixed('-X', P.string()",
      "rest('ARG'",
      "variable('X', P.string()",
      "setting('x', P.string()",
    ].map((start) => [`P.${start}, { description: 'X' })`, 'write help']),
    ["P.command('go', P.Do, { description: 'Go' })", 'write help'],
    ["P.program({ name: 'app', help: 'An app' }, P.Do)", 'write description'],
  ]
  const HINTS = {
    struct: /wrap an object/,
    spread: /spread an array/,
    'the default goes first': /default goes first/,
    'pass Do': /pass Do/,
  }
  const { errors } = compile(
    Object.fromEntries(MISTAKES.map(([code], n) => [`mistake${n}.mts`, PRELUDE + code])),
  )
  it.each(MISTAKES.map(([code, hint], n) => [code.slice(0, 60), hint, n]))(
    '%s: %s',
    (_, hint, n) => {
      const first = errors.find((error) => error.includes(`mistake${n}.mts`))
      if (process.env.SHOW) process.stderr.write(first)
      expect(first).toContain(hint)
      expect(first).not.toContain('too few arguments')
      expect(Object.keys(HINTS).filter((each) => each !== hint && HINTS[each].test(first))).toEqual(
        [],
      )
    },
  )
})

it('300 actions cost the checker no more than 300 cases of match', () => {
  const groups = (make) =>
    range(15).map((group) =>
      range(20)
        .map((n) => make(`c${group}_${n}`))
        .join(),
    )
  const command = (name) => `P.command('${name}', P.struct({ ${name}: P.count('-f') }))`
  const PRELUDE =
    "import * as P from 'argweave'\nimport { main } from 'argweave/node'\ninterface Context { log(n: number): void }\ndeclare const context: Context\n"
  const actions = groups(
    (name) => `P.pipe(${command(name)}, P.action(({ ${name} }, { log }: Context) => log(${name})))`,
  )
  const branches = groups((name) => `${name}: ${command(name)}`)
  const cases = groups((name) => `${name}: ({ ${name} }) => context.log(${name})`)
  const [byAction, byMatch] = [
    `main(P.oneOf(${actions.map((all, n) => `P.command('g${n}', P.oneOf(${all}))`)}), (act) => act(context))`,
    `const cli = P.variant({ ${branches.map((all, n) => `g${n}: P.command('g${n}', P.variant({ ${all} }))`)} })
     main(cli, P.match({ ${cases.map((all, n) => `g${n}: (inner) => P.pipe(inner, P.match({ ${all} }))`)} }))`,
  ].map((code) => compile({ 'many.mts': PRELUDE + code }))
  expect([byAction.errors, byMatch.errors]).toEqual([[], []])
  expect(byAction.instantiations).toBeLessThanOrEqual(byMatch.instantiations)
})

describe('merge', () => {
  const groups = `import * as P from 'argweave'
    const [a, b] = [P.struct({ host: P.option('--host', P.string()) }), P.struct({ all: P.flag('-a') })]
    const either = P.oneOf(P.struct({ x: P.count('-x') }), P.struct({ y: P.count('-y') }))
  `
  const compiled = (more) => compile({ 'user.mts': groups + more }, { skipLibCheck: true })

  it('shows one flat object, keeps a union, and takes a generic part', () => {
    const { errors, hover } = compiled(`const flat = P.merge(a, b), union = P.merge(b, either)
      const withAll = <A extends object>(parser: P.Parser<A>) => P.merge(parser, b)
      const added = withAll(a)`)
    const flat = 'Parser<{ readonly host: string; readonly all: boolean; }>'
    expect([errors, ...['flat', 'added', 'union'].map((name) => hover('user.mts', name))]).toEqual([
      [],
      flat,
      flat,
      'Parser<{ readonly all: boolean; readonly x: number; } | { readonly all: boolean; readonly y: number; }>',
    ])
  })
  it('names a key that is in two parts, or in one branch of a part, and refuses what is no object', () =>
    expect(
      compiled(
        `P.merge(a, b, a); P.merge(P.struct({ y: P.flag('-z') }), either); P.merge(a, P.flag('-v'))`,
      ).errors,
    ).toEqual([
      expect.stringContaining(`'a key is in two parts of merge': "host"`),
      expect.stringContaining(`'a key is in two parts of merge': "y"`),
      expect.stringContaining("not assignable to type 'object'"),
    ]))
  it('refuses a part that returns a list or a URL', () =>
    expect(
      compiled(
        `P.merge(a, P.many(P.option('-t', P.string()))); P.merge(P.option('-u', P.url()), a)`,
      ).errors,
    ).toEqual(range(2).map(() => expect.stringContaining('put this part of merge in a struct'))))
  it('costs the compiler little more for 20 groups than a tuple does', () => {
    const group = (n) => `P.struct({ ${range(5).map((m) => `f${n}_${m}: P.count('-v')`)} })`
    const [merged, listed] = ['merge', 'tuple'].map((name) =>
      compiled(`P.${name}(${range(20).map(group)})`),
    )
    expect(merged.errors).toEqual([])
    expect(merged.instantiations - listed.instantiations).toBeLessThan(10_000)
  })
})
