import * as P from 'argweave'
import { describe as describeGrammar } from 'argweave/inspect'
import { build } from '../../model/build'
import { everyLeaf } from '../../model/grammar'
import { forGrammars } from '../../model/harness'
import { operand, text } from '../../support/run'

const top = (parser) => describeGrammar(parser).commands[0]

it('gives every fact of an option', () => {
  const port = P.option(['-p', '--port'], P.integer({ min: 1, max: 9 }), {
    help: 'Where',
    env: 'PORT',
    config: 'net.port',
    default: 8,
  })
  expect(top(port).parameters).toEqual([
    {
      kind: 'option',
      names: ['-p', '--port'],
      help: 'Where',
      required: false,
      repeatable: false,
      min: 1,
      max: 1,
      takes: 'always',
      values: [{ type: 'integer', metavar: 'N', min: 1, max: 9 }],
      default: '8',
      variables: ['PORT'],
      keys: ['net.port'],
    },
  ])
})

it('gives the structure of choices, sequences and repeats', () => {
  const parameter = (index) => ({ kind: 'parameter', index })
  expect(top(P.sequence(P.oneOf(text('--a'), text('--b')), P.some(operand()))).syntax).toEqual({
    kind: 'sequence',
    parts: [
      { kind: 'oneOf', parts: [parameter(0), parameter(1)] },
      { kind: 'repeat', inner: parameter(2), min: 1, max: null },
    ],
  })
})

it('lists a shared or recursive body once', () => {
  const body = text('--x')
  const again = P.command('again', () => P.optional(again))
  const { commands } = describeGrammar(P.oneOf(P.command('a', body), P.command('b', body), again))
  expect(commands.map(({ path }) => path)).toEqual([[], ['a'], ['again']])
  expect(commands.map(({ subcommands }) => subcommands.map(({ command }) => command))).toEqual([
    [1, 1, 2],
    [],
    [2],
  ])
})

it('stays small when a part is doubled forty times', () => {
  let part = P.flag('--x')
  for (let n = 0; n < 40; n++) part = P.tuple(part, part)
  expect(JSON.stringify(describeGrammar(part)).length).toBeLessThan(20_000)
})

it('holds no secret, wherever its default is', () => {
  const secret = (options?) => text('--token', { secret: true, ...options })
  for (const parser of [
    secret({ default: 'hunter2' }),
    P.withDefault('hunter2')(secret()),
    P.withDefault({ token: 'hunter2' })(P.struct({ token: secret() })),
  ])
    expect(JSON.stringify(describeGrammar(parser))).not.toContain('hunter2')
})

it('is plain JSON, the same each time, and has every name of a random grammar', () => {
  forGrammars({ free: true, wild: true, lines: false }, 100, ({ grammar, parser }) => {
    const description = describeGrammar(parser)
    expect(JSON.parse(JSON.stringify(description))).toStrictEqual(description)
    expect(JSON.stringify(describeGrammar(build(grammar)))).toBe(JSON.stringify(description))
    const names = description.commands.flatMap(({ parameters, subcommands }) =>
      [...parameters, ...subcommands].flatMap(({ names }) => names),
    )
    const written = everyLeaf(grammar).filter(({ t }) => t !== 'rest' && t !== 'unknownOptions')
    expect(names).toEqual(expect.arrayContaining(written.flatMap(({ names }) => names)))
  })
})
