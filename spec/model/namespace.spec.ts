import * as P from 'argweave'
import { build } from './build'
import { edited, isLong, withMapsAndComposedValues } from './grammar'
import { COMPOSED, forGrammars, outcome } from './harness'
import { mutated, settingsFor } from './lines'
import { reference } from './reference'

/** What the grammar is under the namespace `db-`, written out. */
const spelledOut = (grammar) =>
  edited(grammar, (g) => {
    if (!g.names || ['argument', 'command', 'rest', 'unknownOptions'].includes(g.t)) return g
    const longs = g.names.filter(isLong).map((name) => name.replace(/^--(no-)?/, '$&db-'))
    return {
      ...g,
      names: longs.length ? longs : g.names,
      ...(g.env && { env: `DB_${g.env}` }),
      ...(g.config && { config: `db-${g.config}` }),
    }
  })

it('a namespace reads as its grammar does with the names written out', () => {
  const edit = (grammar) => ({
    ...spelledOut(withMapsAndComposedValues(grammar)),
    plain: withMapsAndComposedValues(grammar),
  })
  const tally = forGrammars({ edit }, 80, ({ grammar, lines, random, note }) => {
    const parser = P.namespace('db-')(build(grammar.plain, COMPOSED))
    for (const line of [[], ...lines]) {
      const argv = mutated(line, grammar, random)
      const { env } = settingsFor(grammar, random)
      const expected = reference(grammar, argv, { env, config: { k: {} } })
      note(expected.exit ?? 'accepted')
      expect({ argv, ...outcome(parser, argv, { env }) }).toEqual({ argv, ...expected })
    }
  })
  expect(tally.accepted).toBeGreaterThan(tally.Errors / 4)
})
