import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Ajv from 'ajv/dist/2020'
import fc from 'fast-check'
import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { memoryFiles } from 'argweave/harness'
import {
  breakingChanges,
  check,
  configSchema,
  describe as describeGrammar,
  explain,
  unparse,
} from 'argweave/inspect'
import { manPage, manPages, markdown } from 'argweave/manual'
import { invalidArgv, respellings, validArgv } from 'argweave/testing'
import * as V from 'argweave/value'
import { root } from '../support/root'
import { range, runs } from '../support/run'
import { anyGrammar, WORDS } from './everything'
import { dice } from './grammar'
import { checkOffers } from './offers'

it('the random grammars draw on every export and key', () => {
  const used = new Set()
  const noting = (name, member) =>
    typeof member !== 'function'
      ? member
      : (...args) => {
          // The keys of a struct or a variant are the user's own.
          const records =
            name === 'struct' || name === 'variant' ? [] : args.filter((arg) => !arg?._tag)
          for (const record of records.flatMap((arg) => [arg, arg?.extends, arg?.profiles]))
            Object.keys(Object(record)).forEach((key) => used.add(key))
          used.add(`${name}()`)
          return member(...args)
        }
  const spy = (module, prefix) =>
    new Proxy(
      {},
      {
        get: (_, name) => (
          typeof module[name] !== 'function' && used.add(`${prefix}${name}()`),
          noting(prefix + name, module[name])
        ),
      },
    )
  range(500).forEach((seed) => anyGrammar(spy(P, ''), seed, spy(V, 'V.')))

  const BUILD_NO_GRAMMAR = [
    'URI',
    'V.URI',
    'helpText',
    'left',
    'right',
    'match',
    'pipe',
    'quote',
    'render',
    'run',
    'split',
    'tokens',
  ]
  const exported = [...Object.keys(P), ...Object.keys(V).map((name) => `V.${name}`)].filter(
    (name) => !BUILD_NO_GRAMMAR.includes(name),
  )
  // A key stands in the record of a function, or in one of the interfaces that those use.
  const api = readFileSync(join(root, 'spec/package/api.txt'), 'utf8').split(/^(?=\w|#)/m)
  const records = api.flatMap((text) => {
    if (
      /^interface ((?!Man|Generator|Exit|Usage|Tools|Capture)\w+Options|Described|Defaulted|OptionalValue|Merged|Negatable|Bounds)\b/.test(
        text,
      )
    )
      return text
    return exported.includes(/^declare function (\w+)/.exec(text)?.[1])
      ? text.slice(0, text.lastIndexOf('): '))
      : []
  })
  const keys = records
    .flatMap((text) => text.match(/(?<=readonly )\w+(?=\??:)/g) ?? [])
    .filter((key) => !['_tag', 'value', 'words'].includes(key))
  expect(keys.length).toBeGreaterThan(50)
  expect(
    [...exported.map((name) => `${name}()`), ...keys].filter((name) => !used.has(name)),
  ).toEqual([])
})

/** A generator says so when a grammar has no line that it can find. */
const sampled = (make, seed) => {
  try {
    return fc.sample(make(), { seed, numRuns: 5 })
  } catch (error) {
    if (!error.message.startsWith('argweave/testing')) throw error
    return []
  }
}

it('no tool throws on a grammar that check passes, or disagrees with run', () => {
  const tally = { sound: 0, reported: 0, lines: 0, written: 0, needed: 0, offered: 0 }
  fc.assert(
    fc.property(fc.noBias(fc.noShrink(fc.nat())), (seed) => {
      const { parser, settings: own } = anyGrammar(P, seed)
      const settings = { ...own, files: memoryFiles({}) }
      if (check(parser, settings).length) return void tally.reported++
      tally.sound++
      const run = (argv) => P.run(parser, argv, settings)

      for (const text of [
        P.helpText(parser),
        manPage(parser),
        manPages(parser)[0].text,
        markdown(parser),
      ])
        expect(text).not.toMatch(/undefined|\[object|\x1b/)
      const stored = JSON.parse(JSON.stringify(describeGrammar(parser)))
      expect(breakingChanges(stored, describeGrammar(parser))).toEqual([])
      expect(new Ajv({ strict: true }).compile(configSchema(parser))({})).toBe(true)

      const lines = sampled(() => validArgv(parser, { settings }), seed)
      for (const argv of lines) {
        tally.lines++
        const result = run(argv)
        expect([argv, result._tag]).toEqual([argv, 'Right'])
        checkOffers(parser, argv, settings, (what) => tally[what]++)
        for (const other of fc.sample(respellings(parser, argv, { settings }), {
          seed,
          numRuns: 2,
        }))
          expect(run(other)).toEqual(result)
        const words = unparse(parser, result.right, settings).right
        if (words) expect([tally.written++, run(words)][1]).toEqual(result)
      }
      const invalid = lines.length ? sampled(() => invalidArgv(parser, { settings }), seed) : []
      for (const argv of invalid) expect(run(argv).left.errors).toHaveLength(1)

      const { pick, below } = dice(seed)
      for (const line of [[], ...lines, ...invalid])
        for (const argv of [line, line.toSpliced(below(line.length + 1), below(2), pick(WORDS))]) {
          const { left } = run(argv)
          expect(explain(parser, argv, settings).result).toEqual(run(argv))
          expect(
            P.tokens(parser, argv, settings).every(
              ({ origin }) => origin.word === argv[origin.index] || own.responseFiles,
            ),
          ).toBe(true)
          expect(
            complete(parser, argv, settings).filter(
              ({ word }) => !word.startsWith(argv.at(-1) ?? ''),
            ),
          ).toEqual([])
          if (left)
            expect([argv, P.render(left).text]).toEqual([
              argv,
              expect.not.stringMatching(/undefined|\[object|\x1b/),
            ])
        }
    }),
    runs(250),
  )
  if (process.env.SCALE) process.stderr.write(`${JSON.stringify(tally)}\n`)
  expect(tally.sound).toBeGreaterThan(tally.reported)
  expect(tally.lines).toBeGreaterThan(4 * tally.sound)
  expect(tally.needed).toBeGreaterThan(tally.sound / 2)
  expect(tally.offered).toBeGreaterThan(tally.needed)
  expect(tally.written).toBeGreaterThan(tally.lines / 2)
})
