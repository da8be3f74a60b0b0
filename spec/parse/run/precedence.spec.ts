import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as P from 'argweave'
import {
  errorsOf,
  int,
  operand,
  operands,
  orNull,
  strict,
  tagsOf,
  text,
  valueOf,
} from '../../support/run'

const size = P.lastOf(P.flagAs('-b', 'binary'), int('-n'))

describe('a repeat', () => {
  it('is won by the last, and only that is decoded', () => {
    expect(valueOf(int('-n'), '-n x -n 2')).toBe(2)
    expect(valueOf(size, '-n x -b')).toBe('binary')
    expect(valueOf(size, '-bn3')).toBe(3)
  })
  it('is kept by many and count, even in strict mode', () =>
    expect(valueOf(P.tuple(P.many(int('-n')), P.count('-v')), '-vvn1 -v -n2', strict)).toEqual([
      [1, 2],
      3,
    ]))
  it('is one error in strict mode', () => {
    expect(errorsOf(P.flag(['-v', '--v']), '-v --v -v', strict)).toMatchObject([
      { _tag: 'Duplicate', origin: { index: 1 } },
    ])
    expect(errorsOf(size, '-b -n 1', strict)).toMatchObject([
      { _tag: 'Conflict', name: '-n', other: '-b' },
    ])
  })
})

describe('relations', () => {
  const long = P.flag('--long', { env: 'LONG', negatable: true })
  const header = (relation) => P.tuple(long, relation(P.flag('-h', { env: 'H' })))

  it('make an option useless only in strict mode, and only on the command line', () => {
    const [without, alongside] = [header(P.uselessWithout(long)), header(P.uselessWith(long))]
    expect(valueOf(without, '-h')).toEqual([false, true])
    expect(errorsOf(without, '-h', { ...strict, env: { LONG: '1' } })).toMatchObject([
      { _tag: 'Useless', name: '-h', others: ['--long'] },
    ])
    expect(valueOf(without, '', { ...strict, env: { H: '1' } })).toEqual([false, true])
    expect(valueOf(without, '-h --long', strict)).toEqual([true, true])
    expect(tagsOf(alongside, '--long -h', strict)).toEqual(['Useless'])
    expect(valueOf(alongside, '-h', { ...strict, env: { LONG: '1' } })).toEqual([true, true])
  })
  it('require in both modes, from any source', () => {
    const parser = header(P.requires(long))
    expect(errorsOf(parser, '-h')).toMatchObject([
      { _tag: 'Missing', names: ['--long'], requiredBy: '-h' },
    ])
    expect(tagsOf(parser, '-h --no-long')).toEqual(['Missing'])
    expect(tagsOf(parser, '', { env: { H: '1' } })).toEqual(['Missing'])
    expect(valueOf(parser, '', { env: { H: '0' } })).toEqual([false, false])
    expect(valueOf(parser, '-h', { env: { LONG: '1' } })).toEqual([true, true])
  })
  it("reach a parent's option, and an argument", () => {
    const child = P.tuple(long, P.command('go', P.requires(long)(P.flag('-h'))))
    expect(valueOf(child, '--long go -h')).toEqual([true, true])
    const second = orNull(operand('B'))
    const parser = P.tuple(P.requires(second)(P.flag('-x')), orNull(operand()), second)
    expect(tagsOf(parser, '-x a')).toEqual(['Missing'])
    expect(valueOf(parser, '-x a b')).toEqual([true, 'a', 'b'])
  })
  it('miss a required option once, though another requires it too', () => {
    const user = text('--user')
    expect(tagsOf(P.tuple(user, P.requires(user)(P.flag('-p'))), '-p')).toEqual(['Missing'])
  })
  it('can depend on the value, with uselessWhen', () => {
    const all = P.uselessWhen((n) => n > 2 && 'too many')(P.count('-a'))
    expect([valueOf(all, '-aaa'), valueOf(all, '-aa', strict)]).toEqual([3, 2])
    expect(errorsOf(all, '-aaa', strict)).toMatchObject([{ _tag: 'Useless', message: 'too many' }])
  })
})

describe('sources', () => {
  const port = P.withOrigin(P.withDefault(0)(int('-p', { env: 'PORT', config: 'server.port' })))
  const config = { server: { port: 3 } }

  it.each([
    ['-p 1', { env: { PORT: '2' }, config }, 1, { _tag: 'Argv', index: 0, word: '-p' }],
    ['', { env: { PORT: '2' }, config }, 2, { _tag: 'Env', name: 'PORT' }],
    ['', { env: { PORT: '' }, config }, 3, { _tag: 'Config', key: 'server.port' }],
    ['', { config: { 'server.port': '4' } }, 4, { _tag: 'Config' }],
    ['', { config: { server: { port: null } } }, 0, { _tag: 'Default' }],
  ])('go line, variable, config, default: %j %j', (line, settings, value, origin) =>
    expect(valueOf(port, line, settings)).toMatchObject({ value, origin }),
  )

  it('name themselves in an error, unless they lost', () => {
    expect(errorsOf(port, '', { env: { PORT: 'x' } })).toMatchObject([
      { _tag: 'InvalidValue', origin: { name: 'PORT' } },
    ])
    expect(errorsOf(port, '', { config: { server: { port: [1] } } })).toMatchObject([
      { origin: { key: 'server.port' } },
    ])
    expect(valueOf(port, '-p 1', { env: { PORT: 'x' } }).value).toBe(1)
    expect(tagsOf(text('-x', { config: 'x' }), '', { config: { x: () => 1 } })).toEqual([
      'InvalidValue',
    ])
  })
  it('turn flags on and off', () => {
    const parser = P.tuple(P.flag('-a', { env: 'X' }), orNull(P.flagAs('-b', 'b', { env: 'X' })))
    for (const X of ['0', 'false', 'No', 'OFF'])
      expect(valueOf(parser, '', { env: { X } })).toEqual([false, null])
    expect(valueOf(parser, '', { env: { X: 'yes' } })).toEqual([true, 'b'])
    expect(errorsOf(P.flag('-a', { env: 'X' }), '', { env: { X: 'maybe' } })).toMatchObject([
      { origin: { name: 'X' } },
    ])
    expect(valueOf(P.count('-v', { config: 'v' }), '', { config: { v: 2 } })).toBe(2)
  })
  it('may be a variable alone', () => {
    const columns = P.variable('COLUMNS', P.integer())
    expect(valueOf(columns, '', { env: { COLUMNS: '80' } })).toBe(80)
    expect(errorsOf(columns, '')).toMatchObject([{ _tag: 'Missing', names: ['COLUMNS'] }])
  })
  it('feed many from a config array, which the line replaces', () => {
    const tags = P.withDefault([0])(P.many(int('-t', { config: 't', env: 'T' })))
    expect(valueOf(tags, '', { config: { t: [1, '2'] } })).toEqual([1, 2])
    expect(valueOf(tags, '', { config: { t: [] } })).toEqual([])
    expect(valueOf(tags, '', { config: { t: 1 } })).toEqual([1])
    expect(valueOf(tags, '', { config: { t: [1, 2] }, env: { T: '3' } })).toEqual([3])
    expect(valueOf(tags, '-t4', { config: { t: [1, 2] } })).toEqual([4])
    expect(
      valueOf(P.many(operand('A', { config: 'a' })), '', { config: { a: ['x', 'y'] } }),
    ).toEqual(['x', 'y'])
    expect(errorsOf(tags, '', { config: { t: [1, 'x'] } })).toMatchObject([
      { origin: { key: 't[1]' } },
    ])
    expect(valueOf(tags, '', { config: { t: [1, null] } })).toEqual([1])
  })
  it('give lists, tuples and JSON their natural form', () => {
    const at = { config: 'x', env: 'X' }
    const config = { x: [1, 2] }
    for (const parser of [
      P.optionList('-x', P.integer(), at),
      P.optionTuple('-x', [P.integer(), P.number()], at),
      P.option('-x', P.list(P.integer()), at),
      P.option('-x', P.json(), at),
    ])
      expect(valueOf(parser, '', { config })).toEqual([1, 2])
    expect(valueOf(P.optionList('-x', P.string(), at), '', { env: { X: 'a "b c"' } })).toEqual([
      'a',
      'b c',
    ])
    expect(tagsOf(P.optionList('-x', P.string(), { ...at, max: 1 }), '', { config })).toEqual([
      'InvalidValue',
    ])
  })
  it("ignore inherited properties, and another command's keys", () => {
    expect(
      valueOf(orNull(text('-x', { config: 'constructor.name', env: 'toString' })), '', {
        config: {},
        env: {},
      }),
    ).toBe(null)
    const parser = P.oneOf(
      P.command('a', int('-n', { config: 'a.n' })),
      P.command('b', int('-n', { config: 'b.n' })),
    )
    expect(valueOf(parser, 'a', { config: { a: { n: 1 }, b: { n: 'bad' }, other: 1 } })).toBe(1)
  })
})

describe('withDefault and optional', () => {
  it('work on flag and many', () => {
    const color = P.withDefault(true)(P.flag('--color', { negatable: true }))
    expect([valueOf(color, ''), valueOf(color, '--no-color')]).toEqual([true, false])
    expect([valueOf(P.optional(operands), ''), valueOf(P.optional(operands), 'a')]).toEqual([
      O.none,
      O.some(['a']),
    ])
  })
  it('never hide a bad value or half a group', () => {
    expect(tagsOf(P.optional(int('-n')), '-n x')).toEqual(['InvalidValue'])
    expect(tagsOf(P.optional(P.refine(() => E.left('no'))(int('-n'))), '-n 1')).toEqual([
      'InvalidValue',
    ])
    expect(
      tagsOf(P.optional(P.tuple(text('-u', { env: 'U' }), text('-p'))), '', { env: { U: 'a' } }),
    ).toEqual(['Missing'])
  })
})

it('a bad variable is an error however the choices around it are nested', () => {
  const bad = P.tuple(text('-a'), int('-n', { env: 'N' }))
  const half = P.tuple(text('-b'), text('-t', { env: 'T' }))
  const settings = { env: { N: 'x', T: 'fine' } }
  for (const parser of [
    P.oneOf(bad, half, P.of(0)),
    P.oneOf(P.oneOf(bad, half), P.of(0)),
    P.oneOf(P.oneOf(half, bad), P.of(0)),
  ])
    expect(tagsOf(parser, '', settings)).toEqual(['InvalidValue', 'Missing'])
})
