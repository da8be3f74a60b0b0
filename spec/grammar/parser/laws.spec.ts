import fc from 'fast-check'
import { sequenceS } from 'fp-ts/lib/Apply.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as P from 'argweave'
import { int, operand, orNull, range, tagsOf, text, valueOf } from '../../support/run'

const { map, ap, of } = P.Applicative
const { alt } = P.Alt

const optionsOnly = [
  of(1),
  P.flag('-a'),
  P.count('-b'),
  text('-c'),
  orNull(int('-d')),
  P.many(text('-e')),
  P.flagAs('-f', 'f'),
]
const parsers = fc.constantFrom(...optionsOnly, operand(), orNull(operand()), P.many(operand()))
const functions = parsers.map((parser) => map(parser, (a) => (b) => [a, b]))
const lines = fc.array(fc.constantFrom('-a', '-b', '-cx', '-d1', '-dx', '-ey', '-f', 'p', 'q'), {
  maxLength: 4,
})

/** The laws hold up to the value given, or the fact of refusal. The errors listed may differ. */
const law = (name, inputs, sides) =>
  it(name, () =>
    fc.assert(
      fc.property(fc.tuple(...inputs), fc.array(lines, { minLength: 20 }), (given, argvs) => {
        const [a, b] = sides(...given).map((parser) =>
          argvs.map((argv) => P.run(parser, argv).right ?? P.run(parser, argv)._tag),
        )
        expect(a).toEqual(b)
      }),
    ),
  )

const f = (a) => ({ f: a })
const g = (a) => ({ g: a })

describe('Functor', () => {
  law('identity', [parsers], (p) => [map(p, (a) => a), p])
  law('composition', [parsers], (p) => [map(p, (a) => g(f(a))), map(map(p, f), g)])
})

describe('Applicative', () => {
  law('identity', [parsers], (p) => [
    ap(
      of((a) => a),
      p,
    ),
    p,
  ])
  law('homomorphism', [fc.integer()], (n) => [ap(of(f), of(n)), of(f(n))])
  law('interchange', [functions], (u) => [
    ap(u, of(1)),
    ap(
      of((h) => h(1)),
      u,
    ),
  ])
  law('composition', [functions, functions, parsers], (u, v, w) => [
    ap(
      ap(
        map(u, (a) => (b) => (x) => a(b(x))),
        v,
      ),
      w,
    ),
    ap(u, ap(v, w)),
  ])
})

describe('Alt', () => {
  law('associativity', [parsers, parsers, parsers], (a, b, c) => [
    alt(
      map(
        alt(a, () => b),
        (x) => x,
      ),
      () => c,
    ),
    alt(a, () => alt(b, () => c)),
  ])
  law('distributivity of map', [parsers, parsers], (a, b) => [
    map(
      alt(a, () => b),
      f,
    ),
    alt(map(a, f), () => map(b, f)),
  ])
  law('idempotence', [parsers], (a) => [alt(a, () => a), a])

  it('has no left catch: a branch that was given something goes before a constant', () =>
    expect(
      valueOf(
        alt(of(0), () => int('-n')),
        '-n1',
      ),
    ).toBe(1))
})

describe('with fp-ts', () => {
  it('builds records with Do and apS', () => {
    const base = P.pipe(P.Do, P.apS('a', P.flag('-a')))
    expect(valueOf(P.pipe(base, P.apS('b', operand())), 'x -a')).toEqual({ a: true, b: 'x' })
    expect(valueOf(P.pipe(base, P.map(f), P.apS('__proto__', P.of(1))), '')).toEqual({
      f: { a: false },
      ['__proto__']: 1,
    })
    expect(valueOf(base, '')).toEqual({ a: false })
  })
  it('keeps one side with apFirst and apSecond', () => {
    expect(valueOf(P.apFirst(operand())(operand()), 'a b')).toBe('a')
    expect(valueOf(P.apSecond(operand())(operand()), 'a b')).toBe('b')
    expect(tagsOf(P.apFirst(text('-x'))(P.of(1)), '')).toEqual(['Missing'])
  })
  it('works with sequenceS and traverse', () => {
    expect(valueOf(sequenceS(P.Applicative)({ a: P.flag('-a'), n: int('-n') }), '-an2')).toEqual({
      a: true,
      n: 2,
    })
    const flags = RA.traverse(P.Applicative)((n) => P.flag(`--f${n}`))(range(300))
    expect(valueOf(flags, '--f299').indexOf(true)).toBe(299)
  })
})
