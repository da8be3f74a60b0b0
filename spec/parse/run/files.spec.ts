import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as P from 'argweave'
import { explain } from 'argweave/inspect'
import { memoryFiles } from 'argweave/harness'
import { eachCase } from '../../support/cases'
import { JSONC } from '../../../lib/config/formats/json'
import {
  errorsOf,
  int,
  operands,
  orNull,
  range,
  runs,
  tagsOf,
  text,
  textOf,
  valueOf,
  notingReads,
} from '../../support/run'
import { inTime, itAtScale } from '../../support/scale'
import { SAVED, UNREADABLE } from '../../support/saved'

describe('a response file', () => {
  const parser = P.tuple(orNull(text('-o')), orNull(P.optionList('-l', P.integer())), operands)
  const using = (contents) => ({ responseFiles: true, files: notingReads(memoryFiles(contents)) })

  it.each(SAVED)('reads the same saved %s', (_, save) =>
    expect(
      valueOf(parser, 'a @f z', using({ f: save('# it\'s a note\n-o "é b"\n  # more\nc #d\n') })),
    ).toEqual(['é b', null, ['a', 'c', '#d', 'z']]),
  )
  eachCase(UNREADABLE)('names the encoding of bad bytes', (f, why) =>
    expect(textOf(parser, '@f', using({ f }))).toContain(why),
  )

  it('is plain text unless responseFiles is on', () =>
    expect(valueOf(parser, '@f')[2]).toEqual(['@f']))
  it('is not expanded as a required value, or after --', () => {
    const settings = using({ f: 'x', end: '-- @f', open: '-o' })
    expect(valueOf(parser, '-o @f @ @end @f', settings)).toEqual(['@f', null, ['@', '@f', '@f']])
    expect(valueOf(parser, '@open @f', settings)[0]).toBe('@f')
    expect(settings.files.reads).toEqual(['end', 'open'])
  })
  it('feeds a list, and may be empty', () =>
    expect(valueOf(parser, '-l 1 @f @none 4', using({ f: '2 3', none: '' }))[1]).toEqual([
      1, 2, 3, 4,
    ]))
  it('finds a nested file beside itself, and names file and line in errors', () => {
    const settings = using({ 'd/a': 'x\n@b', 'd/b': '\n\n-l one', quote: 'a\n"b' })
    expect(errorsOf(parser, '@d/a', settings)).toMatchObject([
      { _tag: 'InvalidValue', origin: { file: 'd/b', line: 3 } },
    ])
    expect(textOf(parser, '@d/a', settings)).toContain('d/b:3')
    expect(errorsOf(parser, '@quote', settings)).toMatchObject([
      { _tag: 'InvalidFile', path: 'quote', line: 2 },
    ])
  })
  it('is one error when absent, which help beats', () => {
    const required = P.program({}, text('-o'))
    expect(errorsOf(required, '@nope', using({}))).toMatchObject([
      { _tag: 'InvalidFile', path: 'nope' },
    ])
    expect(textOf(required, '@nope -h', using({}))).toMatch(/^Usage/)
  })
  it('is refused when circular, too deep, too big or too many', () => {
    const chain = (depth, body) =>
      using(
        Object.fromEntries(
          range(depth).map((n) => [`f${n}`, n + 1 < depth ? body(`@f${n + 1} `) : 'x']),
        ),
      )
    expect(textOf(parser, '@a', using({ a: '@b', b: '@./a' }))).toContain('includes itself')
    expect(
      valueOf(
        parser,
        '@f0',
        chain(16, (word) => word),
      )[2],
    ).toEqual(['x'])
    expect(
      tagsOf(
        parser,
        '@f0',
        chain(17, (word) => word),
      ),
    ).toEqual(['LimitExceeded'])
    expect(
      tagsOf(
        parser,
        '@f0',
        chain(12, (word) => word.repeat(10)),
      ),
    ).toEqual(['LimitExceeded'])
    expect(tagsOf(parser, '@f', using({ f: Buffer.alloc(2 ** 24 + 1, 'a') }))).toEqual([
      'LimitExceeded',
    ])
  })
  it('gives each word the line on which it starts', () => {
    const f = '\na b\n\n# note\n "c\nc" d \\\ne\nf'
    const lines = P.tokens(parser, ['@f'], using({ f })).map(({ origin }) => origin.line)
    expect(lines).toEqual([2, 2, 5, 6, 7, 8])
  })
  itAtScale('may hold very many words, on one line or on many', () => {
    for (const unit of ['a ', 'a\n', ' \na', '# c\na\n'])
      expect(valueOf(parser, '@f', using({ f: unit.repeat(200_000) }))[2]).toHaveLength(200_000)
  })
  it('means what its words mean, and any bytes give an answer', () => {
    fc.assert(
      fc.property(fc.array(fc.string().filter((word) => word[0] !== '@')), (words) =>
        expect(P.run(parser, ['@f'], using({ f: P.quote(words) })).right).toEqual(
          P.run(parser, words).right,
        ),
      ),
    )
    fc.assert(
      fc.property(fc.uint8Array(), (f) =>
        /Left|Right/.test(P.run(parser, ['@f'], using({ f }))._tag),
      ),
    )
  })
})

describe('a config file', () => {
  const app = (options = {}) =>
    P.tuple(
      P.configFile('-c', options),
      int('-p', { config: 'server.port' }),
      orNull(text('-n', { config: 'name' })),
    )
  const using = (contents, more = {}) => ({ files: notingReads(memoryFiles(contents)), ...more })
  const CONFIG = '{\n  // a note\n  "name": "é //", /* b */\n  "server": { "port": 80, },\n}\n'

  it.each(SAVED)('reads the same saved %s', (_, save) =>
    expect(valueOf(app(), '-c f', using({ f: save(CONFIG) }))).toEqual([O.some('f'), 80, 'é //']),
  )
  eachCase(UNREADABLE)('names the encoding of bad bytes', (f, why) =>
    expect(textOf(app(), '-c f', using({ f }))).toContain(why),
  )

  it('is named by option or variable, or found in the first default place', () => {
    const parser = app({ env: 'C', defaults: ['none', '~/rc', 'other'] })
    const files = { '/h/rc': '{"server.port":1}', other: '{"server.port":2}' }
    expect(valueOf(parser, '', using(files, { home: '/h' })).slice(0, 2)).toEqual([
      O.some('/h/rc'),
      1,
    ])
    expect(valueOf(parser, '', using(files, { home: '/h', env: { C: 'other' } }))[1]).toBe(2)
    expect(valueOf(parser, '-p 3', using({})).slice(0, 2)).toEqual([O.none, 3])
  })
  it('is read once a run, because it may be a pipe', () => {
    const settings = using({ f: CONFIG })
    expect(tagsOf(app(), '-c f --nmae x y', settings)).toContain('UnknownOption')
    expect(explain(app(), ['-c', 'f'], settings).result._tag).toBe('Right')
    expect(settings.files.reads).toEqual(['f', 'f'])
  })
  it('goes before settings.config, key by key', () =>
    expect(
      valueOf(
        app(),
        '-c f',
        using({ f: '{"name":"file"}' }, { config: { name: 'x', server: { port: 1 } } }),
      ).slice(1),
    ).toEqual([1, 'file']))
  eachCase([
    ['{\n"a": 1\n"b": 2}', 3, 'expected ","'],
    ['{\n a: 1}', 2, 'key in double quotes'],
    ['{"a": [1,\n', 1, 'the file ends'],
    ['{"a": "b\n"}', 1, 'string is not closed'],
    ['{} /* x', 1, 'never closed'],
    ['{“a”: 1}', 1, 'curly'],
    ['{,}', 1, 'expected a key'],
    ['['.repeat(1e5), 1, 'nested more than 16'],
    ['[1]', undefined, 'must hold an object'],
  ])('is one InvalidFile with the cause and line when broken', (f, line, why) =>
    expect(errorsOf(app(), '-c f', using({ f }))).toEqual([
      expect.objectContaining({
        _tag: 'InvalidFile',
        path: 'f',
        ...(line && { line }),
        message: expect.stringContaining(why),
      }),
    ]),
  )
  it('is InvalidFile when named but absent, or a folder', () => {
    expect(textOf(app(), '-c nope', using({}))).toContain('cannot read nope: no such file')
    expect(textOf(app(), '-c d', using({ 'd/x': '' }))).toContain('cannot read d: it is a folder')
  })
  it('names file and key for a bad value', () =>
    expect(textOf(app(), '-c f', using({ f: '{"server":{"port":"x"}}' }))).toContain(
      'the config key server.port in f',
    ))
  it('keeps __proto__ as data, and every digit of a big number', () => {
    const parser = P.tuple(
      P.configFile('-c'),
      orNull(text('-x', { config: 'x' })),
      P.option('-b', P.bigint(), { config: '__proto__.b' }),
    )
    expect(
      valueOf(parser, '-c f', using({ f: '{"__proto__":{"x":"no","b":9007199254740993}}' })).slice(
        1,
      ),
    ).toEqual([null, 9007199254740993n])
  })
  it('takes another format as a function', () => {
    const parse = (text) =>
      text.includes('=')
        ? E.right(Object.fromEntries([text.split('=')]))
        : E.left({ message: 'no =', line: 1 })
    expect(valueOf(app({ parse }), '-c f', using({ f: 'server.port=5' }))[1]).toBe(5)
    expect(textOf(app({ parse }), '-c f', using({ f: 'x' }))).toContain('f:1: no =')
  })
  it('accepts all JSON, and answers any text', () => {
    fc.assert(
      fc.property(
        fc.json({ maxDepth: 5 }).filter((json) => !/\d{16}/.test(json)),
        (json) => expect(JSONC.parse(json)).toEqual(E.right(JSON.parse(json))),
      ),
    )
    const junk = fc.string({ unit: fc.constantFrom(...'{}[],:"\\/*1-.e \n', '"a"', 'true') })
    fc.assert(
      fc.property(junk, (text) => /Left|Right/.test(JSONC.parse(text)._tag)),
      runs(2000),
    )
    for (const unit of ['"', '/*', '\\"', '"\\', '1'])
      expect(inTime(() => JSONC.parse(`[${unit.repeat(300_000)}`))._tag).toBe('Left')
  })
})
