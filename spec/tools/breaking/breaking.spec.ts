import * as P from 'argweave'
import { breakingChanges, describe as describeGrammar } from 'argweave/inspect'
import { outcome } from '../../model/harness'
import { int, operand, operands, text } from '../../support/run'

const stored = (parser) => JSON.parse(JSON.stringify(describeGrammar(parser)))
const changes = (before, after) => breakingChanges(stored(before), stored(after))

const [a, b] = [P.flag('-a'), P.flag('-b')]
const bounded = (max) => P.option('--n', P.integer({ min: 0, max }))
const colour = (...choices) => P.option('--c', P.choice(choices))
const afterList = P.sequence(P.optionList('--n', P.integer(), { max: 2 }), operand())
const afterRepeat = P.tuple(
  P.repeat({ min: 1, max: 2 })(P.argument('C', P.choice(['red']))),
  P.many(P.argument('N', P.integer())),
)
const commands = (...names) => P.oneOf(...names.map((name) => P.command(name, a)))

it.each([
  ['-f is removed', P.flag(['-f', '--force']), P.flag('--force')],
  ['the command y is removed', commands('x', 'y'), commands('x')],
  ['no longer takes blue', colour('red', 'blue'), colour('red')],
  ['no longer takes numbers above 5', bounded(9), bounded(5)],
  ['now takes integer, not string', text('--x'), int('--x')],
  ['now takes 1 value, not no value', P.flag('--x'), text('--x')],
  ['the default of --x is now 2, not 1', int('--x', { default: 1 }), int('--x', { default: 2 })],
  ['is refused', P.optional(text('--x')), text('--x')],
  ['is refused', a, P.tuple(a, text('--x'))],
  ['is refused', P.tuple(a, b), P.oneOf(a, b)],
  ['is refused', P.tuple(a, b), P.tuple(P.requires(b)(a), b)],
  ['is refused', operands, P.optional(operand())],
  ['the new option -ab', P.tuple(a, b), P.tuple(a, b, P.flag('-ab'))],
  ['the new option +x', operands, P.tuple(operands, P.flag('+x'))],
  ['the new option -1', operands, P.tuple(operands, P.flag('-1'))],
  ['the new option -2', afterRepeat, P.tuple(afterRepeat, P.flag('-2'))],
  ['the new command x', operand(), P.oneOf(P.command('x', a), operand())],
  ['the new command y', afterList, P.oneOf(P.command('y', a), afterList)],
])('reports "%s", with a line that shows it', (message, before, after) => {
  const [{ argv, ...change }] = changes(before, after)
  expect(change).toEqual({ command: [], message: expect.stringContaining(message) })
  expect(outcome(before, argv)).toHaveProperty('value')
  expect(outcome(after, argv)).not.toEqual(outcome(before, argv))
})

it("reports an option that gives way to the parent's, if that has other rules", () => {
  const below = (parent, own) => P.tuple(parent, b, P.command('x', own))
  const [own, strict] = [P.flag('-a'), P.requires(b)(a)]
  expect(changes(below(strict, own), below(strict, P.Do))).toEqual([
    { command: ['x'], message: "-a now goes to the parent's option", argv: ['x', '-a'] },
  ])
  expect(changes(below(P.Do, own), below(a, P.Do))).toEqual([])
})

it('reports a new name that an argument could take, even if no line can show it', () => {
  const reportsFor = (value, name) => {
    const before = P.tuple(P.variable('TOKEN', P.string()), P.argument('A', value))
    return changes(before, P.tuple(before, P.flag(name))).map(({ message }) => message)
  }
  expect(reportsFor(P.integer(), '-2')).toEqual([expect.stringContaining('the new option -2')])
  expect(reportsFor(P.choice(['red']), '-2')).toEqual([])
  expect(reportsFor(P.string(), '--new')).toEqual([])
})

it('names the command, and reports a lost variable or key without a line', () => {
  const serve = (options) => P.command('serve', int('--port', options))
  expect(changes(serve({ env: 'PORT', config: 'port' }), serve({}))).toEqual([
    { command: ['serve'], message: '--port no longer reads the variable PORT' },
    { command: ['serve'], message: '--port no longer reads the key port' },
  ])
})

it.each([
  ['a new flag', a, P.tuple(a, b)],
  ['a new name', P.flag('--force'), P.flag(['-f', '--force'])],
  ['a new command', commands('x'), commands('y', 'x')],
  ['a new choice', colour('red'), colour('blue', 'red')],
  ['wider bounds', bounded(5), bounded(9)],
  ['a requirement that is dropped', text('--x'), text('--x', { default: 'y' })],
  ['an optional last argument', operand('A'), P.tuple(operand('B'), P.optional(operand('C')))],
  ['other help and order', P.tuple(a, b), P.tuple(b, P.flag('-a', { help: 'All' }))],
])('%s breaks nothing', (_, before, after) => expect(changes(before, after)).toEqual([]))

it.each([[null], [{}], [{ version: 2, commands: [{}] }]])(
  'says that it cannot compare %j',
  (other) =>
    expect(breakingChanges(other, stored(a))).toEqual([
      { command: [], message: expect.stringContaining('cannot compare') },
    ]),
)

it('sees that two arguments have changed places', () => {
  const [from, to] = [operand('FROM'), operand('TO')]
  expect(changes(P.tuple(from, to), P.tuple(to, from))[0].message).toBe(
    'FROM has moved among the arguments',
  )
})

it('sees that a wider value makes the empty prefix claim a command', () => {
  const make = (value) => P.tuple(P.many(P.prefixed('', value)), commands('x'))
  expect(changes(make(P.choice(['red'])), make(P.string()))).toMatchObject([{ argv: ['x'] }])
})

it('reports a refine of a constant only when it is new', () => {
  const checked = P.tuple(P.flag('-a'), P.refine((n) => ({ _tag: 'Right', right: n }))(P.of(1)))
  expect(changes(checked, checked)).toEqual([])
  expect(changes(P.tuple(P.flag('-a'), P.of(1)), checked)).toHaveLength(1)
})
