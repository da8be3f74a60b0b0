import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { tagsOf, valueOf } from '../../support/run'

describe('a value with parts', () => {
  it('expands a path in the default of a keyValue', () =>
    expect(
      valueOf(P.option('-m', P.keyValue(P.path()), { default: ['a', '~/x'] }), '', { home: '/h' }),
    ).toEqual(['a', '/h/x']))
  it('refuses JSON that would be Infinity, on the line or in a file', () => {
    const data = P.apSecond(P.option('-j', P.json(), { config: 'j' }))(P.configFile('-c'))
    const files = memoryFiles({ rc: '{ "j": { "a": [1e400] } }' })
    for (const line of ['-j 1e400', '-j [-1E999]', '-c rc'])
      expect(tagsOf(data, line, { files })).toEqual(['InvalidValue'])
    expect(valueOf(data, '-j "1e400"')).toBe('1e400')
  })
  it('reads nested tables as dotted keys', () =>
    expect(
      valueOf(P.optionMap('-D', P.integer(), { config: 'd' }), '', {
        config: { d: { a: { b: 1 }, 'c.d': 2 } },
      }),
    ).toEqual({ 'a.b': 1, 'c.d': 2 }))
})

it('help shows a default of keyValue only if it is a pair', () => {
  const shown = (fallback) =>
    /\[default: (.*)\]/.exec(
      P.helpText(P.withDefault(fallback)(P.option('-e', P.keyValue(P.string())))),
    )?.[1]
  expect([['a', 'b'], [], ['a']].map(shown)).toEqual(['a=b', undefined, undefined])
})
