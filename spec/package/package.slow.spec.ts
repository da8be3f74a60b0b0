import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { buildSync } from 'esbuild'
import { copyOf, packed, succeed } from '../support/pack'
import { scratch, spawn } from '../support/process'
import { root } from '../support/root'

const ENTRIES = [
  'argweave',
  ...['value', 'node', 'inspect', 'completion', 'manual', 'testing'].map(
    (name) => `argweave/${name}`,
  ),
]

const tool = (name) => join(root, 'node_modules/.bin', name)

const PROGRAM = `
  import * as P from 'argweave'
  import { main } from 'argweave/node'
  main(P.program({}, P.option('-n', P.integer())), (n) => console.log(n + 1))`

const installed = (source) => {
  const cwd = scratch({ 'package.json': '{}', 'app.mjs': PROGRAM })
  succeed(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source)
  return cwd
}

/** The compiler cannot copy the signature of these, which take any number of arguments. */
const VARIADIC = {
  'argweave merge': 'P.Parser<object>[]',
  'argweave tuple': 'P.Parser<unknown>[]',
  'argweave sequence': 'P.Parser<unknown>[]',
  'argweave oneOf': 'P.Parser<unknown>[]',
  'argweave lastOf': 'P.Parser<unknown>[]',
  'argweave uselessWith': 'P.Parser<unknown>[]',
  'argweave uselessWithout': 'P.Parser<unknown>[]',
  'argweave/value oneOf': '[P.Value<unknown>, ...P.Value<unknown>[]]',
}

/** A module that exports, for each of our functions, a wrapper that is as generic as that function. */
const wrappersOfAll = (exceptions) => {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  const entries = Object.keys(exports).filter((path) => exports[path].import)
  const wrappers = entries.flatMap((path, nth) => {
    const entry = join('argweave', path)
    const names = Object.entries(jest.requireActual(entry)).flatMap(([name, value]) =>
      typeof value === 'function' && !exceptions.includes(name) ? name : [],
    )
    return [
      `import * as entry${nth} from '${entry}'`,
      ...names.map((name) => {
        const [f, list] = [`entry${nth}.${name}`, VARIADIC[`${entry} ${name}`]]
        const wrapper = list ? `<T extends ${list}>(...all: T) => ${f}(...all)` : `wrap(${f})`
        return `export const ${name}${nth} = ${wrapper}`
      }),
    ]
  })
  expect(wrappers.length).toBeGreaterThan(100)
  return `import * as P from 'argweave'
    const wrap = <Args extends any[], R>(f: (...args: Args) => R) => (...args: Args) => f(...args)
    ${wrappers.join('\n')}
    export const refined = <A, B>(f: (a: A) => P.Either<string, B>) => P.refine(f)
    export const custom = <A>(definition: P.ValueDefinition<A>) => P.value(definition)
    export const fields = <R extends Record<string, P.Parser<unknown>>>(all: R) => P.struct(all)
    export const paged = <A extends object>(parser: P.Parser<A>) => P.merge(parser, P.struct({ all: P.flag('-a') }))`
}

describe('the tarball', () => {
  let tarball, cwd, report
  beforeAll(() => {
    report = packed()
    tarball = report.tarball
    cwd = installed(tarball)
  })

  it('is light, with no source and no source map', () => {
    expect(report.unpackedSize).toBeLessThanOrEqual(2e6)
    expect(report.entryCount).toBeLessThanOrEqual(320)
    expect(report.files.filter(({ path }) => /^lib\/|\.map$/.test(path))).toEqual([])
  })

  it('installs outside the checkout and runs a program, without fast-check', () => {
    expect(succeed(cwd, 'node', 'app.mjs', '-n', '41')).toBe('42\n')
    expect(existsSync(join(cwd, 'node_modules/fast-check'))).toBe(false)
    expect(readFileSync(join(cwd, 'node_modules/argweave/dist/LICENSE.fp-ts'), 'utf8')).toContain(
      'Giulio Canti',
    )
  })
  it('installs no optional peer, and runs a whole line with prompt but without its library', () => {
    for (const peer of ['smol-toml', 'yaml', '@clack/prompts'])
      expect([peer, existsSync(join(cwd, 'node_modules', peer))]).toEqual([peer, false])
    const prompting = PROGRAM.replace('n + 1))', 'n + 1), { prompt })')
    writeFileSync(join(cwd, 'ask.mjs'), `import { prompt } from 'argweave/prompt'${prompting}`)
    expect(spawn('node', ['ask.mjs', '-n', '41'], { cwd })).toMatchObject({
      stdout: '42\n',
      stderr: '',
    })
  })
  it('runs a parser that one copy built under the other', () => {
    const script = `
      const build = (P, { completion }) => P.program({}, P.oneOf(completion(), P.command('go', () => P.tuple(P.configFile('-c'), P.many(P.option('-n', P.integer()))))))
      const cjs = [require('argweave'), require('argweave/completion')]
      Promise.all([import('argweave'), import('argweave/completion')]).then((esm) => {
        for (const [maker, [P]] of [[cjs, esm], [esm, cjs]])
          console.log(maker[0].run === P.run, ...['go -n1 -n2', 'go -c', 'completion zsh'].map((line) => {
            const { left, right } = P.run(build(...maker), line.split(' '))
            return right?.[1].join() ?? left.errors?.map(({ _tag }) => _tag).join() ?? left._tag
          }))
      })`
    expect(succeed(cwd, 'node', '-e', script)).toBe('false 1,2 MissingValue Completion\n'.repeat(2))
  })
  it('gives CommonJS the same exports, by `require` and by `import`', () => {
    const script = `
      const names = (all) => Object.keys(all).filter((name) => !/^(default|__esModule|module.exports)$/.test(name)).sort().join()
      const cjs = require('argweave')
      Promise.all([import('argweave'), import(require.resolve('argweave'))]).then(([esm, wrapped]) =>
        console.log(cjs.__esModule, names(cjs) === names(esm), names(wrapped) === names(esm)))`
    expect(succeed(cwd, 'node', '-e', script)).toBe('true true true\n')
  })
  it.each([
    ['npm', undefined],
    ['pnpm', ['fp-ts']],
    ['pnpm, where fp-ts is no dependency of its own', []],
  ])(
    'lets a library export what it infers from ours, with declaration files, under %s',
    (_, others) => {
      const folder = scratch({ 'package.json': '{}' })
      const packages = [tarball, 'fast-check@4', ...(others ?? [])]
      succeed(folder, others ? tool('pnpm') : 'npm', 'add', '--prefer-offline', ...packages)
      // A union of two Eithers is made of fp-ts's Left and Right, which only fp-ts can name. So is a TaskEither.
      const returned = others?.length === 0 ? ': P.Either<string, number>' : ''
      const library = `
      import * as P from 'argweave'
      import * as V from 'argweave/value'
      const all = P.flag('-a')
      export const half = (n: number)${returned} => (n % 2 ? P.left('odd') : P.right(n / 2))
      export const values = [V.map(String), V.refine(half), V.oneOf(P.string()), P.optional(all), P.action(String), P.duration]
      export const wrappers = [
        P.group('Network'), P.withDefault(1), P.withDefault([]), P.repeat({ min: 1 }),
        P.map(String), P.imap(String, Number), P.uselessWhen(String), P.withSources({ config: true }),
        P.requires(all), P.conflicts(all), P.uselessWith(all), P.overriddenBy(all), P.namespace('db.'),
      ] as const
      export const others = [P.entered, P.many, P.option, P.command, P.run, P.configFile('-c'), P.variant({ a: all }), P.run(all, []), P.choice(['a'])] as const
      export const each = [P.many, P.some] as const
      export const list = <A>(parser: P.Parser<A>) => P.withDefault([])(parser)
      export const handle = P.match({ add: () => 1 })
      export const bad = (errors: P.ParseError[]) => errors.filter((error) => error._tag === 'InvalidValue')`
      writeFileSync(join(folder, 'library.ts'), library)
      writeFileSync(join(folder, 'wrappers.ts'), wrappersOfAll(returned ? ['mainTask'] : []))
      const flags = '--strict --module nodenext --declaration --emitDeclarationOnly'.split(' ')
      expect(succeed(folder, tool('tsc'), ...flags, 'library.ts', 'wrappers.ts')).toBe('')
      expect(readFileSync(join(folder, 'wrappers.d.ts'), 'utf8')).not.toMatch(/\bany\b/)
    },
  )
  it('loads argweave/value only for a program that imports it', () => {
    const script = (more) => `require('argweave'); require('argweave/node'); ${more}
      console.log(Object.keys(require.cache).some((file) => require('fs').readFileSync(file, 'utf8').includes('function tryMap')))`
    expect(
      ['', "require('argweave/value')"].map((more) => succeed(cwd, 'node', '-e', script(more))),
    ).toEqual(['false\n', 'true\n'])
  })
  it('is clean under publint', () =>
    expect(succeed(root, tool('publint'), 'run', '--strict', tarball)).toContain('All good'))
  it('is clean under attw', () =>
    expect(succeed(root, tool('attw'), tarball)).toContain('No problems found'))
})

it('the package installs from a git URL', () => {
  const folder = copyOf(
    'lib',
    '.build',
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    '.gitignore',
  )
  const git = (...args) =>
    succeed(folder, 'git', '-c', 'user.name=spec', '-c', 'user.email=spec@example.com', ...args)
  git('init', '-q')
  git('add', '.')
  git('commit', '-qm', 'A copy')
  expect(succeed(installed(`git+file://${folder}`), 'node', 'app.mjs', '-n', '41')).toBe('42\n')
}, 600_000)

describe('a bundle', () => {
  const bundle = (contents, options) =>
    buildSync({ stdin: { contents, resolveDir: root }, bundle: true, write: false, ...options })
      .outputFiles[0].text

  it('of the core runs with no Node globals', () => {
    const code = bundle(
      `
      import * as P from 'argweave'
      const parser = P.program({}, P.tuple(P.option('--on', P.date()), P.many(P.argument('A', P.path()))))
      globalThis.out = [P.run(parser, ['--on=2026-01-02', 'a']).right[1][0], P.render(P.run(parser, ['-x']).left).code, P.helpText(parser)]`,
      { platform: 'neutral', format: 'iife' },
    )
    expect([...runInNewContext(`${code}; out`)]).toEqual([
      'a',
      2,
      expect.stringContaining('--on DATE'),
    ])
  })
  it('of one value carries nothing else, of argweave or of fp-ts', () => {
    const source = "import { string } from 'argweave'; console.log(string())"
    expect(bundle(source, { format: 'esm', minify: true }).length).toBeLessThan(550)
  })
  it('carries no code for what the program does not use', () => {
    const marks = ['compdef', '.SH', '| --- |', 'fast-check', 'one-way map', 'january', '.jsonc']
    const everything = ENTRIES.map((entry, n) => `export * as all${n} from '${entry}'`).join('\n')
    const found = (source) =>
      marks.filter((mark) =>
        bundle(source, { format: 'esm', external: ['fast-check'] }).includes(mark),
      )
    expect([found(PROGRAM), found(everything)]).toEqual([[], marks])
  })
})
