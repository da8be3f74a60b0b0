// The slow reading, on grammars with maps, greedy flags, conflicts, namespaces and camelCase.
import * as P from 'argweave'
import { build } from './build'
import { edited } from './grammar'
import { mutated, settingsFor } from './lines'
import { forGrammars, outcome } from './harness'
import { reference } from './reference'

const isLong = (name) => name.length > 2

const withNewKinds = (grammar) =>
  edited(grammar, (g) => {
    if (g.t === 'count' && g.names.some(isLong))
      return { t: 'optionMap', names: g.names.filter(isLong), type: 'integer' }
    if (g.t === 'flag' && g.negatable) return { ...g, greedy: 'ifValid' }
    return g.t === 'uselessWith' ? { ...g, t: 'conflicts' } : g
  })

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

const inCamelCase = (word) =>
  word.replace(/(?<=^--.*\w)-(\w)/g, (_, letter) => letter.toUpperCase())

it.each([false, true])('run agrees with a slow reading of the rules (free-form: %s)', (free) => {
  const tally = forGrammars(
    { free, edit: withNewKinds },
    120,
    ({ grammar, parser, lines, random, note }) => {
      for (const line of [[], ...lines, ...lines]) {
        const argv = mutated(line, grammar, random, free).map((word) =>
          random.oneIn(4) ? inCamelCase(word) : word,
        )
        const settings = { ...settingsFor(grammar, random, free), camelCase: !random.oneIn(4) }
        const expected = reference(grammar, argv, settings)
        note(expected.exit ?? 'accepted')
        expect({ argv, settings, ...outcome(parser, argv, settings) }).toEqual({
          argv,
          settings,
          ...expected,
        })
      }
    },
  )
  expect(tally.accepted).toBeGreaterThan(tally.Errors / 4)
})

it('a namespace reads as its grammar does with the names written out', () => {
  const edit = (grammar) => ({ ...spelledOut(withNewKinds(grammar)), plain: withNewKinds(grammar) })
  const tally = forGrammars({ edit }, 80, ({ grammar, lines, random, note }) => {
    const parser = P.namespace('db-')(build(grammar.plain))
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
