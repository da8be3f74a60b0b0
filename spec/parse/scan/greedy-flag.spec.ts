import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { breakingChanges, check, describe as describeGrammar, unparse } from 'argweave/inspect'
import { operands, valueOf } from '../../support/run'

const changes = (before, after) => breakingChanges(describeGrammar(before), describeGrammar(after))

describe('a greedy flag', () => {
  const watch = P.flag(['-w', '--watch'], { negatable: true, greedy: 'ifValid' })
  const parser = P.tuple(watch, P.flag('-v'), operands)
  it.each([
    ['--watch false', false, []],
    ['-vw no a', false, ['a']],
    ['--watch a.ts', true, ['a.ts']],
    ['--no-watch true', false, ['true']],
    ['--watch=true false', true, ['false']],
    ['-wv false', true, ['false']],
    ['--watch -- false', true, ['false']],
  ])('reads %s', (line, on, left) => {
    const value = valueOf(parser, line)
    expect([value[0], value[2]]).toEqual([on, left])
    expect(valueOf(parser, unparse(parser, value).right)).toEqual(value)
  })
  it('is known to the tools', () => {
    expect(P.helpText(parser)).toContain('--[no-]watch [BOOL]')
    expect(complete(parser, ['--watch', 'f'])).toEqual([{ word: 'false' }])
    expect(
      changes(
        P.tuple(P.flag(['-w', '--watch'], { negatable: true }), P.flag('-v'), operands),
        parser,
      ),
    ).toHaveLength(1)
    expect(check(P.flag('-w', { greedy: 'ifValid' }))).toHaveLength(1)
  })
})
