// toArgv beside variables, config keys and warnings.
import * as P from 'argweave'
import { capture } from 'argweave/harness'
import { describe as described, tools, unparse } from 'argweave/inspect'
import { main } from 'argweave/node'
import { int, operand, orNull, text, valueOf } from '../../support/run'

const only = (parser) => tools(described(parser))[0]

describe('a value that has no word', () => {
  it.each([
    ['false', P.flag('--x', { env: 'X' }), false, '$X'],
    ['an empty list', P.many(text('--x', { config: 'k.x' })), [], 'the config key k.x'],
    ['a count of 0', P.withSources({ env: 'APP_' })(P.count('--x')), 0, '$APP_X'],
    ['an empty map', P.optionMap('--x', P.string(), { env: 'X' }), {}, '$X'],
  ])('is refused where a source would win: %s', (_, parser, x, source) => {
    const { toArgv, inputSchema } = only(parser)
    const warning = `Cannot be ${JSON.stringify(x)}, because that would not override ${source}. Leave it out`
    expect(toArgv({ x }).left).toContain(`x: ${warning}`)
    expect(inputSchema.properties.x.description).toContain(warning)
    expect(toArgv({}).right).toEqual([])
  })
  it('is taken where there is no source', () =>
    expect(
      only(P.tuple(P.flag('-a'), P.count('-b'), P.many(text('-c')))).toArgv({
        a: false,
        b: 0,
        c: [],
      }).right,
    ).toEqual([]))
  it('is taken where the line picks another branch, unless the option is read elsewhere too', () => {
    const a = P.flagAs('-a', 1, { env: 'A' })
    const choice = P.oneOf(a, P.flagAs('-b', 2))
    const tagFor = (parser) => only(parser).toArgv({ a: false, b: true })._tag
    expect([choice, P.tuple(choice, orNull(a))].map(tagFor)).toEqual(['Right', 'Left'])
  })
})

it('turns a flag off with its --no- form, unless that is another option', () => {
  const force = P.flag('--force', { env: 'FORCE', negatable: true })
  const { right } = only(force).toArgv({ force: false })
  expect([right, valueOf(force, right, { env: { FORCE: '1' } })]).toEqual([['--no-force'], false])
  expect(only(force).inputSchema.properties.force).toEqual({ type: 'boolean' })
  expect(only(P.tuple(force, P.flag('--no-force'))).toArgv({ force: false }).right).toEqual([
    '--force=false',
  ])
  expect(only(P.flag('--no-tls', { negatable: true })).toArgv({ 'no-tls': false }).right).toEqual([
    '--tls',
  ])
})

it('says that a list with merge keeps the items of its sources', () =>
  expect(
    only(P.many(text('--tag', { env: 'TAG', merge: 'append' }))).inputSchema.properties.tag
      .description,
  ).toContain('added to the items of $TAG'))

it('reads null as left out, unless the key is required or null is a value', () => {
  const wordsFor = (parser) => only(parser).toArgv({ x: null })
  expect(
    [
      int('--x', { default: 1 }),
      P.flag('--x', { env: 'X' }),
      orNull(P.option('--x', P.json())),
      int('--x'),
    ].map(wordsFor),
  ).toEqual([
    P.right([]),
    P.right([]),
    P.right(['--x=null']),
    P.left('x must be of the type integer'),
  ])
})

it.each([
  [
    'an operand after a flag',
    P.tuple(P.flag('--pin'), operand('TITLE')),
    { pin: true, title: 'No' },
    [true, 'No'],
  ],
  [
    'the same beside rest',
    P.tuple(P.flag('--pin'), operand('TITLE'), P.rest('R')),
    { pin: true, title: 'No', r: ['x'] },
    [true, 'No', ['x']],
  ],
  [
    'a name first in a tuple',
    P.tuple(P.flag('/s'), P.optionTuple('--at', [P.string(), P.string()])),
    { at: ['/s', 'b'] },
    [false, ['/s', 'b']],
  ],
])(
  "toArgv and unparse write a line that warnings: 'error' takes, for %s",
  async (_, parser, input, value) => {
    for (const argv of [only(parser).toArgv(input).right, unparse(parser, value).right]) {
      const print = (result) => console.log(JSON.stringify(result))
      expect(await capture(() => main(parser, print, { argv, warnings: 'error' }))).toEqual({
        status: 0,
        stdout: `${JSON.stringify(value)}\n`,
        stderr: '',
      })
    }
  },
)

it('an operand that is nearly a command follows --, and no other does', () => {
  const parser = P.oneOf(P.command('update', P.flag('--all')), operand('FILE'))
  const tool = tools(described(parser)).find(({ inputSchema }) => inputSchema.properties.file)
  for (const line of [['--', 'udpate'], ['a.txt']]) {
    const file = line.at(-1)
    expect([tool.toArgv({ file }).right, unparse(parser, file).right]).toEqual([line, line])
  }
})

it('unparse still gives a line where each one gets a warning', () =>
  expect(
    unparse(P.tuple(P.sequence(P.flag('--pin'), operand()), P.rest('R')), [[true, 'No'], []]).right,
  ).toEqual(['--pin', 'No']))

it('a name as the value of a short option with keepEquals is attached by unparse, and refused by toArgv', () => {
  const parser = P.tuple(P.flag('-v'), text('-d', { keepEquals: true }))
  expect(unparse(parser, [false, '-v']).right).toEqual(['-d-v'])
  // No line says it both with and without clusters.
  expect(['-v', '/usr'].map((d) => only(parser).toArgv({ d }).right)).toEqual([
    undefined,
    ['-d', '/usr'],
  ])
})

it('names the argument without which a later one cannot be given', () =>
  expect(only(P.tuple(operand('A'), operand('B'))).toArgv({ b: 'x' }).left).toBe(
    'no command line gives exactly these values of b without A',
  ))
