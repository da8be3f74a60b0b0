import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as P from 'argweave'
import { unparse } from 'argweave/inspect'
import { eachCase } from '../../support/cases'
import { int, operand, operands, orNull, text } from '../../support/run'

describe('unparse', () => {
  const cp = P.struct({
    verbose: P.flag(['-v', '--verbose']),
    color: P.withDefault(true)(P.flag('--color', { negatable: true })),
    wait: P.withDefault(1000)(P.option('--wait', P.duration(), { env: 'WAIT' })),
    log: P.optional(text('-l')),
    tags: orNull(P.optionList('--tags', P.string())),
    files: operands,
  })
  const plain = { verbose: false, color: true, wait: 1000, log: O.none, tags: null, files: [] }

  it('leaves defaults out, unless a variable would override them', () => {
    expect(unparse(cp, plain)).toEqual(E.right([]))
    expect(unparse(cp, plain, { env: { WAIT: '5s' } })).toEqual(E.right(['--wait=1s']))
  })
  it('encodes values, and keeps awkward words from being misread', () => {
    expect(
      unparse(cp, {
        ...plain,
        verbose: true,
        color: false,
        wait: 60_000,
        log: O.some(''),
        files: ['a'],
      }),
    ).toEqual(E.right(['--verbose', '--color=no', '--wait=1m', '-l=', 'a']))
    expect(unparse(cp, { ...plain, tags: ['-a', 'b'], files: ['-v'] })).toEqual(
      E.right(['--tags=-a', 'b', '--', '-v']),
    )
  })
  it('finds the branch and command through imap', () => {
    const tagged = (key) =>
      P.imap(
        (a) => ({ [key]: { a } }),
        (b) => b[key].a,
      )
    const parser = P.oneOf(
      tagged('x')(P.command('x', int('-n'))),
      tagged('y')(P.command('y', () => int('-n'))),
    )
    expect(unparse(parser, { y: { a: 2 } })).toEqual(E.right(['y', '-n=2']))
  })
  eachCase([
    [P.struct({ a: P.many(int('-n')) }), { a: [1, 1.5] }, 'value.a[1]', '-n cannot give'],
    [P.struct({ a: P.map((n) => n)(int('-n')) }), { a: 1 }, 'value.a', 'one-way map'],
    [
      P.imap(
        (n) => n * 2,
        (n) => n,
      )(int('-n')),
      1,
      'value',
      'imap does not give',
    ],
    [P.refine((n) => (n > 0 ? E.right(n) : E.left('no')))(int('-n')), 0, 'value', 'refine refuses'],
    [P.option('-l', P.list(P.string())), ['a,b'], 'value', 'cannot give'],
    [
      P.struct({ a: orNull(operand()), b: orNull(operand()) }),
      { a: null, b: 'x' },
      'value.a',
      'no command line',
    ],
    [P.requires(P.flag('-b'))(P.flag('-a')), true, 'value', '-a requires -b'],
    [P.struct({ a: P.flag('-a') }), { a: true, z: 1 }, 'value', 'not in the grammar'],
  ])('says where a value has no line', (parser, value, path, message) =>
    expect(unparse(parser, value)).toEqual(
      E.left({ path, message: expect.stringContaining(message) }),
    ),
  )
  it('ends for commands that recur without end', () => {
    const tree = () => P.oneOf(P.command('a', tree), P.command('b', tree), P.of(1))
    const chain = () => P.command('a', chain)
    expect([unparse(tree(), 1), unparse(tree(), 2)._tag, unparse(chain(), 2)._tag]).toEqual([
      E.right([]),
      'Left',
      'Left',
    ])
  })
})

it('unparse says that a map in a oneOf is one-way', () =>
  expect(
    unparse(P.oneOf(int('-n'), P.map((word) => [word])(text('-s'))), ['a']).left.message,
  ).toContain('one-way'))

it('unparse types nothing for a configFile whose value was dropped', () =>
  expect(unparse(P.apSecond(int('--width'))(P.configFile('--config')), 80).right).toEqual([
    '--width=80',
  ]))
