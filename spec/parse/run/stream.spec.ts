import * as P from 'argweave'
import { errorsOf, text, textOf, valueOf, words } from '../../support/run'

const numbers = P.many(P.option(['-n', '--num'], P.integer()))
const placesOf = (parser, line, settings?) =>
  errorsOf(parser, line, settings).map(({ _tag, origin }) => `${_tag} ${origin.index}`)

describe('a run of options that are written alike', () => {
  it('gives every value, in order', () => {
    expect(valueOf(numbers, '-n 1 -n 2 -n3 -n44 --num=5 -n 6 -n 7')).toEqual([1, 2, 3, 44, 5, 6, 7])
    expect(valueOf(P.count('-v'), '-v -v -vv -v -v')).toBe(6)
    expect(valueOf(P.tuple(P.unknownOptions(), P.flag('-v')), '--x -y -v -z --w')[0]).toEqual(
      words('--x -y -z --w'),
    )
    expect(valueOf(P.many(P.tuple(text('-k'), P.flag('-v'))), '-k a -k b -v -k c')).toEqual([
      ['a', false],
      ['b', true],
      ['c', false],
    ])
  })
  it('is blamed at the occurrence that is at fault', () => {
    expect(placesOf(numbers, '-n x -n 2 -n y -n')).toEqual([
      'InvalidValue 1',
      'InvalidValue 5',
      'MissingValue 6',
    ])
    expect(placesOf(text('-n'), '-n a -n b -n c', { strict: true })).toEqual(['Duplicate 2'])
    expect(placesOf(text('-n'), '-na -n b -n c', { strict: true })).toEqual(['Duplicate 1'])
    expect(placesOf(P.repeat({ max: 2 })(text('-n')), '-na -nb -nc -nd')).toEqual(['Duplicate 2'])
  })
  it('has every secret in it masked', () => {
    const parser = P.many(P.option('-p', P.string(), { secret: true }))
    expect(textOf(parser, '-p one -p two -p three -x')).toContain('-p *** -p *** -p *** -x')
  })
  it('is listed by `tokens` one occurrence at a time', () =>
    expect(P.tokens(numbers, words('-n 1 -n 2'))).toMatchObject([
      { values: ['1'], origin: { index: 0 } },
      { values: ['2'], origin: { index: 2 } },
    ]))
})
