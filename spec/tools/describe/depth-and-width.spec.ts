// The tools, on programs that are deep, wide or endless.
import Ajv from 'ajv/dist/2020'
import * as P from 'argweave'
import { breakingChanges, check, configSchema, describe as described } from 'argweave/inspect'
import { manPage, markdown } from 'argweave/manual'
import { int, range } from '../../support/run'
import { itAtScale } from '../../support/scale'

const closed = (parser) =>
  P.withSources({ config: true })(P.tuple(P.configFile('-c', { unknownKeys: 'error' }), parser))
const deep = (levels) =>
  closed(range(levels).reduce((inner, n) => P.command(`sub-level${n}`, inner), int('--max-size')))
const sizeOf = (parser) => JSON.stringify(configSchema(parser)).length

describe('a schema', () => {
  it('grows gently with depth, and in step with width', () => {
    const wide = (count) =>
      closed(
        P.oneOf(
          ...range(count).map((n) =>
            P.command(`get-${n}`, P.tuple(int('--max-size'), P.flag('--dry-run'))),
          ),
        ),
      )
    expect(sizeOf(deep(6))).toBeLessThan(8000)
    expect(sizeOf(deep(12))).toBeLessThan(3 * sizeOf(deep(6)))
    expect(sizeOf(wide(200))).toBeLessThan(11 * sizeOf(wide(20)))
  })
  it('accepts every spelling that run reads, with its dots anywhere', () => {
    const parser = deep(4)
    const isValid = new Ajv({ strict: true }).compile(configSchema(parser))
    const line = range(4).map((n) => `sub-level${3 - n}`)
    for (const cuts of range(16))
      for (const spell of [
        String,
        (step) => step.replace('-', '_'),
        (step) => step.replace(/-(.)/, (_, letter) => letter.toUpperCase()),
      ]) {
        const keys = [...line, 'max-size']
          .map((step, n) => spell(step) + (n === 4 ? '' : (cuts >> n) & 1 ? ' ' : '.'))
          .join('')
          .split(' ')
        const holding = (value) => keys.reduceRight((inner, key) => ({ [key]: inner }), value)
        expect([
          keys,
          P.run(parser, line, { config: holding(5) }).right[1],
          isValid(holding(5)),
        ]).toEqual([keys, 5, true])
        const isChecked = keys.every((key) => key.split('.').length < 4)
        expect([keys, isValid(holding('x'))]).toEqual([keys, !isChecked])
      }
  })
  it('refers to a value that many keys have, and accepts the flat keys of a map', () => {
    const parser = closed(
      P.tuple(
        P.optionMap('--env', P.string()),
        ...range(12).map((n) => int(`--a-${n}/~%`, { help: `${n}` })),
      ),
    )
    const schema = configSchema(parser)
    expect(schema.properties['a-3/~%']).toEqual({ description: '3', $ref: '#/$defs/value0' })
    const isValid = new Ajv({ strict: true }).compile(schema)
    expect([{ 'a_3/~%': 1, 'env.a': 'x' }, { 'a_3/~%': 'x' }].map((each) => isValid(each))).toEqual(
      [true, false],
    )
  })
})

itAtScale('each tool says so when a limit leaves commands out', () => {
  const flags = P.tuple(...range(2000).map((n) => P.flag(`--f${n}`, { hidden: true })))
  const endless = () =>
    P.tuple(
      flags,
      P.oneOf(
        P.command('a', () => endless()),
        P.command('b', () => endless()),
      ),
    )
  const [parser, limit] = [endless(), /more than 100000 options/]
  const description = described(parser)
  for (const text of [
    check(parser)[0].message,
    description.incomplete,
    breakingChanges(description, description)[0].message,
    configSchema(parser).title,
    markdown(parser),
  ])
    expect(text).toMatch(limit)
  expect(manPage(parser)).toContain('leaves commands out')
})
