// What a layer gives a repeat.
import * as P from 'argweave'
import { outcome, told } from '../support/layers'
import { text, valueOf } from '../support/run'

describe('a repeated choice', () => {
  const rules = (merge?) =>
    P.many(
      P.oneOf(
        ...['include', 'exclude'].map((name) =>
          P.map((word) => `${name[0]}:${word}`)(text(`--${name}`, { merge })),
        ),
      ),
    )
  const both = { 'a.yaml': 'exclude: [c]\ninclude: [a, b]' }
  it.each(['append', undefined])(
    'gets the rounds of every branch, as declared (merge: %s)',
    (merge) => {
      const { result, table, warnings } = told(rules(merge), both)
      expect([result.right, warnings]).toEqual([['i:a', 'i:b', 'e:c'], []])
      expect(table).not.toContain('undefined')
    },
  )
  it('takes them from the strongest layer, or with merge from each', () => {
    const files = { 'a.yaml': 'exclude: [x, y, z]', 'b.yaml': 'include: a' }
    expect(outcome(rules(), files)).toEqual(['i:a'])
    expect(told(rules(), files).table).toContain('none: a stronger source replaces it')
    expect(outcome(rules('append'), files, '--include t')).toEqual([
      'e:x',
      'e:y',
      'e:z',
      'i:a',
      'i:t',
    ])
  })
  it('is interleaved by blanks', () =>
    expect(outcome(rules(), { 'a.yaml': 'include: [null, b]\nexclude: [a]' })).toEqual([
      'e:a',
      'i:b',
    ]))
})

it('a table of pairs in a list is one round, or a round for each pair in a repeat of its own', () => {
  const pairs = P.many(P.many(P.option('-D', P.keyValue(P.integer()), { config: 'd' })))
  expect(valueOf(pairs, '', { config: { d: [{ a: 1, b: 2 }, { c: 3 }] } })).toEqual([
    [
      ['a', 1],
      ['b', 2],
    ],
    [['c', 3]],
  ])
})

it('an empty list that has to have items is named with its file', () =>
  expect(
    outcome(P.withDefault(0)(P.some(text('-x', { config: 'x' }))), { 'a.yaml': 'x: []' }),
  ).toContain('missing -x\n  from the config key x in a.yaml:1'))
