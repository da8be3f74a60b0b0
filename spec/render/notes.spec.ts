// What help says beside each description, and how it is wrapped.
import * as P from 'argweave'
import { markdown } from 'argweave/manual'
import { int, range, textOf } from '../support/run'

it('help and the manual state each relation, and the zone of a date', () => {
  const [a, b] = [P.flag('--a'), P.flag('--b')]
  const parser = P.tuple(
    a,
    b,
    P.requires(a)(P.flag('--c')),
    P.conflicts(b)(P.flag('--d')),
    P.option('--on', P.list(P.date())),
  )
  for (const page of [P.helpText(parser, { width: 200 }), markdown(parser).replaceAll('\\', '')])
    for (const pattern of [
      /--c.*\[requires: --a\]/,
      /--d.*\[conflicts with: --b\]/,
      /--b.*\[conflicts with: --d\]/,
      /--on.*UTC/,
    ])
      expect(page).toMatch(pattern)
  expect(P.helpText(P.requires(P.flag('--hid', { hidden: true }))(a))).not.toContain('--hid')
})

it('the choices of an optionTuple are those of its first value', () =>
  expect(P.helpText(P.optionTuple('-t', [P.choice(['a']), P.choice(['b'])]))).toContain(
    '[choices: a]',
  ))

it('no line starts with closing punctuation', () => {
  const help = '这是一个很长的说明，它需要换行。日本語の「説明」も、同じです。'.repeat(4)
  for (const width of range(30).map((n) => n + 30)) {
    const page = P.helpText(P.flag('--x', { help }), { width })
    expect([page.split('\n').length > 5, page.match(/^ *[，。、」].*/m)]).toEqual([true, null])
  }
})

it('an empty name is no name', () =>
  expect(textOf(P.program({ name: '' }, int('-n')), '-nx')).toBe(
    textOf(P.program({}, int('-n')), '-nx'),
  ))
