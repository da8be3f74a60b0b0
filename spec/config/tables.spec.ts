// What a table gives a map, and the options inside it.
import * as P from 'argweave'
import { check } from 'argweave/inspect'
import { outcome, told, warnings } from '../support/layers'
import { errorsOf, int, orNull, valueOf } from '../support/run'

describe('an optionMap', () => {
  const env = (merge?) => P.optionMap('--env', P.integer(), { merge })
  it.each([
    ['"env.a": 1', { a: 1 }],
    ['env: { b: 2 }\nenv.a.c: 1', { b: 2, 'a.c': 1 }],
    ['env: [b=2]\nenv.a: 1', { b: 2, a: 1 }],
  ])('reads %j', (source, value) => {
    const { result, warnings } = told(env(), { 'a.yaml': source }, '', {
      options: { unknownKeys: 'warn' },
    })
    expect([result.right, warnings]).toEqual([value, []])
  })
  it('names the key and the value that are wrong', () =>
    expect(outcome(env(), { 'a.yaml': 'env: { b: x }' })).toBe(
      'error: --env.b needs a whole number, not "x"\n  from the config key env.b in a.yaml:1',
    ))
  it('decodes only the value that wins a key', () =>
    expect(outcome(env('append'), { 'a.yaml': 'env: { a: x, b: 2 }' }, '--env.a=1')).toEqual({
      a: 1,
      b: 2,
    }))
  it('reads a Map, and refuses what is no series of pairs', () => {
    const parser = P.optionMap('--env', P.integer(), { config: 'env' })
    expect(valueOf(parser, '', { config: { env: new Map([['a', 1]]) } })).toEqual({ a: 1 })
    expect(errorsOf(parser, '', { config: { env: 5 } })).toMatchObject([{ _tag: 'InvalidValue' }])
  })
})

it('a flag leaves the table under its key to the options inside it', () => {
  const parser = P.tuple(P.flag('--metrics'), orNull(int('--metrics.port')))
  expect(outcome(parser, { 'a.yaml': 'metrics: { port: 8008 }' })).toEqual([false, 8008])
  expect(outcome(parser, { 'a.yaml': 'metrics: true\nmetrics.port: 1' })).toEqual([true, 1])
  expect(warnings(parser, { 'a.yaml': 'metrics: { prot: 1 }' })).toEqual([
    'unknown key metrics.prot',
  ])
  expect(check(P.withSources({ config: true })(parser))).toEqual([])
})
