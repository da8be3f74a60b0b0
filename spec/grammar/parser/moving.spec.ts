// What programs that come from other parsers rely on.
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as P from 'argweave'
import { complete } from 'argweave/completion'
import {
  breakingChanges,
  check,
  describe as describeGrammar,
  explain,
  unparse,
} from 'argweave/inspect'
import { errorsOf, operand, operands, range, tagsOf, text, valueOf, words } from '../../support/run'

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
    expect(complete(parser, ['-b', '--']).map(({ word }) => word)).toEqual(['--bail'])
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

describe('camelCase', () => {
  const parser = P.tuple(
    P.flag('--dry-run', { negatable: true }),
    P.orUndefined(text('--db.max-size')),
    P.optionMap('--env-var', P.string()),
  )
  const camelCase = true
  it.each([
    ['--dryRun --db.maxSize=1 --envVar.my-Key a', {}, [true, '1', { 'my-Key': 'a' }]],
    ['--dryRun --no-dryRun', {}, [false, undefined, {}]],
    ['--dryR --db.maxS 1', { abbreviations: true }, [true, '1', {}]],
    ['--DRYRUN --Db.Max-Size 1', { ignoreCase: true }, [true, '1', {}]],
  ])('reads %s', (line, more, value) =>
    expect(valueOf(parser, line, { camelCase, ...more })).toEqual(value),
  )
  it('is off by default, and is no licence for any case', () =>
    expect([tagsOf(parser, '--dryRun'), tagsOf(parser, '--dryrun', { camelCase })]).toEqual([
      ['UnknownOption'],
      ['UnknownOption'],
    ]))
  it('gives way to an exact name', () =>
    expect(
      valueOf(P.tuple(P.flag('--dry-run'), P.flag('--dryRun')), '--dryRun', { camelCase }),
    ).toEqual([false, true]))
})

describe('a long chain is one level', () => {
  const flags = range(2000).map((n) => P.flag(`--f${n}`))
  it("for fp-ts's traverse", () =>
    expect(
      valueOf(RA.sequence(P.Applicative)(flags), '--f1 --f1999').flatMap((on, n) =>
        on ? [n] : [],
      ),
    ).toEqual([1, 1999]))
  it('for apFirst and apS, which unparse still goes through', () => {
    const first = flags.slice(1).reduce((all, each) => P.apFirst(each)(all), flags[0])
    expect(unparse(first, valueOf(first, '--f0')).right).toEqual(['--f0'])
    const record = flags.slice(1, 600).reduce(
      (all, each, n) => P.apS(`f${n + 1}`, each)(all),
      P.imap(
        (f0) => ({ f0 }),
        ({ f0 }) => f0,
      )(flags[0]),
    )
    expect(unparse(record, valueOf(record, '--f0 --f7')).right).toEqual(['--f0', '--f7'])
  })
})
