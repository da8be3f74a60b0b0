import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as P from 'argweave'
import { invalidArgv, respellings, validArgv } from 'argweave/testing'
import { errorsOf, int, operand, operands, orNull, range, text, valueOf } from '../../support/run'

const app = P.program(
  { name: 'app' },
  P.struct({
    all: P.flag(['-a', '--all'], { negatable: true }),
    verbose: P.count('-v'),
    command: P.oneOf(
      P.command(
        'copy',
        P.struct({ log: orNull(text(['-l', '--log'])), files: P.some(operand()) }),
        { aliases: ['cp'] },
      ),
      P.command('wait', () =>
        P.oneOf(P.option('--for', P.duration()), P.option('--until', P.date())),
      ),
      P.command(
        'set',
        P.struct({
          level: P.option('-n', P.integer({ min: 1000, max: 1002 })),
          pairs: P.many(P.argument('P', P.keyValue(P.json()))),
        }),
      ),
    ),
  }),
)
const sampled = (arbitrary) => fc.sample(arbitrary, { numRuns: 1000 })

describe('validArgv', () => {
  const lines = sampled(validArgv(app))
  it('gives only lines that parse', () =>
    expect(lines.filter((argv) => P.run(app, argv)._tag === 'Left')).toEqual([]))
  it.each([
    /^copy$/,
    /^cp$/,
    /^--for/,
    /^--until/,
    /^set$/,
    /^-[av]{2,}/,
    /^--log=/,
    /^--log$/,
    /^-l[^=]/,
    /^--no-all$/,
    /^--all=/,
    /^--$/,
    /^$/,
    /^-x$/,
  ])('reaches a word like %s', (pattern) =>
    expect(lines.flat().some((word) => pattern.test(word))).toBe(true),
  )
  it('shrinks to a small line', () => {
    const { counterexample } = fc.check(
      fc.property(validArgv(app), (argv) => !valueOf(app, argv).command.log),
    )
    expect(counterexample[0].length).toBeLessThanOrEqual(4)
  })
  it("takes the user's words, by option, by metavar or from the value", () => {
    const sha = (examples?) =>
      P.value({
        metavar: 'SHA',
        examples,
        decode: (word) => (/^[a-f]{7}$/.test(word) ? E.right(word) : E.left('no')),
      })
    const values = (value, words?) =>
      new Set(
        sampled(validArgv(P.option('--at', value), { words })).map((argv) =>
          valueOf(P.option('--at', value), argv),
        ),
      )
    expect(values(sha(), { '--at': ['abcdefa', 'refused'] })).toEqual(new Set(['abcdefa']))
    expect(values(sha(), { SHA: fc.constant('bbbbbbb') })).toEqual(new Set(['bbbbbbb']))
    expect(values(sha(['ccccccc']))).toEqual(new Set(['ccccccc']))
    expect(() => values(sha())).toThrow(/--at accepts no generated word/)
  })
  it('satisfies many refines at once', () => {
    const picky = P.tuple(
      ...range(12).map((n) =>
        P.refine((x) => (x % 7 === 3 ? E.right(x) : E.left('no')))(int(`--n${n}`)),
      ),
    )
    expect(valueOf(picky, fc.sample(validArgv(picky), 1)[0])).toHaveLength(12)
  })
  it('gives a clear error for a refine that nothing satisfies, or a broken grammar', () => {
    expect(() => validArgv(P.refine(() => E.left('never'))(int('--port')))).toThrow(
      /nothing satisfies the refine of --port/,
    )
    expect(() => validArgv(P.flag('bad'))).toThrow(/malformed option name/)
  })
  it('follows commands that recur', () => {
    const tree = () => P.oneOf(P.of(1), P.command('a', tree), P.command('b', tree))
    expect(sampled(validArgv(tree())).some((argv) => argv.length > 3)).toBe(true)
  })
})

describe('invalidArgv', () => {
  it('gives lines with exactly one error, of many kinds', () => {
    const errors = sampled(invalidArgv(app)).map((argv) => errorsOf(app, argv))
    expect(errors.filter(({ length }) => length !== 1)).toEqual([])
    expect([...new Set(errors.map(([{ _tag }]) => _tag))]).toEqual(
      expect.arrayContaining([
        'UnknownOption',
        'UnknownCommand',
        'UnexpectedArgument',
        'MissingValue',
        'UnexpectedValue',
        'InvalidValue',
        'Missing',
      ]),
    )
  })
  it('says so when nothing is refused', () =>
    expect(() => invalidArgv(P.tuple(P.unknownOptions(), operands))).toThrow(
      /refuses no generated line/,
    ))
})

describe('respellings', () => {
  it('gives many lines, all with the same meaning', () => {
    const argv = ['-a', '-v', 'copy', '--log', 'x', 'a', 'b']
    const lines = sampled(respellings(app, argv))
    for (const other of lines) expect(valueOf(app, other)).toEqual(valueOf(app, argv))
    expect(new Set(lines.map(String)).size).toBeGreaterThan(100)
  })
})

it('respellings part a cluster that ends in an optionUntil', () => {
  const parser = P.tuple(P.count('-v'), P.optionUntil('-e', ';'))
  const lines = fc.sample(respellings(parser, ['-ve', 'ls', ';']), { seed: 1, numRuns: 50 })
  expect(lines).toContainEqual(['-v', '-e', 'ls', ';'])
})

it.each(['!', '(', '-', '+', '😀'])(
  'validArgv writes lines for the literal %s beside an option',
  (word) =>
    expect(
      fc
        .sample(validArgv(P.tuple(P.literal(word), P.flag('-v'))), 30)
        .filter((line) => !line.includes(word)),
    ).toEqual([]),
)
