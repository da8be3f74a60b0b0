import * as E from 'fp-ts/lib/Either.js'
import * as P from 'argweave'
import {
  errorsOf,
  exitOf,
  int,
  operand,
  operands,
  orNull,
  tagsOf,
  text,
  textOf,
  valueOf,
} from '../../support/run'

const on = (name) => P.flagAs(`-${name}`, name)

describe('operands', () => {
  const cp = P.tuple(P.some(operand('SOURCE')), operand('TARGET'))
  it('go left to right, leaving later arguments their minimum', () => {
    expect(valueOf(cp, 'a b c')).toEqual([['a', 'b'], 'c'])
    expect(valueOf(P.tuple(orNull(operand()), operand(), orNull(operand())), 'a')).toEqual([
      null,
      'a',
      null,
    ])
    expect(errorsOf(cp, 'a')).toMatchObject([{ _tag: 'Missing', names: ['TARGET'] }])
  })
  it('can be counted with repeat', () => {
    const two = P.repeat({ min: 2, max: 3 })(operand())
    expect(errorsOf(two, 'a')).toMatchObject([{ _tag: 'Missing', times: 2 }])
    expect(errorsOf(two, 'a b c d')).toMatchObject([
      { _tag: 'UnexpectedArgument', origin: { word: 'd' } },
    ])
    expect(valueOf(P.tuple(two, operands), 'a b c d')).toEqual([['a', 'b', 'c'], ['d']])
  })
  it('are left for whichever later branch the options point to', () => {
    const parser = P.tuple(P.some(operand()), P.oneOf(text('-t'), operand('TARGET')))
    expect(valueOf(parser, 'a b')).toEqual([['a'], 'b'])
    expect(valueOf(parser, 'a b -t c')).toEqual([['a', 'b'], 'c'])
    const group = P.tuple(operands, orNull(P.tuple(on('x'), operand())))
    expect([valueOf(group, 'a b'), valueOf(group, '-x a b')]).toEqual([
      [['a', 'b'], null],
      [['a'], ['x', 'b']],
    ])
  })
})

describe('oneOf', () => {
  it('calls options from different branches one Conflict', () => {
    const parser = P.oneOf(P.tuple(on('a'), text('-x'), operand()), on('b'), on('c'))
    expect(errorsOf(parser, '-b word -a -c')).toMatchObject([
      { _tag: 'Conflict', name: '-a', other: '-b' },
    ])
  })
  it('prefers a branch that was given something, by the strongest source', () => {
    const parser = P.oneOf(
      P.of('none'),
      text('-a', { config: 'a' }),
      text('-b', { env: 'B' }),
      operand(),
    )
    const settings = { config: { a: 'config' }, env: { B: 'env' } }
    expect([
      valueOf(parser, ''),
      valueOf(parser, '', settings),
      valueOf(parser, 'x', settings),
      valueOf(parser, '-ay', settings),
    ]).toEqual(['none', 'env', 'x', 'y'])
  })
  it('does not fall past a bad variable to a default', () =>
    expect(tagsOf(P.oneOf(int('-n', { env: 'N' }), P.of(0)), '', { env: { N: 'x' } })).toEqual([
      'InvalidValue',
    ]))
  it('takes the first branch that succeeds with all of the operands', () => {
    const parser = P.oneOf(P.argument('N', P.integer()), operand(), P.tuple(operand(), operand()))
    expect(['1', 'x', '1 2'].map((line) => valueOf(parser, line))).toEqual([1, 'x', ['1', '2']])
  })
  it('lets branches share an option, or only its name', () => {
    const shared = text('-o')
    expect(valueOf(P.oneOf(P.tuple(shared, on('a')), P.tuple(shared, on('b'))), '-ox -b')).toEqual([
      'x',
      'b',
    ])
    const named = P.oneOf(int(['-o', '--offset']), text(['-o', '--owner']))
    expect(['-o1', '-ox', '--owner 1'].map((line) => valueOf(named, line))).toEqual([1, 'x', '1'])
    expect(tagsOf(named, '--offset 1 --owner x')).toEqual(['Conflict'])
  })
  it('misses one thing when no branch is given', () => {
    expect(errorsOf(P.oneOf(P.tuple(text('--user'), text('--pass')), text('--token')), '')).toEqual(
      [{ _tag: 'Missing', names: ['--user', '--token'] }],
    )
  })
})

describe('a repeated group', () => {
  it('keeps the order typed', () =>
    expect(valueOf(P.many(P.oneOf(int('-i'), text('-e'))), '-i1 -ea -eb -i2')).toEqual([
      1,
      'a',
      'b',
      2,
    ]))
  it('starts a round at a token that the current one cannot take', () => {
    expect(
      valueOf(
        P.many(P.tuple(text('-h'), orNull(int('-p')), P.many(text('-t')))),
        '-ha -tx -ty -hb -p1',
      ),
    ).toEqual([
      ['a', null, ['x', 'y']],
      ['b', 1, []],
    ])
    expect(valueOf(P.many(P.tuple(P.flag('-x'), operand())), '-x a -x b c')).toEqual([
      [true, 'a'],
      [true, 'b'],
      [false, 'c'],
    ])
    expect(valueOf(P.many(P.repeat({ max: 2 })(operand())), 'a b c')).toEqual([['a', 'b'], ['c']])
  })
  it('refuses a round that is half given, and one too many', () => {
    expect(errorsOf(P.many(P.tuple(text('-k'), text('-v'))), '-ka -vb -kc')).toMatchObject([
      { _tag: 'Missing', names: ['-v'] },
    ])
    expect(errorsOf(P.repeat({ max: 2 })(text('-k')), '-ka -kb -kc -kd')).toMatchObject([
      { _tag: 'Duplicate', max: 2, origin: { index: 2 } },
    ])
  })
  it('leaves operands beyond max to later arguments, whatever a variable gives its rounds', () => {
    const once = P.repeat({ max: 1 })(P.tuple(text('-k', { env: 'K' }), operand()))
    expect(valueOf(P.tuple(once, operands), 'a b', { env: { K: 'k' } })).toEqual([
      [['k', 'a']],
      ['b'],
    ])
  })
  it('points at each round that lacks something', () =>
    expect(
      errorsOf(P.many(P.tuple(text('-k'), text('-v'))), '-ka -kb -vc -kd').map(
        ({ origin }) => origin.index,
      ),
    ).toEqual([0, 3]))
  it("leaves a command's operands to the command", () =>
    expect(valueOf(P.many(P.oneOf(P.command('c', operands), operand())), 'c x y')).toEqual([
      ['x', 'y'],
    ]))
  it('ends even when its parser needs nothing', () => {
    expect(
      [P.of(1), P.flag('-v'), operands, P.optional(text('-x'))].map((p) => valueOf(P.many(p), '')),
    ).toEqual([[], [], [], []])
    expect(valueOf(P.many(P.flag('-v')), '-vv')).toEqual([true, true])
    expect(tagsOf(P.some(P.flag('-v')), '')).toEqual(['Missing'])
  })
})

describe('commands', () => {
  const verbose = P.flag('-v')
  const git = P.program(
    { name: 'git', version: '2' },
    P.tuple(
      verbose,
      P.oneOf(
        P.command('add', operands, { aliases: ['a'] }),
        P.command('remote', P.command('rm', P.tuple(operand(), P.rest('R')))),
        P.command('grep', orNull(text('-v'))),
      ),
    ),
  )

  it('nest, have aliases, and hide their siblings', () => {
    expect(valueOf(git, 'a add remote')).toEqual([false, ['add', 'remote']])
    expect(valueOf(git, 'remote rm -v app -- -x')).toEqual([true, ['app', ['-x']]])
  })
  it("shadow a parent's option", () => expect(valueOf(git, '-v grep -v x')).toEqual([true, 'x']))
  it('share the occurrences of one option value with the parent', () =>
    expect(valueOf(P.tuple(verbose, P.command('go', verbose)), '-v go')).toEqual([true, true]))
  it('come after the required arguments declared before them', () => {
    const parser = P.tuple(operand('HOST'), orNull(operand()), P.command('run', operands))
    expect(valueOf(parser, 'run run a')).toEqual(['run', null, ['a']])
  })
  it('are not found after --', () => expect(tagsOf(git, '-- add')).toContain('UnexpectedArgument'))
  it.each(['constructor', 'ad -x y', '__proto__'])('make one error of the unknown %s', (line) =>
    expect(tagsOf(git, line)).toEqual(['UnknownCommand']),
  )
  it('fall back to a branch with no command', () => {
    const serve = P.tuple(P.flag('-w'), orNull(operand()), P.rest('R'))
    const parser = P.oneOf(P.command('serve', serve), P.command('build', operands), serve)
    for (const line of ['-w x', 'serve -w x', '-w serve x'])
      expect(valueOf(parser, line)).toEqual([true, 'x', []])
    expect(tagsOf(parser, 'build -w')).toEqual(['Conflict'])
    expect(valueOf(parser, 'build -- -x')).toEqual(['-x'])
  })
  it('are forced once, and only when entered or looked in for an unknown word', () => {
    const [a, b] = [jest.fn(() => P.flag('-x')), jest.fn(() => P.flag('-y'))]
    const parser = P.program({}, P.oneOf(P.command('a', a), P.command('b', b)))
    for (const line of ['--help', '', 'a -x=1', 'help a']) textOf(parser, line)
    expect([a.mock.calls.length, b.mock.calls.length]).toEqual([1, 0])
    for (const line of ['-y', 'c', 'a -y']) textOf(parser, line)
    expect([a.mock.calls.length, b.mock.calls.length]).toEqual([1, 1])
  })
  it('may recur, 64 deep', () => {
    const nested = P.withDefault(0)(P.map((n) => n + 1)(P.command('x', () => nested)))
    expect(valueOf(nested, 'x '.repeat(64))).toBe(64)
    expect(tagsOf(nested, 'x '.repeat(100_000))).toEqual(['LimitExceeded'])
  })

  describe('help and version', () => {
    it.each([
      ['--bad -h', []],
      ['-h remote', ['remote']],
      ['-V remote rm --help', ['remote', 'rm']],
      ['help', []],
      ['help remote rm', ['remote', 'rm']],
    ])('beat every error in %s', (line, path) =>
      expect(exitOf(git, line)).toMatchObject({
        _tag: 'Help',
        outline: { path: ['git', ...path] },
      }),
    )
    it('give the version', () =>
      expect(exitOf(git, 'nope --version')).toEqual({ _tag: 'Version', text: '2' }))
    it('are just words as a value or after --', () => {
      expect(valueOf(git, 'grep -v --help')).toEqual([false, '--help'])
      expect(valueOf(git, 'add help -- -h')).toEqual([false, ['help', '-h']])
    })
    it('refuse help for an unknown command', () =>
      expect(tagsOf(git, 'help nope')).toEqual(['UnknownCommand']))
    it('use only the names left free', () => {
      const parser = P.program({}, text('-h'))
      expect([valueOf(parser, '-h x'), exitOf(parser, '--help')._tag]).toEqual(['x', 'Help'])
      expect(tagsOf(parser, '-hx --version')).toEqual(['UnknownOption'])
    })
  })
})

describe('overriddenBy', () => {
  const parser = P.pipe(P.tuple(int('-n'), operand()), P.overriddenBy(P.flagAs('--list', 'list')))
  it('gives the other value, and forgives only what is lacking', () => {
    expect(['--list', 'a --list', '-n1 a'].map((line) => valueOf(parser, line))).toEqual([
      'list',
      'list',
      [1, 'a'],
    ])
    expect(tagsOf(parser, '--list -nx --what')).toEqual(['InvalidValue', 'UnknownOption'])
    expect(tagsOf(parser, '')).toEqual(['Missing', 'Missing'])
  })
})

describe('InvalidGrammar', () => {
  it.each([
    ['two options with one name', P.tuple(P.flag('-a'), P.flag('-a'))],
    ['one name with two arities', P.oneOf(P.flag('-a'), text('-a'))],
    ['one name in a branch and outside it', P.tuple(P.flag('-a'), P.oneOf(P.flag('-a'), P.of(1)))],
    [
      'two commands with one name',
      P.oneOf(P.command('a', P.of(1)), P.command('b', P.of(2), { aliases: ['a'] })),
    ],
    ...['v', '+', '--', '-', '--a=b', '--a b', '-p,--port', ''].map((name) => [
      `the name "${name}"`,
      P.flag(name),
    ]),
    ['no name', P.flag([])],
    ['a dash-led command', P.command('-a', P.of(1))],
    ['min above max', P.repeat({ min: 2, max: 1 })(operand())],
    ['no branches', P.oneOf()],
  ])('is the one error for %s', (_, parser) =>
    expect(tagsOf(P.program({}, parser), '--help x')).toEqual(['InvalidGrammar']),
  )
})

describe('errors', () => {
  const parser = P.tuple(
    text('--name'),
    int('--port'),
    orNull(P.refine((n) => (n % 2 ? E.left('odd') : E.right(n)))(int('-e'))),
    operand(),
  )
  it('come all at once, in the order typed, with missing things last', () =>
    expect(tagsOf(parser, 'a b -e1 --what --port x')).toEqual([
      'UnexpectedArgument',
      'InvalidValue',
      'UnknownOption',
      'InvalidValue',
      'Missing',
    ]))
  it.each([
    '--name n --prot 80 a',
    '--name n --prot=80 a',
    'a --name n -port 80',
    '--name n --port 1 --what x a',
    '--name n —port 80 a',
  ])('are one for the one slip in %s', (line) =>
    expect(tagsOf(parser, line)).toEqual(['UnknownOption']),
  )
  it('are one for an option that is used twice, or lacks its value', () => {
    const n = int('-n')
    for (const line of ['', '-n', '-nx']) expect(errorsOf(P.tuple(n, n), line)).toHaveLength(1)
  })
  it("let the user's own exception through", () =>
    expect(() =>
      P.run(
        P.map(() => {
          throw new Error('mine')
        })(P.of(1)),
        [],
      ),
    ).toThrow('mine'))
})

it("gives a chained command's argument a word that names a command, after earlier operands", () => {
  const chain = P.many(P.oneOf(P.command('say', operand()), P.command('end', P.of('!'))))
  expect(valueOf(P.tuple(operand(), chain), 'to say end end')).toEqual(['to', ['end', '!']])
})
