import fc from 'fast-check'
import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { check, explain, unparse } from 'argweave/inspect'
import { manPage, markdown } from 'argweave/manual'
import { invalidArgv, validArgv } from 'argweave/testing'
import { scanLine } from '../../lib/scan'
import { respell } from '../../lib/testing/respell'
import { runs } from '../support/run'
import { build, dice, grammars, mutated, settingsFor } from './grammar'
import { reference } from './reference'

const outcome = (parser, argv, settings?) => {
  const result = P.run(parser, argv, settings)
  return result._tag === 'Right' ? { value: result.right } : { exit: result.left._tag }
}

/** Some random grammars accept nothing: two required options may each swallow the rest of the line. */
const linesOf = (parser, seed, numRuns = 8) => {
  try {
    return fc.sample(validArgv(parser), { seed, numRuns })
  } catch (error) {
    if (!error.message.startsWith('argweave/testing')) throw error
    return []
  }
}

/** Checks random grammars, and gives the count of each outcome that the test reports. */
const forGrammars = (wild, count, test) => {
  const tally = {}
  const note = (what) => (tally[what] = (tally[what] ?? 0) + 1)
  fc.assert(
    fc.property(grammars(wild), fc.noShrink(fc.nat()), (grammar, seed) => {
      const parser = build(grammar)
      test({ grammar, parser, seed, lines: linesOf(parser, seed), random: dice(seed), note })
    }),
    runs(count),
  )
  if (process.env.SCALE)
    process.stderr.write(`${expect.getState().currentTestName}: ${JSON.stringify(tally)}\n`)
  return tally
}



const NO_SETTINGS = { env: {}, config: { k: {} } }

describe('on random grammars', () => {
  it('run agrees with a slow reading of the rules', () => {
    const tally = forGrammars(false, 250, ({ grammar, parser, lines, random, note }) => {
      for (const line of [[], ...lines, ...lines, ...lines]) {
        const [argv, settings] = [mutated(line, grammar, random), settingsFor(grammar, random)]
        const expected = reference(grammar, argv, settings)
        note(expected.exit ?? 'accepted')
        expect({ argv, settings, ...outcome(parser, argv, settings) }).toEqual({
          argv,
          settings,
          ...expected,
        })
      }
    })
    expect(tally.accepted).toBeGreaterThan(tally.Errors / 4)
    expect(tally.Errors).toBeGreaterThan(tally.accepted / 4)
  })

  it('the rules accept every valid line, and refuse every invalid one', () => {
    const tally = forGrammars(false, 100, ({ grammar, parser, seed, lines, note }) => {
      note(lines.length ? 'with lines' : 'without')
      const invalid = lines.length ? fc.sample(invalidArgv(parser), { seed, numRuns: 4 }) : []
      for (const argv of lines)
        expect([argv, reference(grammar, argv, NO_SETTINGS).exit]).toEqual([argv, undefined])
      for (const argv of invalid)
        expect([argv, reference(grammar, argv, NO_SETTINGS).exit]).toEqual([argv, 'Errors'])
    })
    expect(tally['with lines']).toBeGreaterThan(20 * (tally.without ?? 0))
  })

  // `respellings` itself drops a line that disagrees, so this goes to the step before that check.
  it('respellings agree', () => {
    const tally = forGrammars(false, 150, ({ parser, lines, random, note }) => {
      for (const argv of lines) {
        const other = respell(
          scanLine(parser, argv, {}),
          random.some(1, 12, () => random.below(60)),
        )
        note(other.join() === argv.join() ? 'same' : 'changed')
        expect({ argv, other, ...outcome(parser, other) }).toEqual({
          argv,
          other,
          ...outcome(parser, argv),
        })
      }
    })
    expect(tally.changed).toBeGreaterThan(tally.same)
  })

  it.each([false, true])('unparse round-trips (wild: %s)', (wild) => {
    const tally = forGrammars(wild, 100, ({ parser, lines, note }) => {
      for (const argv of lines) {
        const { value } = outcome(parser, argv)
        const words = unparse(parser, value)
        note(words._tag)

        if (words._tag === 'Right') expect(outcome(parser, words.right)).toEqual({ value })
      }
    })
    // Wild grammars have one-way maps.
    expect(tally.Right).toBeGreaterThan((wild ? 0.5 : 30) * (tally.Left ?? 0))
  })

  it('nothing throws, and every refusal has an error', () => {
    forGrammars(true, 100, ({ grammar, parser, lines, random, note }) => {
      expect(check(parser).filter(({ _tag }) => _tag === 'InvalidGrammar')).toEqual([])
      expect(P.helpText(parser, { width: random.below(100) })).toContain('Usage:')
      expect(manPage(parser)).toContain('.TH')
      expect(markdown(parser)).toContain('# app')
      for (const line of [[], ...lines]) {
        const [argv, settings] = [mutated(line, grammar, random), settingsFor(grammar, random)]
        const { result, table } = explain(parser, argv, settings)
        note(result._tag)
        expect(table).toContain('OPTION')
        expect(
          complete(parser, argv, settings).every(({ word }) => word.startsWith(argv.at(-1) ?? '')),
        ).toBe(true)
        if (result._tag === 'Left' && result.left._tag === 'Errors')
          expect([argv, P.render(result.left).text]).toEqual([
            argv,
            expect.stringMatching(/^error: \S(?![^]*undefined)/),
          ])
      }
    })
  })
})
