import * as P from 'argweave'
import { breakingChanges, describe as describeGrammar } from 'argweave/inspect'
import { build } from '../../model/build'
import { edited } from '../../model/grammar'
import { forGrammars, outcome } from '../../model/harness'

const stored = (parser) => JSON.parse(JSON.stringify(describeGrammar(parser)))
const changes = (before, after) => breakingChanges(stored(before), stored(after))

const ID = Symbol('id')

const nodesOf = (grammar) => {
  const nodes = []
  edited(grammar, (copy, node) => (nodes.push(node), copy))
  return nodes
}

/** Gives each part a number, which an edit of that part keeps. */
const numbered = (grammar) => {
  const nodes = nodesOf(grammar)
  return edited(grammar, (copy, node) => ({ ...copy, [ID]: nodes.indexOf(node) }))
}

/** Two branches may give the same value, so here each branch's value also says which gave it. */
const buildTelling = (grammar) => {
  const idOf = (part) => Math.min(...nodesOf(part).map((node) => node[ID] ?? Infinity))
  const telling = (part) => ({
    t: 'wrapper',
    inner: part,
    wrap: P.map((value) => [idOf(part), value]),
  })
  const isChoice = ({ t }) => t === 'oneOf' || t === 'lastOf'
  return build(edited(grammar, (g) => (isChoice(g) ? { ...g, parts: g.parts.map(telling) } : g)))
}

/** One small change at one node, harmful or not. */
const editOf = (grammar, { pick }) => {
  const target = pick(nodesOf(grammar))
  const name = pick(['-Z', '--new', '-ab', '+x', '-2', '-Zed'])
  const beside = (t, part) => (g) => ({ t, parts: [g, part] })
  const edits = [
    (g) => ({ t: 'optional', inner: g }),
    (g) => ({ t: 'repeat', inner: g, min: 0, max: Infinity }),
    beside('tuple', { t: 'flag', names: [name] }),
    beside('tuple', { t: 'option', names: [name], type: 'string' }),
    beside('tuple', { t: 'optional', inner: { t: 'argument', names: ['NEW'], type: 'string' } }),
    beside('oneOf', { t: 'flagAs', names: [name], value: 'new' }),
    beside('oneOf', { t: 'command', names: ['red'], body: { t: 'of', value: 0 } }),
  ]
  const own = [
    target.inner && ((g) => g.inner),
    target.parts?.length > 1 && ((g) => ({ ...g, parts: g.parts.slice(1) })),
    target.parts?.length > 1 && ((g) => ({ ...g, parts: g.parts.toReversed() })),
    target.parts?.length > 1 &&
      target.t !== 'overriddenBy' &&
      ((g) => ({ ...g, t: pick(['tuple', 'oneOf', 'lastOf', 'sequence']) })),
    target.names?.length > 1 && ((g) => ({ ...g, names: g.names.slice(1) })),
    target.type && ((g) => ({ ...g, type: pick(['string', 'integer', 'choice']) })),
    target.max && ((g) => ({ ...g, min: pick([0, 1, 2]), max: pick([2, 3, Infinity]) })),
    target.t === 'flag' &&
      ((g) =>
        pick([
          { ...g, negatable: !g.negatable },
          { ...g, t: 'option', type: 'string' },
        ])),
    target.t === 'option' &&
      ((g) =>
        pick([
          { ...g, t: 'optionList', min: 1, max: 2 },
          { ...g, bare: 'bare' },
          { ...g, stop: !g.stop },
        ])),
  ].filter(Boolean)
  const edit = pick(pick([edits, own.length ? own : edits]))
  return edited(grammar, (copy, node) => (node === target ? edit(copy) : copy))
}

describe.each([[{}], [{ free: true }], [{ free: true, wild: true }]])(
  'on random grammars %j',
  (kind) => {
    // What a refine refuses is in no description.
    const edit = (grammar) => numbered(edited(grammar, (g) => (g.t === 'refine' ? g.inner : g)))

    it('a grammar does not break itself', () => {
      forGrammars({ ...kind, lines: false }, 40, ({ grammar, parser }) =>
        expect(changes(parser, build(grammar))).toEqual([]),
      )
    })

    it('no report means that old lines pass, and each line given shows a break', () => {
      const tally = forGrammars(
        { ...kind, edit },
        80,
        ({ grammar, parser, lines, random, note }) => {
          const changed = editOf(grammar, random)
          const after = build(changed)
          const found = changes(parser, after)
          note(found.length ? 'reported' : 'silent')
          if (!found.length)
            for (const line of lines)
              expect([line, outcome(after, line)]).toEqual([line, { value: expect.anything() }])
          for (const { argv, message } of found.filter(({ argv }) => argv)) {
            note('lines')
            expect([message, argv, outcome(parser, argv)]).toEqual([
              message,
              argv,
              { value: expect.anything() },
            ])
            expect([message, argv, outcome(buildTelling(changed), argv)]).not.toEqual([
              message,
              argv,
              outcome(buildTelling(grammar), argv),
            ])
          }
        },
      )
      expect(Math.min(tally.reported, tally.silent, tally.lines)).toBeGreaterThan(5)
    })
  },
)
