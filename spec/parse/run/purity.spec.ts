import fc from 'fast-check'
import * as P from 'argweave'
import { int, operands, orNull, runs, text } from '../../support/run'

const make = () =>
  P.program(
    { name: 'app', version: '1' },
    P.struct({
      a: P.flag(['-a', '--all'], { negatable: true, env: 'A' }),
      n: orNull(int(['-n', '--number'], { config: 'n', secret: true })),
      rules: P.many(P.oneOf(text('-i'), P.optionList('-e', P.string()))),
      command: P.oneOf(
        P.command('go', () => P.tuple(operands, P.rest('R'))),
        operands,
      ),
    }),
  )

const word = fc.oneof(
  fc.constantFrom(
    '-a',
    '--no-all',
    '-n',
    '1',
    '-i',
    '-e',
    'go',
    '--',
    '-',
    '',
    '-h',
    'help',
    '@x',
    '—all',
    '--__proto__',
    '-an=',
  ),
  fc.string({ unit: fc.constantFrom(...'-=aneig1\0\ud800😀') }),
  fc.string({ unit: 'binary' }),
)
const settings = fc.record(
  {
    strict: fc.boolean(),
    abbreviations: fc.boolean(),
    responseFiles: fc.boolean(),
    env: fc.record({ A: fc.constantFrom('', '1', 'x') }),
    config: fc.record({ n: fc.jsonValue() }),
  },
  { requiredKeys: [] },
)

const frozen = (data) => {
  if (typeof data === 'object' && data !== null && !Object.isFrozen(data))
    Object.values(Object.freeze(data)).forEach(frozen)
  return data
}

describe('run', () => {
  it('never throws, and nor does render', () =>
    fc.assert(
      fc.property(fc.array(word), settings, (argv, settings) => {
        const result = P.run(make(), argv, settings)
        return result._tag === 'Right' || P.render(result.left).text.length > 0
      }),
      runs(1000),
    ))

  it('answers with a reused, deep-frozen parser as with a new one', () => {
    const reused = frozen(make())
    fc.assert(
      fc.property(fc.array(word, { maxLength: 5 }), settings, (argv, settings) =>
        expect(P.run(reused, frozen(argv), frozen(settings))).toEqual(
          P.run(make(), argv, settings),
        ),
      ),
      runs(500),
    )
  })

  it('gives an Exit that survives JSON', () => {
    for (const argv of [['-h'], ['--al', '-nx']]) {
      const { left } = P.run(make(), argv)
      expect(P.render(JSON.parse(JSON.stringify(left)))).toEqual(P.render(left))
    }
  })

  it('does not care in which order options are typed or declared', () => {
    const fields = Object.entries({
      a: P.flag('-a'),
      n: int('-n'),
      s: text('--s'),
      c: P.count('-c'),
      files: operands,
    })
    const units = [['-a'], ['-n', '-1'], ['--s=x'], ['-c'], ['-c'], ['file']]
    const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length })
    fc.assert(
      fc.property(shuffled(fields), shuffled(units), (fields, units) =>
        expect(P.run(P.struct(Object.fromEntries(fields)), units.flat()).right).toEqual({
          a: true,
          n: -1,
          s: 'x',
          c: 2,
          files: ['file'],
        }),
      ),
    )
  })
})
