import fc from 'fast-check'
import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { invalidArgv, validArgv } from 'argweave/testing'
import { eachCase } from '../../support/cases'
import { int, notingReads, operand, text, valueOf } from '../../support/run'

const contents = {
  'app.json': '{ "port": 1, "env": { "dev": { "port": 2 }, "bad": { "port": "x" } } }',
  'conf/ci.json': '{ "env": { "ci": { "port": 3 } } }',
  'broken.json': '{',
  'notes.txt': '{}',
  'tool.js': '{}',
  'node_modules/a.json': '{}',
}
const files = memoryFiles(contents)
const profile = P.orUndefined(text('--profile'))
const port = int('--port', { config: 'port', default: 0 })
const configOf = (chosenBy = profile, options = {}) =>
  P.configFile('--config', {
    defaults: ['app.json'],
    profiles: { key: 'env', chosenBy, ...options },
  })
const config = configOf()
const app = P.struct({ config, profile, port })

const linesOf = (parser, options) => fc.sample(fc.noBias(validArgv(parser, options)), 600)
/** Each file and profile that the lines give, all of which must be accepted. */
const pairsIn = (parser, options) => {
  const values = linesOf(parser, options).map((argv) => valueOf(parser, argv, options.settings))
  return [...new Set(values.map(({ config, profile }) => `${config.value} ${profile}`))].sort()
}

describe('validArgv, with a configFile', () => {
  const PAIRS = [
    'app.json bad',
    'app.json dev',
    'app.json undefined',
    'conf/ci.json ci',
    'conf/ci.json undefined',
  ]
  eachCase([app, P.command('run', app), P.apSecond(P.command('run', app))(operand())])(
    'draws each file, with each of its own profiles',
    (parser) => expect(pairsIn(parser, { settings: { files } })).toEqual(PAIRS),
  )

  it('often names both', () => {
    const lines = linesOf(P.tuple(config, port), { settings: { files } }).map(String)
    expect(
      lines.filter((line) => /--config/.test(line) && /--profile/.test(line)).length,
    ).toBeGreaterThan(40)
  })

  it('reads no file that is code, of another kind or in node_modules', () => {
    const noted = notingReads(files)
    linesOf(app, { settings: { files: noted } })
    expect([...new Set(noted.reads)].sort()).toEqual(['app.json', 'broken.json', 'conf/ci.json'])
  })

  it('leaves both options out where there are no files', () =>
    expect(pairsIn(app, { settings: {} })).toEqual(['undefined undefined']))

  it('takes any name where profiles are optional', () => {
    const parser = P.struct({ config: configOf(profile, { optional: true }), profile })
    expect(pairsIn(parser, { settings: {} }).length).toBeGreaterThan(3)
    expect(pairsIn(parser, { settings: { files } })).toContain('app.json other')
  })

  it('prefers the words that are given for the option', () =>
    expect(
      pairsIn(app, {
        settings: { files },
        words: { '--config': ['tool.js'], '--profile': ['dev'] },
      }),
    ).toEqual(['app.json dev', 'app.json undefined', 'tool.js undefined']))

  it('says what is missing if a profile is required, and there is none', () =>
    expect(() => validArgv(configOf(text('--profile')))).toThrow('missing --profile'))

  const other = P.flagAs('--other', 0)
  eachCase([
    P.tuple(config, port),
    P.tuple(P.oneOf(config, other), int('--port', { config: 'port' })),
    P.tuple(configOf(P.orUndefined(operand())), port),
    P.tuple(
      configOf(P.orUndefined(P.oneOf(P.flagAs('--dev', 'dev'), P.flagAs('--bad', 'bad')))),
      port,
    ),
    P.tuple(configOf(P.requires(other)(profile)), P.orUndefined(other), port),
    P.tuple(P.many(P.tuple(config, other)), port),
  ])('judges each line by the config that this line gets', (parser) => {
    const options = { settings: { files } }
    const tags = (lines) => new Set(lines.map((argv) => P.run(parser, argv, { files })._tag))
    expect(tags(linesOf(parser, options))).toEqual(new Set(['Right']))
    expect(tags(fc.sample(invalidArgv(parser, options), 30))).toEqual(new Set(['Left']))
  })
})
