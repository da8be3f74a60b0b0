import Ajv from 'ajv/dist/2020'
import fc from 'fast-check'
import * as P from 'argweave'
import { configSchema } from 'argweave/inspect'
import { eachCase } from '../../support/cases'
import { runs } from '../../support/run'

const validator = (parser) => new Ajv({ strict: true }).compile(configSchema(parser))
const keyed = (type, options?) => P.option('--x', type, { config: 'a.x', ...options })
const accepts = (parser, config) => P.run(parser, [], { config })._tag === 'Right'

const SMALL = P.integer({ min: 1, max: 9 })
const TYPES = [
  P.string(),
  P.boolean(),
  P.integer(),
  SMALL,
  P.bigint(),
  P.number({ min: -1, max: 2.5 }),
  P.choice(['red', '1', 'true']),
  P.choice(['Red'], { ignoreCase: true }),
  P.date(),
  P.duration(),
  P.bytes(),
  P.path(),
  P.url(),
  P.json(),
  P.list(SMALL),
  P.keyValue(SMALL),
  P.list(P.keyValue(P.string())),
]
const SHAPES = [
  keyed,
  (type) => P.many(keyed(type)),
  (type) => P.optionList('--x', type, { config: 'a.x', min: 0, max: 3 }),
  (type) => P.many(P.optionList('--x', type, { config: 'a.x' })),
  (type) => P.optionTuple('--x', [type, SMALL], { config: 'a.x' }),
  (type) => P.argument('X', type, { config: 'a.x' }),
  () => P.flag('--x', { config: 'a.x' }),
  () => P.count('--x', { config: 'a.x' }),
]
const scalar = fc.constantFrom(
  null,
  true,
  false,
  0,
  1,
  2,
  9,
  10,
  -1,
  1.5,
  2026,
  20261221,
  1e21,
  '',
  '3',
  '+3',
  '0x3',
  '1_0',
  '.5',
  '1e0',
  'red',
  'RED',
  'Yes',
  'k=3',
  '1,2',
  '5s',
  '1kB',
  '2026-12-21',
  'https://example.org',
  '{}',
)
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: scalar, weight: 3 },
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom('k', 'l'), tie('value'), { noNullPrototype: true }),
  ),
}))

it('accepts every config that run does', () => {
  let accepted = 0
  for (const parser of SHAPES.flatMap((shape) => TYPES.map((type) => shape(type)))) {
    const isValid = validator(parser)
    fc.assert(
      fc.property(value, fc.boolean(), (x, isDotted) => {
        const config = isDotted ? { 'a.x': x } : { a: { x } }
        if (!accepts(parser, config)) return
        accepted++
        if (!isValid(config)) throw new Error(`refused by ${JSON.stringify(configSchema(parser))}`)
      }),
      runs(60),
    )
  }
  expect(accepted).toBeGreaterThan(runs(1000).numRuns)
})

eachCase([
  [SMALL, fc.oneof(fc.integer({ min: -3, max: 12 }), fc.constantFrom(1.5, true, 'x', [1], {}))],
  [
    P.number({ min: 0, max: 1 }),
    fc.oneof(fc.double({ min: -1, max: 2, noNaN: true }), fc.constantFrom(false, 'x', [0])),
  ],
  [P.choice(['red', 'blue']), fc.constantFrom('red', 'blue', 'RED', 'green', 1, ['red'])],
  [P.boolean(), fc.constantFrom(true, 'no', 1, 2, 'maybe', {})],
  [P.list(SMALL), fc.array(fc.integer({ min: 0, max: 10 }), { minLength: 1, maxLength: 3 })],
])('refuses wrong types, bounds and choices just where run does', (type, values) => {
  const isValid = validator(keyed(type))
  const verdicts = fc.sample(values, 80).map((x) => {
    expect([x, isValid({ a: { x } })]).toEqual([x, accepts(keyed(type), { a: { x } })])
    return isValid({ a: { x } })
  })
  expect(new Set(verdicts).size).toBe(2)
})

it('has descriptions and defaults as a file would hold them, and no secret', () => {
  const parser = P.tuple(
    P.option('--wait', P.duration(), { config: 'wait', help: 'How long', default: 5000 }),
    P.option('--jobs', SMALL, { config: 'jobs', default: 4 }),
    P.option('--token', P.string(), { config: 'token', secret: true, default: 'hunter2' }),
  )
  expect(configSchema(parser).properties).toMatchObject({
    wait: { description: 'How long', default: '5s' },
    jobs: { default: 4, anyOf: [{ type: 'integer', minimum: 1, maximum: 9 }, {}, {}] },
  })
  expect(JSON.stringify(configSchema(parser))).not.toContain('hunter2')
})

it('knows derived keys in each spelling, and refuses others only where run does', () => {
  const make = (unknownKeys) =>
    P.tuple(
      P.configFile('--config', { unknownKeys }),
      P.withSources({ config: true })(P.command('serve', P.option('--max-age', SMALL))),
    )
  const [open, closed] = [validator(make('ignore')), validator(make('error'))]
  for (const key of ['max-age', 'maxAge', 'max_age'])
    expect([3, 30].map((age) => closed({ $schema: 'x', serve: { [key]: age } }))).toEqual([
      true,
      false,
    ])
  expect([open, closed].map((isValid) => isValid({ serve: { typo: 1 } }))).toEqual([true, false])
})

it('grows by the same for each repeat around an option', () => {
  const sizeAt = (depth) => {
    const option = P.option('--name', P.string(), { config: 'name' })
    return JSON.stringify(configSchema(Array.from({ length: depth }).reduce(P.many, option))).length
  }
  expect(sizeAt(12) - sizeAt(8)).toBe(sizeAt(8) - sizeAt(4))
})
