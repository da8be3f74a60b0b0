import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as v from 'valibot'
import { z } from 'zod'
import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { errorsOf, textOf, valueOf } from '../../support/run'
import { inTime } from '../../support/scale'

const read = (value, word, settings?) => valueOf(P.option('-x', value), ['-x', word], settings)
const refusal = (value, word, settings?) => {
  const parser = P.option('-x', value)
  expect(errorsOf(parser, ['-x', word], settings)).toMatchObject([
    { _tag: 'InvalidValue', value: word },
  ])
  return textOf(parser, ['-x', word], settings, { width: 200 })
}

describe('integer', () => {
  it.each([
    ['0118', 118],
    ['+7', 7],
    ['1_000', 1000],
    ['0x1F', 31],
    ['-0x1f', -31],
    ['0b11', 3],
    ['0o17', 15],
    ['-0', 0],
  ])('reads %s as %d', (word, n) => expect(read(P.integer(), word)).toBe(n))

  it.each([
    'abc',
    '',
    ' ',
    ' 1',
    '1\n',
    '1.5',
    '12px',
    '1e3',
    '_1',
    '1_',
    '1__0',
    '0x',
    '--1',
    '１',
  ])('refuses %j', (word) => expect(refusal(P.integer(), word)).toContain('needs a whole number'))

  it('points to the safe range, which bigint goes beyond', () => {
    expect(refusal(P.integer(), '9007199254740993')).toContain('9007199254740991')
    expect(refusal(P.integer(), '9'.repeat(400))).toContain('safe range')
    expect(read(P.bigint(), '9007199254740993')).toBe(9007199254740993n)
    expect(read(P.bigint(), '-0xF_F')).toBe(-255n)
    expect(refusal(P.bigint(), '')).toContain('whole number')
  })

  it('includes both bounds, and names them', () => {
    const digit = P.integer({ min: 1, max: 9 })
    expect([read(digit, '1'), read(digit, '9')]).toEqual([1, 9])
    expect(refusal(digit, '10')).toContain('from 1 to 9')
    expect(refusal(P.integer({ min: 0 }), '-1')).toContain('at least 0')
    expect(refusal(P.number({ max: 0.5 }), '0.6')).toContain('at most 0.5')
  })
})

describe('number', () => {
  it.each([
    ['1e3', 1000],
    ['.5', 0.5],
    ['-1.', -1],
    ['1_000.5', 1000.5],
  ])('reads %s', (word, n) => expect(read(P.number(), word)).toBe(n))
  it.each(['NaN', 'Infinity', '1e999', '', '.', '1_e3', '1 '])('refuses %j', (word) =>
    expect(refusal(P.number(), word)).toContain('needs a number'),
  )
  it('names a comma', () => expect(refusal(P.number(), '1,5')).toContain('comma'))
})

describe('boolean and choice', () => {
  it('reads the usual words in any case', () => {
    expect(
      ['0', 'false', 'No', 'OFF', '1', 'TRUE', 'yes', 'On'].map((word) => read(P.boolean(), word)),
    ).toEqual([false, false, false, false, true, true, true, true])
    expect(refusal(P.boolean(), 'maybe')).toContain('yes or no')
  })
  it('takes synonyms, and ignores case only when asked', () => {
    expect(read(P.choice(['name', 'Name'], { synonyms: { filename: 'name' } }), 'filename')).toBe(
      'name',
    )
    expect(read(P.choice(['name', 'Name'], { ignoreCase: true }), 'Name')).toBe('Name')
    expect(read(P.choice(['json'], { ignoreCase: true }), 'JSON')).toBe('json')
    expect(refusal(P.choice(['json', 'table']), 'JSON')).toContain('did you mean json?')
    expect(refusal(P.choice(['json']), 'constructor')).toContain('needs json')
  })
})

describe('date', () => {
  it.each([
    ['2026-08-01', '2026-08-01T00:00:00.000Z'],
    ['2026/8/1', '2026-08-01T00:00:00.000Z'],
    ['1 Aug 2026', '2026-08-01T00:00:00.000Z'],
    ['August 1, 2026', '2026-08-01T00:00:00.000Z'],
    ['1st Sept 2026', '2026-09-01T00:00:00.000Z'],
    ['2026-08-01T10:00+02:00', '2026-08-01T08:00:00.000Z'],
    ['2026-08-01 10:00', '2026-08-01T10:00:00.000Z'],
    ['2026-08-01T10:00:01.25Z', '2026-08-01T10:00:01.250Z'],
    ['Aug 1, 2026 12:30 am', '2026-08-01T00:30:00.000Z'],
    ['01/15/2014', '2014-01-15T00:00:00.000Z'],
    ['15.01.2014', '2014-01-15T00:00:00.000Z'],
    ['02/02/2026', '2026-02-02T00:00:00.000Z'],
    ['0050-01-01', '0050-01-01T00:00:00.000Z'],
    ['2024-02-29', '2024-02-29T00:00:00.000Z'],
  ])('reads %s', (word, iso) => expect(read(P.date(), word).toISOString()).toBe(iso))

  it.each([
    ['2026-02-30', 'no such day'],
    ['2026-13-01', 'no such day'],
    ['2025-02-29', 'no such day'],
    ['2026-08-01 25:00', 'no such time'],
    ['01/02/2026', 'ambiguous'],
    ['1 Augment 2026', 'needs a date'],
    ['1/2/26', 'needs a date'],
    ['', 'needs a date'],
  ])('refuses %j', (word, why) => expect(refusal(P.date(), word)).toContain(why))

  it('follows the order that it is given', () => {
    expect(read(P.date({ order: 'dmy' }), '01/02/2026')).toEqual(new Date('2026-02-01'))
    expect(read(P.date({ order: 'mdy' }), '01/02/2026')).toEqual(new Date('2026-01-02'))
    expect(refusal(P.date({ order: 'dmy' }), '01/15/2014')).toContain('no such day')
  })
})

describe('duration and bytes', () => {
  it.each([
    ['0', 0],
    ['500ms', 500],
    ['1.1s', 1100],
    ['1h30m', 5_400_000],
    ['2 days 1 hr', 176_400_000],
  ])('reads the duration %s', (word, n) => expect(read(P.duration(), word)).toBe(n))
  it.each(['', '5', '1h30', '-1s', '1M', 's', '1e3s'])('refuses the duration %j', (word) =>
    expect(refusal(P.duration(), word)).toContain('needs a duration'),
  )
  it.each([
    ['512', 512],
    ['10kB', 10_000],
    ['4K', 4096],
    ['1.5 GiB', 1_610_612_736],
    ['2mb', 2e6],
  ])('reads the size %s', (word, n) => expect(read(P.bytes(), word)).toBe(n))
  it.each(['', '0.5', '-1', '1XB', '9999999PB', 'KB', '1\u212a'])('refuses the size %j', (word) =>
    expect(refusal(P.bytes(), word)).toContain('needs a size'),
  )
})

describe('path', () => {
  const open = memoryFiles({ 'a.txt': '', 'dir/b': '', secret: '', 'shut/c': '' })
  const locked = (path) =>
    ['secret', 'shut/'].includes(path) && { readable: false, writable: false }
  const files = {
    ...open,
    stat: (path) => open.stat(path) && { ...open.stat(path), ...locked(path) },
  }

  it('expands ~ and applies cwd only when it is told of them', () => {
    const settings = { home: '/home/u', cwd: '/w' }
    expect(
      ['~/x', '~', './a', '../a', '/b', '~x', '-'].map((word) => read(P.path(), word, settings)),
    ).toEqual(['/home/u/x', '/home/u', '/w/a', '/w/../a', '/b', '/w/~x', '-'])
    expect(read(P.path(), '~/x')).toBe('~/x')
  })
  it.each([
    [{ exists: true }, 'nope', 'does not exist'],
    [{ exists: false }, 'a.txt', 'already exists'],
    [{ kind: 'file' }, 'dir', 'it is a folder'],
    [{ kind: 'directory' }, 'a.txt', 'not a folder'],
    [{ readable: true }, 'secret', 'not readable'],
    [{ writable: true }, 'secret', 'not writable'],
    [{ writable: true }, 'no/new', 'folder does not exist'],
    [{ writable: true }, 'shut/new', 'folder is not writable'],
    [{}, '', 'needs a path'],
  ])('checks %j of %j', (checks, word, why) =>
    expect(refusal(P.path(checks), word, { files })).toContain(why),
  )
  it('accepts a new file in a writable folder', () =>
    expect(read(P.path({ kind: 'file', writable: true }), 'dir/new', { files })).toBe('dir/new'))
  it('does not pass a check that it cannot make', () =>
    expect(refusal(P.path({ exists: true }), 'a.txt')).toContain('settings.files'))
})

describe('compound values', () => {
  it('reads a URL, but not a bare host and port', () => {
    expect(read(P.url(), 'https://example.com:1/a').port).toBe('1')
    for (const word of ['example.com', 'localhost:80', 'example.com:80/a', ' https://example.com'])
      expect(refusal(P.url(), word)).toContain('needs a URL')
  })
  it('reads JSON', () => {
    expect(read(P.json(), '{"a":[1]}')).toEqual({ a: [1] })
    expect(refusal(P.json(), '{a')).toContain('needs JSON')
  })
  it('reads a list, and names the item at fault', () => {
    expect(read(P.list(P.integer(), ':'), '1:2')).toEqual([1, 2])
    expect(read(P.list(P.string()), '')).toEqual([])
    expect(refusal(P.list(P.integer()), '1,x')).toContain('item 2 needs a whole number')
  })
  it('cuts a pair at the first =, and keeps any key as data', () => {
    expect(read(P.keyValue(P.string()), '__proto__=a=b')).toEqual(['__proto__', 'a=b'])
    expect(refusal(P.keyValue(P.string()), '=a')).toContain('needs KEY=TEXT')
    expect(refusal(P.keyValue(P.integer()), 'k=a')).toContain('whole number')
  })
  it("shows a custom value's message and hint", () => {
    const never = (problem) => P.value({ metavar: 'X', decode: () => E.left(problem) })
    expect(refusal(never('too odd'), '3')).toContain('invalid value "3" for -x: too odd')
    expect(refusal(never({ message: 'too odd', hint: 'try 4' }), '3')).toContain('^ try 4')
  })
})

describe('schema', () => {
  it.each([
    ['zod', z.coerce.number().max(5, 'too big')],
    ['valibot', v.pipe(v.string(), v.transform(Number), v.maxValue(5, 'too big'))],
  ])('takes one from %s', (_, schema) => {
    expect(read(P.schema(schema), '3')).toBe(3)
    expect(refusal(P.schema(schema), '9')).toContain('too big')
  })
  it.each([
    ['zod', z.string().refine(async () => true)],
    [
      'valibot',
      v.pipeAsync(
        v.string(),
        v.checkAsync(async () => Promise.reject(new Error('late'))),
      ),
    ],
  ])('refuses an async one from %s', (_, schema) =>
    expect(refusal(P.schema(schema), 'a')).toContain('asynchronous'),
  )
})

describe('every reader', () => {
  const readers = Object.entries({
    integer: P.integer(),
    bigint: P.bigint(),
    number: P.number(),
    date: P.date(),
    duration: P.duration(),
    bytes: P.bytes(),
    url: P.url(),
    json: P.json(),
    path: P.path(),
    list: P.list(P.number()),
  })
  const fragments = [
    '1',
    '0',
    '12',
    '2026',
    '-',
    '/',
    ':',
    '.',
    ',',
    '_',
    ' ',
    'T',
    'Z',
    '+',
    'e',
    '0x',
    's',
    'h',
    'KiB',
    'Aug',
    '\\',
  ]
  const junk = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...fragments) }),
  )

  it.each(readers)('%s answers any word with an Either', (_, { decode }) =>
    fc.assert(fc.property(junk, (word) => /Left|Right/.test(decode(word)._tag))),
  )

  // A pattern that backtracked would take minutes on each of these.
  it.each(readers)('%s gets through a very long near miss', (name, { decode }) => {
    for (const unit of [...fragments, '1_', '1s', '1.', '1 ', ' 1:'])
      expect(inTime(() => decode(`${unit.repeat(200_000)}!`))._tag).toBe(
        name === 'path' ? 'Right' : 'Left',
      )
  })

  it.each([
    ['number', P.number(), fc.double({ noNaN: true, noDefaultInfinity: true })],
    ['duration', P.duration(), fc.maxSafeNat()],
    [
      'bytes',
      P.bytes(),
      fc.oneof(
        fc.maxSafeNat(),
        fc.nat().map((n) => n * 1024),
      ),
    ],
    [
      'date',
      P.date(),
      fc.date({ min: new Date('0001-01-01'), max: new Date('9999-01-01'), noInvalidDate: true }),
    ],
  ])('%s decodes what it encodes', (_, value, values) =>
    fc.assert(
      fc.property(values, (a) => expect(value.decode(value.encode(a))).toEqual(E.right(a))),
    ),
  )
})
