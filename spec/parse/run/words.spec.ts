import * as O from 'fp-ts/lib/Option.js'
import * as P from 'argweave'
import { errorsOf, int, operand, operands, orNull, tagsOf, text, valueOf } from '../../support/run'

const cp = P.struct({
  r: P.flag(['-r', '--recursive'], { negatable: true }),
  v: P.flag(['-v', '--verbose']),
  log: orNull(text(['-l', '--log'])),
  files: operands,
})

describe('options and operands', () => {
  it('mix in any order, and - and the empty word are operands', () =>
    expect(valueOf(cp, ['a', '-v', '-', '', '-r'])).toEqual({
      r: true,
      v: true,
      log: null,
      files: ['a', '-', ''],
    }))
  it('end at the first -- that is not a value', () =>
    expect(valueOf(cp, '-l -- a -- -v --')).toMatchObject({
      log: '--',
      v: false,
      files: ['a', '-v', '--'],
    }))
  it('give the words after -- to rest, when there is one', () =>
    expect(valueOf(P.tuple(operands, P.rest('R')), 'a -- -x -- b')).toEqual([
      ['a'],
      ['-x', '--', 'b'],
    ]))
  it('leave the word after a flag alone', () =>
    expect(valueOf(cp, '--recursive false')).toMatchObject({ r: true, files: ['false'] }))
  it('may be named by any character', () =>
    expect(valueOf(P.tuple(P.flag('-😀'), text('-é')), '-😀é=x')).toEqual([true, 'x']))
})

describe('a value', () => {
  it.each(['--log=f', '--log f', '-l f', '-lf', '-l=f', '-rvl f', '-rvl=f', '-rvlf'])(
    'is read from %s',
    (line) => expect(valueOf(cp, line).log).toBe('f'),
  )
  it.each([
    [['--log='], ''],
    [['-l='], ''],
    [['-lk=v'], 'k=v'],
    [['--log=scheme=https'], 'scheme=https'],
    [['-l', '-'], '-'],
    [['--log', '-p 80:80'], '-p 80:80'],
    [['-l', '002e1234'], '002e1234'],
    [['-l', ' "a" '], ' "a" '],
    [['-l', '-v'], '-v'],
  ])('is kept as it is in %j', (argv, log) => expect(valueOf(cp, argv).log).toBe(log))
  it('cannot be left out, or given to a flag', () => {
    expect(errorsOf(cp, '-vl')).toMatchObject([
      { _tag: 'MissingValue', name: '-l', origin: { index: 0, offset: 2 } },
    ])
    expect(errorsOf(cp, '--verbose=1')).toMatchObject([
      { _tag: 'UnexpectedValue', origin: { offset: 10 } },
    ])
    expect(tagsOf(cp, '-v=')).toEqual(['UnexpectedValue'])
  })
})

describe('an optional value', () => {
  const line = '-a1 -a 2 -a --b=3 --b 4'
  const bare = (greedy) => text(['-a', '--b'], { bare: null, greedy })
  it('must be attached', () =>
    expect(valueOf(P.tuple(P.many(bare(false)), operands), line)).toEqual([
      ['1', null, null, '3', null],
      ['2', '4'],
    ]))
  it('takes the next word when greedy', () =>
    expect(valueOf(P.tuple(P.many(bare(true)), operands), line)).toEqual([
      ['1', '2', '--b=3', '4'],
      [],
    ]))
  it('never takes a declared name', () =>
    expect(
      valueOf(P.tuple(bare(true), P.flag('-v'), P.command('go', P.of(1))), '-a -v -a go'),
    ).toEqual([null, true, 1]))
  it('may default to undefined', () =>
    expect(valueOf(P.optional(text('-a', { bare: undefined })), '-a')).toEqual(O.some(undefined)))
})

describe('several values', () => {
  const list = (bounds) => P.tuple(P.optionList('-n', P.integer(), bounds), P.flag('-v'), operands)
  it('run to the next option, to --, or to max', () => {
    expect(valueOf(list({}), '-n 1 -2 -v 3')).toEqual([[1, -2], true, ['3']])
    expect(valueOf(list({}), '-n=1 2 -- 3')).toEqual([[1, 2], false, ['3']])
    expect(valueOf(list({ max: 2 }), '-n 1 2 3')).toEqual([[1, 2], false, ['3']])
    expect(valueOf(list({ min: 0 }), '-n')).toEqual([[], false, []])
  })
  it('are one error when too few, and one for each bad word', () => {
    expect(errorsOf(list({ min: 2 }), '-n 1 -v')).toMatchObject([
      { _tag: 'MissingValue', expected: 'at least 2 values' },
    ])
    expect(errorsOf(list({}), '-n x 1 y').map(({ value }) => value)).toEqual(['x', 'y'])
  })
  it('each have their own type in a tuple', () => {
    const pair = P.optionTuple('-p', [P.string(), P.integer()])
    expect(valueOf(pair, '-p -v 2')).toEqual(['-v', 2])
    expect(tagsOf(pair, '-p a')).toEqual(['MissingValue'])
  })
  it('are all the remaining words for optionRest', () =>
    expect(
      valueOf(
        P.tuple(P.flag('-v'), text('-o'), P.optionRest('--exec')),
        '-vo out.txt --exec grep search -r . --',
      ),
    ).toEqual([true, 'out.txt', ['grep', 'search', '-r', '.', '--']]))
})

describe('a negative number', () => {
  it.each(['-10', '-- -10'])('is an operand in %s', (line) =>
    expect(valueOf(P.argument('N', P.number()), line)).toBe(-10),
  )
  it('may start with a point', () => expect(valueOf(P.argument('N', P.number()), '-.5')).toBe(-0.5))
  it('is an option in a scope that has a digit option', () =>
    expect(tagsOf(P.tuple(P.flag('-1'), operands), '-5')).toEqual(['UnknownOption']))
})

describe('names', () => {
  it.each([
    ['--no-recursive', false],
    ['--recursive=yes', true],
    ['-r=off', false],
    ['-r --no-recursive', false],
    ['--no-recursive -r', true],
  ])('negate in %s', (line, r) => expect(valueOf(cp, line).r).toBe(r))
  it.each([
    ['--no-verbose', 'UnknownOption'],
    ['--no-recursive=no', 'UnexpectedValue'],
    ['-r=maybe', 'InvalidValue'],
  ])('refuse %s', (line, tag) => expect(tagsOf(cp, line)).toEqual([tag]))
  it('prefer a declared --no-x to a negation', () => {
    expect(valueOf(P.flag('--no-install'), '--no-install')).toBe(true)
    expect(
      valueOf(P.tuple(P.flag('--no-x'), P.flag('--x', { negatable: true })), '--x --no-x'),
    ).toEqual([true, true])
  })
  it.each(['--toString', '--__proto__=x', '--verb', '--VERBOSE', '--=', '---', '-=', '-v-'])(
    'do not match %s',
    (line) => expect(tagsOf(cp, line)).toEqual(['UnknownOption']),
  )
  it('match a unique prefix with abbreviations', () => {
    const parser = P.tuple(
      P.flag(['--color', '--colour'], { negatable: true }),
      P.flag('--col'),
      P.flag('--cat'),
    )
    const settings = { abbreviations: true }
    expect(valueOf(parser, '--colo', settings)).toEqual([true, false, false])
    expect(valueOf(parser, '--colo --no-c --col', settings)).toEqual([false, true, false])
    expect(errorsOf(parser, '--c', settings)).toMatchObject([
      { _tag: 'AmbiguousOption', candidates: ['--color', '--col', '--cat'] },
    ])
  })
  it('with a pasted dash are refused, unless nothing is so named', () => {
    for (const word of ['—verbose', '–-verbose', '-–verbose', '–v', '—log=x'])
      expect(tagsOf(cp, [word])).toEqual(['UnknownOption'])
    expect(valueOf(cp, '—notes.txt —').files).toEqual(['—notes.txt', '—'])
  })
  it('are collected whole by unknownOptions', () =>
    expect(
      valueOf(P.tuple(P.flag('-v'), P.unknownOptions(), operands), '--a=1 -Xmx5 -v b -vq -- -z'),
    ).toEqual([true, ['--a=1', '-Xmx5', '-vq'], ['b', '-z']]))
})

describe('a stop', () => {
  const around = (parser) => P.tuple(P.flag('-v'), parser, P.rest('R'))
  it('on an argument acts as if -- followed it', () =>
    expect(valueOf(around(operand('A', { stop: true })), 'app -v -- x')).toEqual([
      false,
      'app',
      ['-v', '--', 'x'],
    ]))
  it('on an option comes after its value, and after its cluster', () => {
    expect(valueOf(around(text('-c', { stop: true })), '-c code -v')).toEqual([
      false,
      'code',
      ['-v'],
    ])
    expect(valueOf(around(P.flag('-s', { stop: true })), '-sv -x')).toEqual([true, true, ['-x']])
  })
  it("on a parent's argument works after a command", () =>
    expect(
      valueOf(
        around(P.tuple(P.command('run', operand()), operand('B', { stop: true }))),
        'run a -v b -x',
      ),
    ).toEqual([true, ['a', 'b'], ['-x']]))
  it('by stopWhen never sees a value', () => {
    const seen = []
    const stopWhen = (word) => (seen.push(word), word.endsWith('.cr'))
    const parser = around(P.tuple(P.many(text(['-o', '--out'])), operands))
    expect(valueOf(parser, '-o a.cr --out=b.cr -oc.cr x y.cr -v', { stopWhen })).toEqual([
      false,
      [
        ['a.cr', 'b.cr', 'c.cr'],
        ['x', 'y.cr'],
      ],
      ['-v'],
    ])
    expect(seen).toEqual(['-o', '--out', '-o', 'x', 'y.cr'])
  })
})

describe('tokens', () => {
  it('lists every word in order, even of a wrong line', () => {
    const parser = P.tuple(P.flag('-v'), P.command('go', P.tuple(int('-n'), operands, P.rest('R'))))
    expect(P.tokens(parser, ['go', '-vnx', 'a', 'b', '--what', '--', '-c'])).toMatchObject([
      { _tag: 'Command', name: 'go' },
      { _tag: 'Option', name: '-v', values: [], origin: { index: 1, word: '-vnx' } },
      { _tag: 'Option', name: '-n', values: ['x'], origin: { index: 1, offset: 2 } },
      { _tag: 'Operand', word: 'a' },
      { _tag: 'Operand', word: 'b', origin: { index: 3 } },
      { _tag: 'Unknown', name: '--what' },
      { _tag: 'Terminator' },
      { _tag: 'Rest', word: '-c' },
    ])
  })
})
