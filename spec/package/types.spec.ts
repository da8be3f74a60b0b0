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

it('a parser typed by one format fits the other', () => {
  const library = "import * as P from 'argweave'\nexport const n = P.option('-n', P.integer())"
  const user =
    "import * as P from 'argweave'\nimport { n } from './library.cjs'\nexport const both = P.tuple(n, P.flag('-v'))"
  const { errors, hover } = compile({ 'library.cts': library, 'user.mts': user })
  expect([errors, hover('user.mts', 'both')]).toEqual([[], 'Parser<readonly [number, boolean]>'])
})
