import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as P from 'argweave'
import { check, explain, unparse } from 'argweave/inspect'
import { int, operand, operands, orNull, text, words } from '../support/run'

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
  it.each([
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
  ])('says where a value has no line (%#)', (parser, value, path, message) =>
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

describe('check', () => {
  const a = text('-a')
  it.each([
    ['InvalidGrammar', P.tuple(P.flag('-a'), P.flag('-a'))],
    ['UnreachableBranch', P.oneOf(a, P.map((x) => x)(a))],
    ['UnreachableBranch', P.oneOf(P.flag('-a'), P.of(1))],
    ['UnreachableBranch', P.oneOf(operand(), P.argument('N', P.integer()))],
    ['UnreachableBranch', P.oneOf(P.tuple(a, P.flag('-b')), a)],
    ['UnreachableBranch', P.tuple(P.command('a', P.of(1)), P.command('b', P.of(1)))],
    ['UnboundedArguments', P.tuple(operands, P.flag('-a'), P.some(operand()))],
    ['StarvedArgument', P.tuple(P.optionList('-l', P.string()), operand())],
    ['StarvedArgument', P.repeat({ min: 2 })(P.count('-v'))],
    [
      'StarvedArgument',
      P.oneOf(
        P.tuple(text('-q'), operand('A', { stop: true })),
        P.tuple(text('-s', { stop: true }), operand('B')),
      ),
    ],
    ['StarvedArgument', P.repeat({ min: 2 })(P.tuple(P.flag('-b'), P.many(P.literal('!'))))],
    [
      'StarvedArgument',
      P.tuple(P.repeat({ min: 2 })(P.argument('A', P.string(), { stop: true })), P.rest('R')),
    ],
  ])('finds %s, even in a lazy command (%#)', (_tag, parser) =>
    expect(check(P.command('outer', () => P.command('inner', parser)))).toEqual([
      { _tag, command: ['outer', 'inner'], message: expect.any(String) },
    ]),
  )

  it("finds a command's unbounded argument that starves one of its parent's", () => {
    const [go, last] = [P.command('go', P.many(operand('IN'))), P.many(operand('LAST'))]
    expect(P.run(P.tuple(go, last), ['go', 'a', 'b'])).toEqual(E.right([['a', 'b'], []]))
    expect(check(P.tuple(go, last))).toEqual([
      {
        _tag: 'UnboundedArguments',
        command: ['go'],
        message: expect.stringContaining('IN and LAST'),
      },
    ])
    expect([P.oneOf(go, last), P.tuple(go, operand())].flatMap(check)).toEqual([])
  })

  it.each([
    P.oneOf(P.argument('N', P.integer()), operand(), P.tuple(operand(), operand()), P.of(1)),
    P.oneOf(P.flag('-a'), P.flag('-b'), operands),
    P.oneOf(P.refine(E.left)(a), a),
    P.repeat({ min: 2 })(P.tuple(text('-t'), P.many(text('-u')))),
    P.oneOf(a, P.tuple(a, P.flag('-b'))),
    P.oneOf(P.optionList('-l', P.string()), operand()),
    P.tuple(
      P.optionList('-l', P.string(), { min: 2, max: 2 }),
      P.some(operand()),
      operand(),
      P.rest('R'),
    ),
  ])('finds nothing in a sound grammar (%#)', (parser) => expect(check(parser)).toEqual([]))

  it("sees a parent's list starve a child's argument", () =>
    expect(
      check(P.tuple(P.optionList('-l', P.string()), P.command('go', operand()))),
    ).toMatchObject([{ _tag: 'StarvedArgument', command: ['go'] }]))
})

describe('explain', () => {
  const long = P.flag('--long')
  const ls = P.struct({
    sort: P.withDefault('name')(text('--sort', { env: 'SORT', config: 'sort' })),
    size: orNull(P.lastOf(P.flagAs('--binary', 'binary'), P.flagAs('--bytes', 'bytes'))),
    long,
    header: P.uselessWithout(long)(P.flag('--header')),
    width: P.withDefault(80)(int('--width')),
    token: orNull(text('--token', { env: 'TOKEN', secret: true })),
    files: P.command('in', operands),
  })
  const settings = { env: { SORT: 'age', TOKEN: 'hunter2' }, config: { sort: 'ext' } }
  const { result, options, table } = explain(
    ls,
    words('--sort=size --binary --header --sort time --bytes in a b'),
    settings,
  )

  it('gives data', () => {
    expect(result._tag).toBe('Right')
    expect(options[0]).toMatchObject({
      name: '--sort',
      value: 'time',
      origin: { index: 3 },
      effective: true,
      overrode: [
        { text: '--sort=size' },
        { origin: { _tag: 'Env', name: 'SORT' }, text: 'age' },
        { origin: { key: 'sort' } },
      ],
    })
    expect(JSON.stringify(options)).not.toContain('hunter2')
  })
  it('gives a table', () =>
    expect(`\n${table}`).toBe(`
OPTION    VALUE       FROM     OVERRODE                                                 EFFECT
--sort    "time"      word 4   --sort=size (word 1), age ($SORT), ext (sort in config)  applied
--bytes   "bytes"     word 6   --binary (word 2)                                        applied
--binary  -           word 2   -                                                        none: overridden by --bytes
--long    false       default  -                                                        none: not given
--header  true        word 3   -                                                        none: useless without --long
--width   80          default  -                                                        none: not given
--token   "***"       $TOKEN   -                                                        applied
in A      ["a", "b"]  word 9   -                                                        applied
`))
  it('works on a line that is refused', () =>
    expect(explain(ls, ['--width=x']).options.find(({ name }) => name === '--width')).toMatchObject(
      { effective: false, reason: 'it is refused' },
    ))
})
