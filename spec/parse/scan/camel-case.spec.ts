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

it('a greedy option leaves the word of an optionMap alone, in either spelling', () => {
  const color = P.option('--color', P.string(), { bare: 'on', greedy: true })
  const parser = P.tuple(color, P.optionMap('--my-env', P.string()))
  const read = (word, camelCase) => P.run(parser, ['--color', word], { camelCase }).right
  expect(read('--myEnv.a=b', true)).toEqual(['on', { a: 'b' }])
  expect(read('--my-env.a=b', true)).toEqual(['on', { a: 'b' }])
  expect(read('--myEnv.a=b', false)).toEqual(['--myEnv.a=b', {}])
})
