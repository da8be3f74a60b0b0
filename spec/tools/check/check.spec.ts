import * as E from 'fp-ts/lib/Either.js'
import * as P from 'argweave'
import { check } from 'argweave/inspect'
import { eachCase } from '../../support/cases'
import { int, operand, operands, text } from '../../support/run'

describe('check', () => {
  const a = text('-a')
  eachCase([
    ['InvalidGrammar', P.tuple(P.flag('-a'), P.flag('-a'))],
    ['UnreachableBranch', P.oneOf(a, P.map((x) => x)(a))],
    ['UnreachableBranch', P.oneOf(P.flag('-a'), P.of(1))],
    ['UnreachableBranch', P.oneOf(operand(), P.argument('N', P.integer()))],
    ['UnreachableBranch', P.oneOf(P.tuple(a, P.flag('-b')), a)],
    ['UnreachableBranch', P.tuple(P.command('a', P.of(1)), P.command('b', P.of(1)))],
    ['UnboundedArguments', P.tuple(operands, P.flag('-a'), P.some(operand()))],
    ['StarvedArgument', P.tuple(P.optionList('-l', P.string()), operand())],
    ['StarvedArgument', P.repeat({ min: 2 })(P.count('-v'))],
    [
      'StarvedArgument',
      P.oneOf(
        P.tuple(text('-q'), operand('A', { stop: true })),
        P.tuple(text('-s', { stop: true }), operand('B')),
      ),
    ],
    ['StarvedArgument', P.repeat({ min: 2 })(P.tuple(P.flag('-b'), P.many(P.literal('!'))))],
    [
      'StarvedArgument',
      P.tuple(P.repeat({ min: 2 })(P.argument('A', P.string(), { stop: true })), P.rest('R')),
    ],
  ])('finds the problem, even in a lazy command', (_tag, parser) =>
    expect(check(P.command('outer', () => P.command('inner', parser)))).toEqual([
      { _tag, command: ['outer', 'inner'], message: expect.any(String) },
    ]),
  )

  it("finds a command's unbounded argument that starves one of its parent's", () => {
    const [go, last] = [P.command('go', P.many(operand('IN'))), P.many(operand('LAST'))]
    expect(P.run(P.tuple(go, last), ['go', 'a', 'b'])).toEqual(E.right([['a', 'b'], []]))
    expect(check(P.tuple(go, last))).toEqual([
      {
        _tag: 'UnboundedArguments',
        command: ['go'],
        message: expect.stringContaining('IN and LAST'),
      },
    ])
    expect([P.oneOf(go, last), P.tuple(go, operand())].flatMap(check)).toEqual([])
  })

  eachCase([
    P.oneOf(P.argument('N', P.integer()), operand(), P.tuple(operand(), operand()), P.of(1)),
    P.oneOf(P.flag('-a'), P.flag('-b'), operands),
    P.oneOf(P.refine(E.left)(a), a),
    P.repeat({ min: 2 })(P.tuple(text('-t'), P.many(text('-u')))),
    P.oneOf(a, P.tuple(a, P.flag('-b'))),
    P.oneOf(P.optionList('-l', P.string()), operand()),
    P.tuple(
      P.optionList('-l', P.string(), { min: 2, max: 2 }),
      P.some(operand()),
      operand(),
      P.rest('R'),
    ),
  ])('finds nothing in a sound grammar', (parser) => expect(check(parser)).toEqual([]))

  it("sees a parent's list starve a child's argument", () =>
    expect(
      check(P.tuple(P.optionList('-l', P.string()), P.command('go', operand()))),
    ).toMatchObject([{ _tag: 'StarvedArgument', command: ['go'] }]))
})

describe('check, on keys, values and shell lines', () => {
  it.each([
    [
      '-a can swallow the words meant for (, which has to follow it',
      'StarvedArgument',
      P.sequence(P.optionRest('-a'), P.literal('(')),
    ],
    [
      '-a can swallow the words meant for -b, which has to follow it',
      'StarvedArgument',
      P.sequence(P.optionRest('-a'), text('-b', { hidden: true })),
    ],
    [
      'the default of -n has no effect in a repeat: write withDefault([…])(many(…))',
      'InvalidGrammar',
      P.many(int('-n', { default: 1 })),
    ],
    ['greedy has no effect on -o without bare', 'InvalidGrammar', text('-o', { greedy: true })],
  ])('reports that %s', (message, _tag, parser) =>
    expect(check(parser)).toContainEqual({ _tag, command: [], message }),
  )
  const even = (word) => (+word % 2 ? E.left('odd') : E.right(word))
  eachCase([
    P.value({ metavar: 'X', decode: even }),
    P.value({ ...P.string(), decode: even }),
    { ...P.string(), decode: even },
  ])('does not take a value of your own to accept every word', (value) =>
    expect(check(P.oneOf(P.argument('A', value), operand('B')))).toEqual([]),
  )
  const withExample = (line) =>
    check(
      P.program(
        { name: 'app', examples: [{ line }] },
        P.tuple(P.flag('-v'), text('-k', { env: 'A' })),
      ),
    )
  it.each([
    'cat f | A=1 app -v > out',
    'cd x && app -k "a|b" 2>&1|less',
    'app <in -k $(cat f) >>log # note',
    'app -k1; app \\\n  -k2 &',
  ])("tries only the program's own words in %j", (line) => expect(withExample(line)).toEqual([]))
  it.each([
    ['cat f | A=1 app -x > out', 'unknown option -x'],
    ['app -k1 | app', 'missing -k'],
    ['cat f | apq -k1', 'does not start with app'],
  ])('still refuses %j', (line, why) =>
    expect(withExample(line)).toMatchObject([{ message: expect.stringContaining(why) }]),
  )
})
