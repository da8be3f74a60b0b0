import fc from 'fast-check'
import * as P from 'argweave'
import { check, describe as described, tools, unparse } from 'argweave/inspect'
import { invalidArgv, validArgv } from 'argweave/testing'
import { errorsOf, int, operand, tagsOf, text, textOf, valueOf } from '../../support/run'

const connection = P.struct({ host: text('--host'), port: int('--port', { default: 80 }) })
const paging = P.struct({ limit: P.orUndefined(int('--limit')) })
const source = P.oneOf(P.struct({ file: text('--file') }), P.struct({ url: text('--url') }))
const parts = [connection, paging, source, P.struct({ name: operand() })]
const list = P.merge(...parts)

describe('merge', () => {
  it('gives one flat object', () => {
    expect(valueOf(list, 'n --url u --host h')).toStrictEqual({
      host: 'h',
      port: 80,
      limit: undefined,
      url: 'u',
      name: 'n',
    })
    expect(valueOf(P.merge(), '')).toEqual({})
  })
  it('refuses lines, and is described, as a tuple is', () => {
    const tuple = P.tuple(...parts)
    fc.assert(
      fc.property(invalidArgv(list), (argv) =>
        expect(textOf(list, argv)).toBe(textOf(tuple, argv)),
      ),
    )
    expect([described(list), P.helpText(list), check(list)]).toEqual([
      described(tuple),
      P.helpText(tuple),
      [],
    ])
  })
  it('is a tool with a key for each option', () => {
    const [tool] = tools(described(P.program({ name: 'app' }, P.merge(connection, paging))))
    expect(tool.toArgv({ host: 'h', limit: 2 }).right).toEqual(['--host=h', '--limit=2'])
  })
  it('keeps __proto__ as a key', () =>
    expect(Object.keys(valueOf(P.merge(P.struct({ ['__proto__']: paging }), paging), ''))).toEqual([
      '__proto__',
      'limit',
    ]))
})

describe('a key in two parts', () => {
  const message = 'two parts of merge give the key url'
  const url = P.struct({ url: text('--other') })
  it.each([
    ['a branch', source],
    ['another merge', list],
    ['a namespace', P.namespace('db.')(url)],
  ])('is a fault of the grammar, where one is %s', (_, part) =>
    expect(check(P.merge(url, part))).toMatchObject([{ _tag: 'InvalidGrammar', message }]),
  )
  it('refuses the line, where only a value shows it', () => {
    const parser = P.merge(url, P.optionMap('--set', P.string()))
    expect(errorsOf(parser, '--other a --set.url b')).toMatchObject([{ message }])
    expect(valueOf(parser, '--other a --set.x b')).toEqual({ url: 'a', x: 'b' })
  })
  it('refuses the line that enters a command, whether or not that is lazy', () => {
    for (const body of [source, () => source])
      expect(errorsOf(P.merge(url, P.command('go', body)), '--other a go --url b')).toMatchObject([
        { _tag: 'InvalidValue', message },
      ])
  })
  it('is none where a refine drops it', () => {
    const renamed = P.refine(({ url }) => P.right({ link: url }))(P.struct({ url: text('--link') }))
    expect(valueOf(P.merge(url, renamed), '--other a --link b')).toEqual({ url: 'a', link: 'b' })
  })
})

it('a part that gives no object is a mistake of the program', () => {
  expect(() => P.run(P.merge(paging, P.flag('-v')), [])).toThrow(
    'merge needs parsers that return objects',
  )
  expect(tagsOf(P.merge({ verbose: P.flag('-v') }), '')).toEqual(['InvalidGrammar'])
})

describe('unparse', () => {
  const boxed = (key) =>
    P.imap(
      (a) => ({ [key]: a }),
      (record) => record[key],
    )(int(`--${key}`))
  const lazy = P.oneOf(
    P.command('a', () => P.struct({ a: int('-a') })),
    P.command('b', () => P.struct({ b: int('-b') })),
  )
  it.each([
    ['structs and a choice', list],
    ['a merge of merges', P.merge(P.merge(connection, paging), P.merge(source))],
    ['imaps', P.merge(boxed('x'), paging, boxed('y'), lazy)],
    ['a refine, and lazy commands', P.merge(lazy, P.refine(P.right)(connection))],
    [
      'a map of keys',
      P.merge(P.optionMap('--set', P.integer()), P.struct({ 'no key': int('-n') })),
    ],
    [
      'a variant',
      P.merge(
        paging,
        P.variant({ go: P.command('go', connection), stop: P.command('stop', P.Do) }),
      ),
    ],
    ['apFirst, and commands', P.merge(P.apFirst(P.help())(connection), P.command('go', paging))],
    [
      'a namespace and a default',
      P.namespace('n.')(
        P.merge(P.withDefault({ none: true })(source), P.namespace('db.')(connection)),
      ),
    ],
  ])('goes back through %s', (_, parser) =>
    fc.assert(
      fc.property(validArgv(parser), (argv) => {
        const value = valueOf(parser, argv)
        expect(valueOf(parser, unparse(parser, value).right)).toEqual(value)
      }),
      { numRuns: 25 },
    ),
  )
  it.each([[{ limit: 1, host: 'h', port: 1, stray: 1 }], [{ limit: 1 }], [null]])(
    'refuses %j',
    (value) => expect(unparse(P.merge(connection, paging), value)._tag).toBe('Left'),
  )
})
