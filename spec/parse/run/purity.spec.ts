import fc from 'fast-check'
import * as P from 'argweave'
import { spawn } from '../../support/process'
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

describe('beside util-linux getopt', () => {
  const tagged = (name, parser) =>
    P.map((value) => [name, ...(value === true ? [] : [value])])(parser)
  const parser = P.tuple(
    P.many(
      P.oneOf(
        tagged('a', P.flagAs(['-a', '--all'], true)),
        tagged('b', P.flagAs(['-b', '--both'], true)),
        tagged('l', text(['-l', '--log'])),
        tagged('c', text(['-c', '--color'], { bare: '' })),
        tagged('l', text('--list')),
      ),
    ),
    operands,
  )

  // Left out, as the rules differ there on purpose: `-l=x`, and negative numbers.
  const word = fc.oneof(
    fc.constantFrom(
      '--',
      '-',
      '',
      'x',
      'a b',
      '--all',
      '--both',
      '--log',
      '--log=',
      '--log=k=v',
      '--color',
      '--color=x',
      '--all=x',
      '--nope',
      '--lo',
      '--l',
      '--co=y',
      '-lk=v',
    ),
    fc
      .string({ unit: fc.constantFrom(...'aabblcz'), minLength: 1, maxLength: 3 })
      .map((letters) => `-${letters}`),
  )

  it('run accepts the same lines, with the same meaning', () =>
    fc.assert(
      fc.property(fc.array(word, { maxLength: 6 }), (argv) => {
        const { status, stdout } = spawn('getopt', [
          '-o',
          'abl:c::',
          '-l',
          'all,both,log:,color::,list:',
          '--',
          ...argv,
        ])
        const result = P.run(parser, argv, { abbreviations: true })
        expect(result._tag).toBe(status === 0 ? 'Right' : 'Left')
        if (status !== 0) return
        const [words, options] = [[...P.split(stdout).right], []]
        for (let name = words.shift(); name !== '--'; name = words.shift()) {
          const letter = name.replace(/^-+/, '')[0]
          options.push('lc'.includes(letter) ? [letter, words.shift()] : [letter])
        }
        expect(result.right).toEqual([options, words])
      }),
      runs(300),
    ))
})
