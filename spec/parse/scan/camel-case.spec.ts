import * as P from 'argweave'
import { tagsOf, text, valueOf } from '../../support/run'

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
