// Composed values and schemas give what their parts would.
import * as v from 'valibot'
import { z } from 'zod'
import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { check, explain } from 'argweave/inspect'
import * as V from 'argweave/value'
import { errorsOf, range, textOf, valueOf } from '../../support/run'

const x = (value, more?) => P.option('--x', value, more)

describe('the default of a composed path', () => {
  const place = { home: '/home/me', cwd: '/cwd', files: memoryFiles({}) }
  it.each([
    ['map', V.map((path) => path.trim())],
    ['refine', V.refine((path) => (path[0] === '/' ? P.right(path) : P.left('relative')))],
    ['tryMap', V.tryMap(String)],
  ])('is expanded through a %s that keeps it', (_, wrap) => {
    const parser = x(wrap(P.path()), { default: '~/x' })
    expect([valueOf(parser, '', place), check(parser)]).toEqual(['/home/me/x', []])
  })
  it('is reported by check where the function changes it', () =>
    expect(check(x(V.map((path) => `${path}.bak`)(P.path()), { default: '~/x' }))).toMatchObject([
      { message: expect.stringContaining('is not expanded') },
    ]))
  it('stays a choice that it is when typed', () =>
    expect(
      valueOf(
        x(V.oneOf(P.path({ exists: true }), P.choice(['none'])), { default: 'none' }),
        '',
        place,
      ),
    ).toBe('none'))
})

describe('a schema', () => {
  it.each([
    ['zod', z.number().catch(7)],
    ['valibot', v.fallback(v.number(), 7)],
  ])('with a fallback, of %s, reads a good word', (_, schema) =>
    expect(['4', '7', 'x'].map((word) => valueOf(x(P.schema(schema)), ['--x', word]))).toEqual([
      4, 7, 7,
    ]),
  )
  it('of an object or an array reads JSON', () => {
    const db = x(P.schema(z.object({ host: z.string() })))
    expect(valueOf(db, '--x {"host":"h"}')).toEqual({ host: 'h' })
    expect(errorsOf(db, '--x {"host":1}')[0].message).toMatch(/^host: /)
    expect(valueOf(x(P.schema(z.array(z.number()))), '--x [4]')).toEqual([4])
    expect(errorsOf(x(P.schema(z.coerce.number())), '--x [4]')).toHaveLength(1)
  })
})

it.each([
  ['Set', (word) => new Set(word.split('+')), (set) => [...set].join('+')],
  ['Map', (word) => new Map([word.split('+')]), (map) => [...map].flat().join('+')],
  ['RegExp', (word) => RegExp(word), ({ source }) => source],
])('explain shows the word of a %s', (_, to, from) =>
  expect(explain(x(V.imap(to, from)(P.string())), ['--x=a+b']).table).toMatch(
    /^--x +a\+b +word 1/m,
  ),
)

it('a list keeps the reason of a refined alternative', () =>
  expect(
    textOf(
      x(P.list(V.oneOf(P.integer(), V.refine(() => P.left('no such user'))(P.string())))),
      '--x 1,x',
    ),
  ).toContain('no such user'))

it('a run of oneOf is one flat choice, unless something was made of it', () => {
  const values = range(800).map((n) => P.choice([`w${n}`]))
  const [nested, flat] = [values.reduce((a, b) => V.oneOf(a, b)), V.oneOf(...values)].map((each) =>
    x(each),
  )
  expect(textOf(nested, '--x no')).toBe(textOf(flat, '--x no'))
  expect(
    valueOf(x(V.oneOf(V.map(() => 'mapped')(V.oneOf(P.integer())), P.string())), '--x 1'),
  ).toBe('mapped')
})
