import Ajv from 'ajv/dist/2020'
import fc from 'fast-check'
import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { memoryFiles } from 'argweave/harness'
import {
  breakingChanges,
  check,
  configSchema,
  describe as described,
  unparse,
} from 'argweave/inspect'
import { markdown } from 'argweave/manual'
import { validArgv } from 'argweave/testing'
import * as V from 'argweave/value'
import { eachCase } from '../../support/cases'
import { questionFor } from '../../../lib/effects/prompt/question'
import { outcome } from '../../support/layers'
import { errorsOf, operands, textOf, valueOf } from '../../support/run'

const even = V.filter((n) => n % 2 === 0, 'an even number')(P.integer())
const pattern = V.tryMap((word) => new RegExp(word))(P.string())
const jobs = V.oneOf(
  P.choice(['auto'], { help: { auto: 'One for each core' } }),
  P.integer({ min: 1 }),
)
const octal = V.imap(
  (word) => parseInt(word, 8),
  (n) => n.toString(8),
)(P.string())
const x = (value, more?) => P.option('--x', value, more)
const offers = (value, word, settings?) =>
  complete(x(value), ['--x', word], settings).map((each) => each.word)

eachCase([
  [even, '4', 4],
  [pattern, 'a+', /a+/],
  [jobs, 'auto', 'auto'],
  [jobs, '3', 3],
  [octal, '755', 493],
  [V.refine((word) => P.right(word.length))(P.string()), 'abc', 3],
  [V.oneOf(P.integer(), P.string()), '1', 1],
])('reads a word', (value, word, a) => expect(valueOf(x(value), ['--x', word])).toEqual(a))

eachCase([
  [even, '3', '--x needs an even number, not "3"'],
  [pattern, '(', 'for --x: Invalid regular expression'],
  [jobs, '0', '--x needs auto or a whole number of at least 1, not "0"'],
  [jobs, 'atuo', 'did you mean auto?'],
  [jobs, '1,5', 'no comma'],
  [
    V.oneOf(P.choice(['a', 'b']), V.oneOf(even, P.choice(['c']))),
    '1',
    'needs a, b, an even number or c',
  ],
  [V.oneOf(P.integer(), P.path({ exists: true })), 'none', 'it does not exist'],
  [P.list(even), '2,3', 'item 2 needs an even number'],
  [P.list(jobs), 'x', 'item 1 needs auto or a whole number'],
])('refuses a word with one error', (value, word, message) => {
  const settings = { files: memoryFiles({}) }
  expect(errorsOf(x(value), ['--x', word], settings)).toHaveLength(1)
  expect(textOf(x(value), ['--x', word], settings)).toContain(message)
})

it('has its refusal translated', () =>
  expect(textOf(x(jobs), '--x 0', {}, { messages: { wholeNumber: () => 'un entier' } })).toContain(
    'auto or un entier',
  ))

describe('works wherever a plain value does', () => {
  it('inside others', () =>
    expect(
      valueOf(
        P.tuple(x(P.keyValue(jobs)), P.optionTuple('-t', [even, jobs]), P.optionMap('--m', octal)),
        '--x k=auto -t 2 3 --m.a=10',
      ),
    ).toEqual([['k', 'auto'], [2, 3], { a: 8 }]))
  it('from a variable, and from the scalars, arrays and tables of a config', () => {
    const count = V.map((items) => items.length)
    expect(outcome(x(jobs), { '.env': 'APP_X=auto' })).toBe('auto')
    expect(outcome(x(even), { 'a.yaml': 'x: 1e3' })).toBe(1000)
    expect(outcome(x(count(P.list(P.string()))), { 'a.yaml': 'x: [a, b]' })).toBe(2)
    expect(
      outcome(x(V.oneOf(P.choice(['all']), P.list(P.string()))), { 'a.yaml': 'x: [3.10, null]' }),
    ).toEqual(['3.10'])
    expect(outcome(x(V.map(({ a }) => a)(P.json())), { 'a.yaml': 'x: { a: 1 }' })).toBe(1)
    expect(outcome(x(V.oneOf(jobs, P.string()), { bare: 'bare' }), { 'a.yaml': 'x: true' })).toBe(
      'bare',
    )
  })
  it('as a secret', () => {
    const quoting = V.refine((word) => P.left(`bad ${word}`))(P.string())
    for (const value of [pattern, P.list(quoting), V.oneOf(P.integer(), P.list(quoting))])
      expect(JSON.stringify(P.run(x(value, { secret: true }), ['--x', 'hunter2(,b']))).toMatch(
        /^(?!.*hunter2).*InvalidValue/,
      )
  })
  it('as an optional value', () =>
    expect(
      ['--x 2', '--x 3'].map((line) =>
        valueOf(P.tuple(x(even, { bare: 0, greedy: 'ifValid' }), operands), line),
      ),
    ).toEqual([
      [2, []],
      [0, ['3']],
    ]))
  it('with ~ and cwd, in a default too', () => {
    const script = V.filter((file) => file.endsWith('.js'), 'a script')(P.path())
    const settings = { home: '/h', cwd: '/w' }
    expect(valueOf(x(script), '--x a.js', settings)).toBe('/w/a.js')
    expect(valueOf(x(script, { default: '~/a.js' }), '', settings)).toBe('/h/a.js')
    const either = V.oneOf(P.choice(['none']), P.path())
    expect(
      ['none', 'a'].map((word) => valueOf(x(either, { default: word }), '', settings)),
    ).toEqual(['none', '/w/a'])
  })
  it('at a prompt, which lists the choices only if they are all', () =>
    expect(
      [jobs, V.oneOf(P.choice(['a']), P.choice([1]))].map(
        (value) => questionFor(x(value), { parser: x(value), argv: [], settings: {} }).kind,
      ),
    ).toEqual(['text', 'list']))
})

describe('is known to', () => {
  it('help and the manual, which show a default only if it has a word', () => {
    for (const page of [P.helpText(x(jobs)), markdown(x(jobs)).replaceAll('\\', '')])
      expect(page).toMatch(/--x auto\|N[^]*auto: One for each core/)
    expect(P.helpText(x(V.oneOf(P.choice(['a']), P.integer())))).toContain('[choices: a, N]')
    expect(P.helpText(x(octal, { default: 493 }))).toContain('[default: 755]')
    expect(
      P.helpText(x(V.map((word) => parseInt(word, 8))(P.string()), { default: 493 })),
    ).not.toContain('default')
  })
  it('completion', () => {
    const files = memoryFiles({ 'nice.txt': '' })
    expect(offers(V.oneOf(P.choice(['none']), V.map(String)(P.path())), 'n', { files })).toEqual([
      'none',
      'nice.txt',
    ])
    expect(offers(P.list(jobs), '1,')).toEqual(['1,auto'])
    expect(offers(V.filter((word) => word !== 'b', 'no b')(P.choice(['a', 'b'])), '')).toEqual([
      'a',
    ])
  })
  it('check', () => {
    const picky = V.filter((word) => word !== 'b', 'no b')(P.choice(['a', 'b']))
    for (const value of [picky, P.list(picky), V.oneOf(picky, P.integer())])
      expect(check(x(value))).toMatchObject([
        { message: 'help shows the choice b for --x, which its value refuses' },
      ])
    const shadowed = (value) =>
      check(P.oneOf(P.argument('A', value), P.argument('B', P.integer()))).length
    expect([octal, pattern, V.oneOf(jobs, P.string())].map(shadowed)).toEqual([1, 0, 1])
  })
  it('configSchema', () => {
    const isValid = new Ajv({ strict: true }).compile(configSchema(x(jobs, { config: 'x' })))
    expect(['auto', 2, 0, 'x'].map((each) => isValid({ x: each }))).toEqual([
      true,
      true,
      false,
      false,
    ])
    expect(configSchema(x(octal, { config: 'x', default: 493 })).properties.x.default).toBe('755')
  })
  eachCase([
    [P.integer(), even, ['--x has a new check on its value']],
    [even, P.integer(), []],
    [P.integer({ min: 1 }), jobs, []],
    [jobs, P.integer({ min: 1 }), ['--x no longer reads auto as it did']],
    [
      jobs,
      V.oneOf(P.choice(['auto']), P.integer({ min: 2 })),
      ['--x no longer takes numbers below 2'],
    ],
    [P.integer(), V.oneOf(P.string(), P.integer()), ['--x no longer reads 1 as it did']],
    [P.duration(), P.duration({ max: 5000 }), ['--x no longer takes numbers above 5s']],
    [
      P.duration({ unit: 's' }),
      P.duration({ unit: 'ms' }),
      ['--x no longer reads a bare number as s'],
    ],
    [P.url(), P.url({ protocols: ['https'] }), ['--x now takes only URLs of https']],
  ])('breakingChanges', (before, after, messages) =>
    expect(
      breakingChanges(JSON.parse(JSON.stringify(described(x(before)))), described(x(after))).map(
        ({ message }) => message,
      ),
    ).toEqual(messages),
  )
  it('unparse and the generators', () => {
    for (const value of [even, jobs, V.oneOf(P.duration(), P.bytes()), P.list(jobs)]) {
      const lines = fc.sample(validArgv(x(value)), 30)
      const again = lines.map((argv) =>
        valueOf(x(value), unparse(x(value), valueOf(x(value), argv)).right),
      )
      expect(again).toEqual(lines.map((argv) => valueOf(x(value), argv)))
    }
    expect(unparse(x(octal), 493).right).toEqual(['--x=755'])
    expect(unparse(x(V.map((n) => n + 1)(P.integer())), 2)._tag).toBe('Left')
  })
})

it.each([() => V.map(String)(P.integer), () => V.oneOf(), () => V.oneOf(P.string, P.integer())])(
  'a wrong call is an InvalidGrammar: %s',
  (make) => expect(errorsOf(x(make()), '--x 1')).toMatchObject([{ _tag: 'InvalidGrammar' }]),
)

it('keeps the laws of Functor and Alt', () => {
  const [{ map, alt }, f, g] = [V.Alt, (a) => [a], (a) => ({ a })]
  const values = fc.constantFrom(even, jobs, octal, P.boolean(), P.list(P.integer()))
  const outcomes = fc
    .sample(fc.tuple(values, values, values, fc.constantFrom('1', '2', 'auto', 'no', '1,2')), 200)
    .flatMap(([a, b, c, word]) =>
      [
        [V.Functor.map(a, (same) => same), a],
        [map(map(a, f), g), map(a, (each) => g(f(each)))],
        [
          alt(
            alt(a, () => b),
            () => c,
          ),
          alt(a, () => alt(b, () => c)),
        ],
        [
          map(
            alt(a, () => b),
            f,
          ),
          alt(map(a, f), () => map(b, f)),
        ],
      ].map((sides) => {
        const [one, other] = sides.map((value) => value.decode(word).right)
        expect(one).toEqual(other)
        return one !== undefined
      }),
    )
  expect(outcomes.filter(Boolean).length).toBeGreaterThan(outcomes.length / 3)
})
