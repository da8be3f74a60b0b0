import fc from 'fast-check'
import * as P from 'argweave'
import { spawn } from '../../support/process'
import { operands, runs, text } from '../../support/run'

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

  it('run refuses -all, which getopt reads as letters', () => {
    expect(spawn('getopt', ['-o', 'al:', '-l', 'all', '--', '-all']).stdout).toBe(" -a -l 'l' --\n")
    expect(P.run(parser, ['-all']).left.errors).toMatchObject([{ suggestions: ['--all'] }])
  })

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
        // getopt reads `-all` as `-a -l l`. The rules refuse it, as a slip for `--all`.
        const isSlip = ({ origin, suggestions }) =>
          origin?.word === '-all' && suggestions?.includes('--all')
        if (result.left?.errors?.some(isSlip)) return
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
