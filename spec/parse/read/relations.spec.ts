import * as P from 'argweave'
import { complete } from 'argweave/completion'
import {
  breakingChanges,
  check,
  describe as describeGrammar,
  explain,
  unparse,
} from 'argweave/inspect'
import { errorsOf, operand, tagsOf, text, valueOf, words } from '../../support/run'

const changes = (before, after) => breakingChanges(describeGrammar(before), describeGrammar(after))

describe('conflicts', () => {
  const watch = P.flag(['-w', '--watch'], { negatable: true, env: 'WATCH' })
  const bail = P.flag(['-b', '--bail'])
  const parser = P.tuple(watch, P.conflicts(watch)(bail))
  it.each([
    ['--watch --bail', '--bail', '--watch', { index: 1 }],
    ['--bail --watch', '--watch', '--bail', { index: 1 }],
    ['-bw', '-w', '-b', { offset: 2 }],
  ])('refuses %s at the later word', (line, name, other, origin) =>
    expect(errorsOf(parser, line)).toMatchObject([{ _tag: 'Conflict', name, other, origin }]),
  )
  it('looks only at what is typed and on', () =>
    expect([
      valueOf(parser, '-b', { env: { WATCH: '1' } }),
      valueOf(parser, '-b --no-watch'),
    ]).toEqual([
      [true, true],
      [false, true],
    ]))
  it('is one error when both sides declare it', () =>
    expect(tagsOf(P.tuple(P.conflicts(bail)(watch), P.conflicts(watch)(bail)), '-w -b')).toEqual([
      'Conflict',
    ]))
  it('works with an argument or a command', () => {
    const [file, go] = [P.optional(operand('FILE')), P.optional(P.command('go', P.of(1)))]
    expect(errorsOf(P.tuple(file, P.conflicts(file)(bail)), '-b x')).toMatchObject([
      { name: 'FILE', other: '-b' },
    ])
    expect(errorsOf(P.tuple(go, P.conflicts(go)(bail)), 'go -b')).toMatchObject([
      { name: '-b', other: 'go' },
    ])
  })
  it('is known to the tools', () => {
    expect(complete(parser, ['-b', '--']).map(({ word }) => word)).toEqual(['--no-watch', '--bail'])
    expect(explain(parser, words('-w -b')).table).toContain('none: -b cannot be used with -w')
    expect(unparse(parser, [true, true])._tag).toBe('Left')
    expect(changes(P.tuple(watch, P.uselessWith(watch)(bail)), parser)).toMatchObject([
      { argv: ['--watch', '--bail'] },
    ])
    expect([changes(parser, parser), changes(parser, P.tuple(watch, bail)), check(parser)]).toEqual(
      [[], [], []],
    )
    expect(check(P.tuple(watch, P.conflicts(watch)(text('-o'))))).toMatchObject([
      { _tag: 'UnreachableBranch' },
    ])
  })
})
