import fc from 'fast-check'
import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { check, explain, unparse } from 'argweave/inspect'
import { manPage, markdown } from 'argweave/manual'
import { invalidArgv } from 'argweave/testing'
import { scanLine } from '../../lib/parse/scan/scanned'
import { respell } from '../../lib/tools/testing/respell'
import { runs } from '../support/run'
import { withMapsAndComposedValues } from './grammar'
import { forGrammars, outcome } from './harness'
import { mutated, settingsFor } from './lines'
import { checkOffers } from './offers'
import { reference } from './reference'

const NO_SETTINGS = { env: {}, config: { k: {} } }

/** Asserts that `run` agrees with the slow reading, and says how the line ended. */
const agreedOutcome = (grammar, parser, argv, settings) => {
  const expected = reference(grammar, argv, settings)
  expect({ argv, settings, ...outcome(parser, argv, settings) }).toEqual({
    argv,
    settings,
    ...expected,
  })
  return expected.exit ?? 'accepted'
}

describe.each([
  ['GNU-style', false],
  ['free-form', true],
])('on random %s grammars', (_, free) => {
  it('run agrees with a slow reading of the rules', () => {
    const tally = forGrammars({ free }, 120, ({ grammar, parser, lines, random, note }) => {
      for (const line of [[], ...lines, ...lines, ...lines]) {
        const [argv, settings] = [
          mutated(line, grammar, random, free),
          settingsFor(grammar, random, free),
        ]
        note(agreedOutcome(grammar, parser, argv, settings))
      }
    })
    expect(tally.accepted).toBeGreaterThan(tally.Errors / 4)
    expect(tally.Errors).toBeGreaterThan(tally.accepted / 4)
  })

  it('the rules accept every valid line, and refuse every invalid one', () => {
    const tally = forGrammars({ free }, 60, ({ grammar, parser, seed, lines, note }) => {
      note(lines.length ? 'with lines' : 'without')
      const invalid = lines.length ? fc.sample(invalidArgv(parser), { seed, numRuns: 4 }) : []
      for (const argv of lines)
        expect([argv, reference(grammar, argv, NO_SETTINGS).exit]).toEqual([argv, undefined])
      for (const argv of invalid)
        expect([argv, reference(grammar, argv, NO_SETTINGS).exit]).toEqual([argv, 'Errors'])
    })
    // A random grammar may accept no line. Were that common, this would test little.
    expect(tally['with lines']).toBeGreaterThan(7 * (tally.without ?? 0))
  })

  // `respellings` itself drops a line that disagrees, so this goes to the step before that check.
  it('respellings agree', () => {
    const tally = forGrammars({ free }, 80, ({ parser, lines, random, note }) => {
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
    const tally = forGrammars({ wild, free }, 50, ({ parser, lines, note }) => {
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

  it('Tab offers the names of a valid line, and none that run refuses', () => {
    const tally = forGrammars(
      { free, edit: withMapsAndComposedValues },
      40,
      ({ parser, lines, note }) =>
        lines.slice(0, 4).forEach((argv) => checkOffers(parser, argv, {}, note)),
    )
    expect(tally.needed).toBeGreaterThan(runs(40).numRuns)
    expect(tally.offered).toBeGreaterThan(tally.needed)
  })

  it('nothing throws, and every refusal has an error', () => {
    forGrammars({ wild: true, free }, 50, ({ grammar, parser, lines, random, note }) => {
      expect(check(parser).filter(({ _tag }) => _tag === 'InvalidGrammar')).toEqual([])
      expect(P.helpText(parser, { width: random.below(100) })).toContain('Usage:')
      expect(manPage(parser)).toContain('.TH')
      expect(markdown(parser)).toContain('# app')
      for (const line of [[], ...lines]) {
        const [argv, settings] = [
          mutated(line, grammar, random, free),
          settingsFor(grammar, random, free),
        ]
        const { result, table } = explain(parser, argv, settings)
        note(result._tag)
        expect(table).toContain('OPTION')
        expect(
          complete(parser, argv, settings).filter(
            ({ word }) => !word.startsWith(argv.at(-1) ?? ''),
          ),
        ).toEqual([])
        if (result._tag === 'Left' && result.left._tag === 'Errors')
          expect([argv, P.render(result.left).text]).toEqual([
            argv,
            expect.stringMatching(/^(?![^]*undefined)(Usage: [^]*\n\n)?error: \S/),
          ])
      }
    })
  })
})

const inCamelCase = (word) =>
  word.replace(/(?<=^--.*\w)-(\w)/g, (_, letter) => letter.toUpperCase())

it.each([false, true])(
  'run agrees with a slow reading on maps, greedy flags, conflicts, composed values, entered and camelCase (free-form: %s)',
  (free) => {
    const tally = forGrammars(
      { free, edit: withMapsAndComposedValues },
      120,
      ({ grammar, parser, lines, random, note }) => {
        for (const line of [[], ...lines, ...lines]) {
          const argv = mutated(line, grammar, random, free).map((word) =>
            random.oneIn(4) ? inCamelCase(word) : word,
          )
          const settings = { ...settingsFor(grammar, random, free), camelCase: !random.oneIn(4) }
          note(agreedOutcome(grammar, parser, argv, settings))
        }
      },
    )
    expect(tally.accepted).toBeGreaterThan(tally.Errors / 4)
  },
)
