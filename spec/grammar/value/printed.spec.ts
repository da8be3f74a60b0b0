// Values as other programs print them, and values that must not be guessed at.
import * as v from 'valibot'
import { z } from 'zod'
import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { memoryFiles } from 'argweave/harness'
import { eachCase } from '../../support/cases'
import { textOf, valueOf } from '../../support/run'

const read = (value, word, settings?) => valueOf(P.option('-x', value), ['-x', word], settings)
const refusal = (value, word, settings?) =>
  textOf(P.option('-x', value), ['-x', word], settings, { width: 200 })

describe('a whole number that a double cannot hold', () => {
  eachCase([
    [P.number(), '1202285736968061337'],
    [P.number(), '-9_007_199_254_740_993.0'],
    [P.list(P.number()), '1,1202285736968061337'],
    [P.json(), '{"a":"\\"","id":1202285736968061337}'],
  ])('is refused', (value, word) =>
    expect(refusal(value, word)).toContain('too big to keep exactly'),
  )
  it('is refused in a config too', () =>
    expect(
      textOf(P.tuple(P.configFile('-c'), P.option('-x', P.number(), { config: 'x' })), '-c f', {
        files: memoryFiles({ f: '{"x":1202285736968061337}' }),
      }),
    ).toContain('too big'))
  it('does not stop one that it holds, or a string of digits in JSON', () => {
    expect(
      ['9007199254740992', '18446744073709551616', `1${'0'.repeat(23)}`, '6.02e23'].map((word) =>
        read(P.number(), word),
      ),
    ).toEqual([2 ** 53, 2 ** 64, 1e23, 6.02e23])
    expect(read(P.json(), '["1202285736968061337"]')).toEqual(['1202285736968061337'])
  })
})

it.each([{ exists: true }, { readable: true, kind: 'file' }, { writable: true }])(
  '- passes the path checks %j',
  (checks) => expect(read(P.path(checks), '-', { files: memoryFiles({}) })).toBe('-'),
)

describe('date', () => {
  it.each([
    'Sat Aug  1 10:00:00 UTC 2026',
    'Sat Aug  1 10:00:00 AM UTC 2026',
    'Sat 01 Aug 2026 10:00:00 AM GMT',
    'Sat  1 Aug 13:00:00 +03 2026',
    'Sat  1 Aug 10:00:00 GMT 2026',
    'Sat, 01 Aug 2026 12:00:00 +0200',
    'Sat Aug 1 12:00:00 2026 +0200',
    'Sat Aug 01 2026 12:00:00 GMT+0200 (Central European Summer Time)',
    new Date('2026-08-01T10:00Z').toUTCString(),
    '2026-08-01T10:00:00,000000123+00:00',
    '2026-08-01T10+00:00',
    '20260801T100000Z',
    '20260801T1200+0200',
  ])('reads %s', (word) => expect(read(P.date(), word)).toEqual(new Date('2026-08-01T10:00Z')))
  it.each([
    ['Sat Aug  1 10:00:00 CEST 2026', 'the zone CEST is not known'],
    ['2026-08-01 10:00 PM EST', 'the zone EST is not known'],
    ['Mon, 01 Aug 2026 10:00:00 GMT', 'not a Mon'],
  ])('refuses %s', (word, why) => expect(refusal(P.date(), word)).toContain(why))
})

describe('duration', () => {
  it.each([
    ['PT30S', 30_000],
    ['P1DT1H30M', 91_800_000],
    ['PT0,5S', 500],
    ['PT1M', 60_000],
    ['30S', 30_000],
    ['1H30M', 5_400_000],
    ['5 MIN', 300_000],
    ['250us', 0.25],
    ['250µs', 0.25],
    ['500ns', 0.0005],
  ])('reads %s', (word, n) => expect(read(P.duration(), word)).toBe(n))
  it.each(['P1M', 'P1Y', 'P', 'PT', '3M', '1d 2M'])('refuses %s, which has no one length', (word) =>
    expect(refusal(P.duration(), word)).toContain('needs a duration'),
  )
})

describe('schema', () => {
  eachCase([
    [z.number(), '5', 5],
    [v.number(), '-1.5', -1.5],
    [z.boolean(), 'true', true],
    [v.boolean(), 'no', false],
    [z.bigint(), '7', 7n],
    [z.union([z.number(), z.string()]), '5', '5'],
  ])(
    'is given the number or boolean that a word spells, if it refuses the text',
    (schema, word, value) => {
      expect(read(P.schema(schema), word)).toBe(value)
      expect(
        valueOf(P.option('-x', P.schema(schema), { config: 'x' }), '', { config: { x: value } }),
      ).toBe(value)
    },
  )
  it('gives the complaint that fits', () => {
    expect(refusal(P.schema(z.number().max(5, 'too big')), '9')).toContain('too big')
    expect(refusal(P.schema(v.pipe(v.number(), v.maxValue(5, 'too big'))), '9')).toContain(
      'too big',
    )
    expect(refusal(P.schema(z.string().min(5, 'too short')), '12')).toContain('too short')
  })
  eachCase([
    z.enum(['red', 'blue']),
    z.enum(['red', 'blue']).optional(),
    v.picklist(['red', 'blue']),
  ])("shows an enum's words", (schema) => {
    const parser = P.option('-x', P.schema(schema))
    expect(P.helpText(parser)).toContain('[choices: red, blue]')
    expect(complete(parser, ['-x', 'b'])).toEqual([{ word: 'blue' }])
  })
  it('does not blame asynchrony alone for a transform that throws', () =>
    expect(refusal(P.schema(z.string().transform((word) => JSON.parse(word))), '{')).toContain(
      'threw an error',
    ))
})
