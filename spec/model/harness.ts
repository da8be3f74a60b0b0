import fc from 'fast-check'
import * as P from 'argweave'
import { validArgv } from 'argweave/testing'
import * as V from 'argweave/value'
import { runs } from '../support/run'
import { build } from './build'
import { dice, grammars } from './grammar'

export const COMPOSED = {
  composed: V.oneOf(
    P.choice(['red', 'blue']),
    P.pipe(
      P.integer(),
      V.filter((n) => n !== 13, 'a lucky number'),
      V.imap(
        (n) => ({ n }),
        ({ n }) => n,
      ),
    ),
  ),
}

export const outcome = (parser, argv, settings?) => {
  const result = P.run(parser, argv, settings)
  return result._tag === 'Right' ? { value: result.right } : { exit: result.left._tag }
}

/** Some random grammars accept nothing: two required options may each swallow the rest of the line. */
export const linesOf = (parser, seed, numRuns = 8) => {
  try {
    return fc.sample(validArgv(parser), { seed, numRuns })
  } catch (error) {
    if (!error.message.startsWith('argweave/testing')) throw error
    return []
  }
}

/** Checks random grammars, and gives the count of each outcome that the test reports. */
export const forGrammars = (kind, count, test) => {
  const tally = {}
  const note = (what) => (tally[what] = (tally[what] ?? 0) + 1)
  fc.assert(
    fc.property(grammars(kind), fc.noShrink(fc.nat()), (grammar, seed) => {
      const parser = build(grammar, COMPOSED)
      const lines = kind.lines === false ? [] : linesOf(parser, seed)
      test({ grammar, parser, seed, lines, random: dice(seed), note })
    }),
    runs(count),
  )
  if (process.env.SCALE)
    process.stderr.write(`${expect.getState().currentTestName}: ${JSON.stringify(tally)}\n`)
  return tally
}
