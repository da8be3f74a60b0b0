import * as E from 'fp-ts/lib/Either.js'
import * as P from 'argweave'
import { unparse } from 'argweave/inspect'
import { int, operand, tagsOf, valueOf } from '../../support/run'

describe('the key default', () => {
  const parser = P.tuple(
    int('-n', { default: 3, env: 'N' }),
    P.flag('--color', { default: true, negatable: true }),
    operand('A', { default: 'a', defaultText: 'the first' }),
  )
  it('works as withDefault does', () => {
    expect(valueOf(parser, '')).toEqual([3, true, 'a'])
    expect(valueOf(parser, '--no-color b', { env: { N: '0' } })).toEqual([0, false, 'b'])
    expect(tagsOf(parser, '-nx')).toEqual(['InvalidValue'])
    expect(P.helpText(parser)).toMatch(
      /\[default: the first\][^]*\[default: 3\][^]*\[default: true\]/,
    )
  })
  it('has ~ and cwd applied to a path, which help shows as written', () => {
    const paths = P.tuple(
      P.option('-a', P.path({ exists: true }), { default: '~/a' }),
      P.option('-b', P.list(P.path()), { default: ['b', '-'] }),
    )
    const settings = { home: '/h', cwd: '/w' }
    expect(valueOf(paths, '', settings)).toEqual(['/h/a', ['/w/b', '-']])
    expect(unparse(paths, ['/h/a', ['/w/b', '-']], settings)).toEqual(E.right([]))
    expect(P.helpText(paths)).toContain('[default: ~/a]')
  })
})

it('orUndefined gives the value or undefined, but never hides a bad one', () => {
  const n = P.orUndefined(int('-n'))
  expect([valueOf(n, ''), valueOf(n, '-n0'), tagsOf(n, '-nx')]).toEqual([
    undefined,
    0,
    ['InvalidValue'],
  ])
})
