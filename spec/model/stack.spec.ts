// The stack of sources, on random grammars and random layers.
import fc from 'fast-check'
import { stringify as toToml } from 'smol-toml'
import { stringify as toYaml } from 'yaml'
import * as P from 'argweave'
import { explain } from 'argweave/inspect'
import { toml } from 'argweave/toml'
import { yaml } from 'argweave/yaml'
import { memoryFiles } from 'argweave/harness'
import { range } from '../support/run'
import { build } from './build'
import { edited } from './grammar'
import { mutated, settingsFor } from './lines'
import { forGrammars, outcome } from './harness'
import { reference } from './reference'

const WRITERS = { json: JSON.stringify, toml: toToml, yaml: toYaml }
const toDotEnv = (variables) =>
  Object.entries(variables)
    .map(([name, text]) => `${name}='${text}'\n`)
    .join('')

/** Gives every plain option a variable and a key, makes some of them settings, and some repeats merge. */
const withMoreSources = (grammar) => {
  let id = 0
  const sources = () => ({ env: `W${++id}`, config: `k.w${id}` })
  return edited(grammar, (g) => {
    if (g.t === 'of')
      return g.value % 2
        ? g
        : { t: 'setting', names: [`k.s${++id}`], config: `k.s${id}`, type: 'integer' }
    if (g.t === 'repeat' && g.inner.t === 'option' && !g.inner.bare)
      return { ...g, inner: { ...g.inner, merge: id % 2 ? 'append' : 'prepend' } }
    return ['option', 'flagAs', 'flag'].includes(g.t) ? { ...g, ...sources() } : g
  })
}

it('run agrees with a slow reading of the rules, on random layers', () => {
  const tally = forGrammars(
    { edit: withMoreSources },
    150,
    ({ grammar, parser, lines, random, note }) => {
      for (const line of [[], [], ...lines]) {
        const draw = () => settingsFor(grammar, { ...random, oneIn: (n) => random.oneIn(n * 3) })
        const dotEnvs = range(2).map((n) => [`env${n}`, { variables: draw().env }])
        const configs = range(3).map((n) => [
          `rc${n}.${random.pick(Object.keys(WRITERS))}`,
          { keys: draw().config.k },
        ])
        const files = memoryFiles(
          Object.fromEntries([
            ...dotEnvs.map(([name, { variables }]) => [name, toDotEnv(variables)]),
            ...configs.map(([name, { keys }]) => [name, WRITERS[name.split('.')[1]]({ k: keys })]),
          ]),
        )
        const weakestFirst = (layers) => layers.map(([name]) => name).toReversed()
        const file = P.configFile('--zz', { layers: weakestFirst(configs), formats: [toml, yaml] })
        const [argv, settings] = [random.oneIn(3) ? mutated(line, grammar, random) : line, draw()]
        const given = range(2).map((n) => [`layer${n}`, { keys: draw().config.k }])
        const { left, right } = explain(P.apSecond(parser)(file), argv, {
          ...settings,
          layers: given.map(([name, { keys }]) => ({ name, data: { k: keys } })).toReversed(),
          files,
          envFiles: weakestFirst(dotEnvs),
        }).result
        const layers = [...dotEnvs, ...configs, ...given].map(([, layer]) => layer)
        const expected = reference(grammar, argv, { ...settings, layers })
        note(expected.exit ?? 'accepted')
        expect({ argv, layers, ...(left ? { exit: left._tag } : { value: right }) }).toEqual({
          argv,
          layers,
          ...expected,
        })
      }
    },
  )
  expect(tally.accepted).toBeGreaterThan(tally.Errors / 3)
})

it('the same data gives the same value in every format, and the strongest layer decides', () => {
  const parser = (layers) =>
    P.withSources({ env: 'APP_', config: true })(
      P.apSecond(
        P.struct({
          name: P.orUndefined(P.option(['--name', '--title'], P.string())),
          version: P.orUndefined(P.option('--db.version', P.string())),
          port: P.orUndefined(P.option('--port', P.integer())),
          color: P.orUndefined(P.flag('--color', { negatable: true })),
          level: P.orUndefined(P.count('--level')),
        }),
      )(P.configFile('--config', { layers, formats: [toml, yaml] })),
    )
  // Each field is its value, its keys, and the text that stands for it in all four formats.
  const field = (values, keys, write = String) =>
    fc
      .tuple(values, fc.constantFrom(...keys))
      .map(([value, key]) => ({ value, key, text: write(value, key) }))
  const data = fc.record(
    {
      name: field(
        fc.stringMatching(/^[a-z!*#&: é]{1,6}$/),
        ['name', 'title'],
        (text) => `"${text}"`,
      ),
      version: field(fc.constantFrom('3.10', '1.0', '2', '1e3', '-0.50'), ['db.version']),
      port: field(fc.nat(), ['port']),
      color: field(fc.boolean(), ['color', 'no-color'], (on, key) =>
        String(on === (key === 'color')),
      ),
      level: field(fc.nat(1), ['level'], (n) => String(n === 1)),
    },
    { requiredKeys: [] },
  )
  const lines = (fields, line) => Object.values(fields).map(line)
  const WRITE = {
    json: (fields) => `{${lines(fields, ({ key, text }) => `"${key}": ${text}`).join()}}`,
    toml: (fields) => lines(fields, ({ key, text }) => `${key} = ${text}`).join('\n'),
    yaml: (fields) => lines(fields, ({ key, text }) => `${key}: ${text}`).join('\n'),
    env: (fields) =>
      lines(fields, ({ key, text }) => `APP_${key.toUpperCase().replace(/\W/, '_')}=${text}`).join(
        '\n',
      ),
  }
  const layer = fc.record({ fields: data, format: fc.constantFrom(...Object.keys(WRITE)) })
  fc.assert(
    fc.property(fc.array(layer, { maxLength: 5 }), (all) => {
      const named = all.map((each, n) => ({ ...each, name: `${n}.${each.format}` }))
      const [configs, dotEnvs] = [false, true].map((isEnv) =>
        named.filter(({ format }) => (format === 'env') === isEnv),
      )
      const files = memoryFiles(
        Object.fromEntries(named.map(({ name, format, fields }) => [name, WRITE[format](fields)])),
      )
      const namesOf = (some) => some.map(({ name }) => name)
      const { result } = explain(parser(namesOf(configs)), [], {
        files,
        envFiles: namesOf(dotEnvs),
      })
      const winners = Object.entries(
        Object.assign({}, ...[...configs, ...dotEnvs].map(({ fields }) => fields)),
      )
      expect(result.right).toEqual(
        Object.fromEntries(winners.map(([name, { value }]) => [name, value])),
      )
    }),
  )
})

it('run agrees with a slow reading of the rules, on files that extend others and have profiles', () => {
  const tally = forGrammars(
    { edit: withMoreSources },
    80,
    ({ grammar, parser, lines, random, note }) => {
      for (const line of [[], ...lines.slice(0, 4)]) {
        const keys = () =>
          settingsFor(grammar, { ...random, oneIn: (n) => random.oneIn(n * 3) }).config.k
        // A file extends only later ones, so there is no cycle.
        const all = range(5).map((n) => ({
          name: `rc${n}`,
          bases: range(5)
            .filter((other) => other > n && random.oneIn(2))
            .sort(() => random.below(3) - 1),
          top: keys(),
          prod: random.oneIn(2) ? keys() : undefined,
        }))
        const written = ({ bases, top, prod }) =>
          JSON.stringify({
            extends: bases.map((n) => `rc${n}`),
            k: top,
            env: { prod: prod && { k: prod } },
          })
        const withBases = (file) => [
          file,
          ...file.bases.toReversed().flatMap((n) => withBases(all[n])),
        ]
        const [isOff, isProd] = [random.oneIn(6), random.oneIn(2)]
        const read = isOff ? [] : [...new Set([all[0], all[1]].flatMap(withBases))]
        const profiles = isProd ? read.flatMap(({ prod }) => prod ?? []) : []
        const layers = [...profiles, ...read.map(({ top }) => top)].map((each) => ({ keys: each }))
        const file = P.configFile('--zz', {
          defaults: ['rc0'],
          layers: ['rc1'],
          negatable: true,
          extends: { key: 'extends' },
          profiles: { key: 'env', chosenBy: P.orUndefined(P.variable('STAGE', P.string())) },
        })
        const settings = { env: isProd ? { STAGE: 'prod' } : {}, config: { k: {} } }
        const files = memoryFiles(Object.fromEntries(all.map((each) => [each.name, written(each)])))
        const { left, right } = P.run(
          P.apSecond(parser)(file),
          [...(isOff ? ['--no-zz'] : []), ...line],
          { ...settings, files },
        )
        const expected =
          isProd && !isOff && !profiles.length
            ? { exit: 'Errors' }
            : reference(grammar, line, { ...settings, layers })
        note(expected.exit ?? 'accepted')
        expect({ line, layers, ...(left ? { exit: left._tag } : { value: right }) }).toEqual({
          line,
          layers,
          ...expected,
        })
      }
    },
  )
  expect(tally.accepted).toBeGreaterThan(tally.Errors)
})

it('with merge inside a repeated group, a source gives a round of its own in both readings', () => {
  const tag = { t: 'option', names: ['-t'], type: 'string', env: 'T', merge: 'append' }
  const many = (inner) => ({ t: 'repeat', inner, min: 0, max: Infinity })
  const grammar = many({ t: 'tuple', parts: [{ t: 'flag', names: ['-v'] }, many(tag)] })
  const [argv, settings] = [['-v', '-t', 'b'], { env: { T: 'a' }, config: { k: {} } }]
  const value = [
    [false, ['a']],
    [true, ['b']],
  ]
  expect([reference(grammar, argv, settings), outcome(build(grammar), argv, settings)]).toEqual([
    { value },
    { value },
  ])
})

it('a round beyond max is not checked in either reading', () => {
  const n = {
    t: 'option',
    names: ['-n'],
    type: 'integer',
    env: 'N',
    config: 'k.n',
    merge: 'prepend',
  }
  const once = { t: 'repeat', inner: { t: 'tuple', parts: [n] }, min: 0, max: 1 }
  const grammar = { t: 'oneOf', parts: [once, { t: 'of', value: 3 }] }
  const settings = { env: { N: '1' }, config: { k: { n: 'bad' } } }
  expect([reference(grammar, [], settings), outcome(build(grammar), [], settings)]).toEqual([
    { value: 3 },
    { value: 3 },
  ])
})
