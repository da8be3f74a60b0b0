import fc from 'fast-check'
import { sequenceS } from 'fp-ts/lib/Apply.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as P from 'argweave'
import { int, operand, orNull, range, runs, tagsOf, text, valueOf } from '../../support/run'

const { map, ap, of } = P.Applicative
const { alt } = P.Alt

/** Each parser, and some words that it accepts. */
const SAMPLES = [
  [of(1), []],
  [P.flag('-a'), ['-a']],
  [P.count('-b'), ['-b', '-b']],
  [text('-c'), ['-cx']],
  [orNull(int('-d')), ['-d1']],
  [P.many(text('-e')), ['-ey', '-ez']],
  [P.flagAs('-f', 'f'), ['-f']],
  [operand(), ['p']],
  [orNull(operand()), ['q']],
  [P.many(operand()), ['r', 's']],
]
const parsers = fc.constantFrom(...SAMPLES).map(([given, words]) => ({ given, words }))
const functions = parsers.map(({ given, words }) => ({
  given: map(given, (a) => (b) => [a, b]),
  words,
}))
const numbers = fc.integer().map((given) => ({ given, words: [] }))
const strays = fc.constantFrom('-a', '-b', '-cx', '-d1', '-dx', '-ey', '-f', 'p')

/** The words of all the parsers, those of each one alone, and both with a word added. */
const linesFor = (inputs, stray) =>
  [inputs.flatMap(({ words }) => words), ...inputs.map(({ words }) => words)].flatMap((line) => [
    line,
    [stray, ...line],
  ])

/** The laws hold up to the value given, or the fact of refusal. The errors listed may differ. */
const law = (name, inputs, sides) =>
  it(name, () => {
    const cases = fc.sample(fc.tuple(strays, ...inputs), runs(300)).map(([stray, ...drawn]) => {
      const lines = [[], ...linesFor(drawn, stray)]
      const [a, b] = sides(...drawn.map(({ given }) => given)).map((parser) =>
        lines.map((argv) => [argv, P.run(parser, argv).right ?? P.run(parser, argv)._tag]),
      )
      expect(a).toEqual(b)
      return a.filter(([argv]) => argv.length).map(([, outcome]) => outcome !== 'Left')
    })
    const pairs = cases.flat()
    expect(pairs.filter(Boolean).length).toBeGreaterThanOrEqual(pairs.length / 3)
  })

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
  // Neither side reads a word, so each stands beside a parser that does.
  law('homomorphism', [numbers, parsers], (n, p) => [
    P.tuple(ap(of(f), of(n)), p),
    P.tuple(of(f(n)), p),
  ])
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
