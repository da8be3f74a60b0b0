import * as P from 'argweave'
import * as V from 'argweave/value'
import { eachCase } from '../support/cases'
import { orNull, text } from '../support/run'
import { outcome, told, warnings } from '../support/layers'

describe.each([
  ['f.json', (value) => `{"x": ${value}}`],
  ['f.toml', (value) => `x = ${value}`],
  ['f.yaml', (value) => `x: ${value}`],
])('a scalar in %s', (name, holding) => {
  const read = (type, value, options?) =>
    outcome(orNull(P.option('--x', type, options)), { [name]: holding(value) })
  it('is read as written', () => {
    expect(read(P.string(), '3.10')).toBe('3.10')
    expect(read(P.choice(['3.1', '3.10']), '3.10')).toBe('3.10')
    expect(read(P.list(P.string()), '[3.10, 1e3, -0.0]')).toEqual(['3.10', '1e3', '-0.0'])
    expect(read(P.choice(['3.1', '3.11']), '3.10')).toContain('not "3.10"')
  })
  it('is still the number that it spells', () => {
    expect([read(P.integer(), '1e3'), read(P.integer(), '80.0'), read(P.bytes(), '1e3')]).toEqual([
      1000, 80, 1000,
    ])
    expect(read(P.json(), '[3.10, 9007199254740993]')).toEqual([3.1, '9007199254740993'])
  })
  it('turns an option with a bare value on or off, unless its value reads booleans', () => {
    const both = (type) => ['true', 'false'].map((value) => read(type, value, { bare: 'bare' }))
    expect([P.path(), P.integer(), P.choice(['a'])].map(both)).toEqual(
      Array(3).fill(['bare', null]),
    )
    expect([P.boolean(), P.json()].map(both)).toEqual(Array(2).fill([true, false]))
    expect(both(P.choice(['true', 'false']))).toEqual(['true', 'false'])
    expect(both(V.oneOf(P.choice(['true']), P.integer()))).toEqual(['true', null])
    expect(read(P.string(), '"true"', { bare: 'bare' })).toBe('true')
  })
  it('counts once when true', () =>
    expect(
      ['true', 'false', '3'].map((value) => outcome(P.count('--x'), { [name]: holding(value) })),
    ).toEqual([1, 0, 3]))
  it.each([
    ['a Markdown fence', `\`\`\`\n${holding(1)}\n\`\`\``],
    ['a no-break space', holding(1).replace(' ', '\u00a0')],
    ['a no-break space', `\u00a0${holding(1)}`],
  ])('is not read beside %s', (cause, source) =>
    expect(outcome(text('--x'), { [name]: source })).toContain(cause),
  )
})

describe('TOML', () => {
  const read = (type, value) => outcome(P.option('--x', type), { 'f.toml': `x = ${value}` })
  it('has no 30 February', () => {
    expect(read(P.date(), '2023-02-30')).toContain('there is no such day')
    expect(read(P.json(), '[2023-02-30]')).toEqual(['2023-02-30'])
    expect(read(P.json(), '[2023-02-03]').map(Number)).toEqual([Date.UTC(2023, 1, 3)])
    expect(read(P.date(), '2023-02-28 10:00:00+02:00')).toEqual(new Date('2023-02-28T08:00Z'))
  })
  it('keeps the text and line inside every kind of table', () => {
    const source =
      'a = { b = 1.10, c = [] }\n[[s]]\nv = 1.0\n[[s]] # two\nv = 2.0\n[t.u]\nw = [ # list\n  1.50,\n  "x",\n]'
    const key = (config) => P.withOrigin(text('-k', { config }))
    expect(
      ['a.b', 's.1.v', 't.u.w.0'].map((config) => outcome(key(config), { 'f.toml': source })),
    ).toMatchObject([
      { value: '1.10', origin: { line: 1 } },
      { value: '2.0', origin: { line: 5 } },
      { value: '1.50', origin: { line: 8 } },
    ])
  })
})

describe('YAML', () => {
  const tags = (source) => outcome(P.many(text('--tag')), { 'f.yaml': source })
  it('keeps keys as written', () =>
    expect(outcome(P.option('--x', P.json()), { 'f.yaml': 'x: { 1.10: a, 007: b }' })).toEqual({
      '1.10': 'a',
      '007': 'b',
    }))
  it.each([
    '!keep.txt',
    '!env X',
    '&pass',
    '**/*.py',
    '*.py',
    '@scope/name',
    '!**/a',
    '{a,b}/*.js',
  ])('says to quote %s', (item) =>
    expect(tags(`tag:\n  - a\n  - ${item}\n`)).toMatch(
      /^error: cannot read f.yaml:3: .*put it in quotes/,
    ),
  )
  it('minds a tag only where an option reads it', () => {
    expect(tags('other: !env X\ntag: [!!str 1]')).toEqual(['1'])
    expect(outcome(P.option('--x', P.json()), { 'f.yaml': 'x:\n  a: [!b c]' })).toContain(
      'f.yaml:2',
    )
    expect(outcome(orNull(text('--db.host')), { 'f.yaml': 'db: !include db.yaml' })).toContain(
      'f.yaml:1',
    )
  })
  eachCase([
    P.many(text('--tag')),
    P.optionList('--tag', P.string()),
    P.option('--tag', P.list(P.string())),
  ])('skips a blank item, and a closing ---', (parser) =>
    expect(outcome(parser, { 'f.yaml': '---\ntag:\n  - a\n  -\n  - b\n---\n' })).toEqual([
      'a',
      'b',
    ]),
  )
})

describe('a .env file', () => {
  const a = text('-a', { env: 'A' })
  const read = (source) => outcome(a, { '.env': source })
  it.each([
    'OTHER="{\\"k\\":1}"',
    'export A',
    'set -a',
    'OTHER="open',
    'source x',
    'OTHER="{\\"k\\":\nA=no\n}"',
  ])('may hold the line %j', (line) => {
    expect(read(`${line}\nA="1"`)).toBe('1')
    expect(read(`A=1\n${line}`)).toBe('1')
  })
  it.each([
    ['A="{\\"k\\":1}"', 'text follows the closing quote'],
    ["A='x", 'never closed'],
    ['A: 1', 'expected NAME=value'],
    ['set A=1', 'expected NAME=value'],
    ['A\u00a0=1', 'no-break space'],
  ])('may not hold %j for a variable that is read', (line, cause) =>
    expect(read(`B=1\n${line}`)).toMatch(RegExp(`.env:2: .*${cause}`)),
  )
  it.each([
    ['A=80\t# web', '80'],
    ['A="C:\\Users\\nina"', 'C:\\Users\\nina'],
    ['A="C:\\\\new"', 'C:\\new'],
    ['A=".\\node_modules"', '.\\node_modules'],
    ['A="one\\ntwo"', 'one\ntwo'],
    ['A=voilà', 'voilà'],
    ["A='C:\\dir\\'", 'C:\\dir\\'],
    ["A='p#$B'", 'p#$B'],
  ])('reads %j', (line, value) =>
    expect([read(line), warnings(a, { '.env': line })]).toEqual([value, []]),
  )
  it.each([
    ['A=hunter#2', 'hunter'],
    ['A=${hunter}/y', '${hunter}/y'],
    ['A="$hunter"', '$hunter'],
  ])('warns of %j, and shows none of it', (line, value) => {
    const { result, warnings } = told(a, { '.env': `B${line}\n${line}` })
    expect([result.right, warnings]).toMatchObject([
      value,
      [{ origin: { name: 'A', file: '.env', line: 2 } }],
    ])
    expect(JSON.stringify(warnings)).not.toContain('hunter')
  })
})

it("withholds a reader's message where it blames the line of a short secret", () => {
  const pin = text('--pin', { secret: true })
  expect(outcome(pin, { 'f.toml': 'other = 1\npin = ab' })).toContain('it could quote pin')
  expect(outcome(pin, { 'f.toml': 'other = ab\n\npin = 1' })).toMatch(/f\.toml:1: (?!the reason)/)
})
