// On random grammars, no slip shows a secret, and no innocent text is masked.
import * as P from 'argweave'
import { capture } from 'argweave/harness'
import { explain } from 'argweave/inspect'
import { exitError, main } from 'argweave/node'
import { validArgv } from 'argweave/testing'
import fc from 'fast-check'
import { range, runs } from '../support/run'
import { seeds } from '../support/seed'
import { anyGrammar, WORDS } from './everything'
import { dice } from './grammar'

const SECRET = 'Xq7correct Zk9horse'
const LEAK = /7corr|9hors/
const password = P.value({ metavar: 'PASSWORD', decode: P.right, examples: [SECRET] })

/** The library, with `change` applied to the value and the record of each leaf that has both. */
const changing = (change) => {
  const changed = (name) => (names, value, keys) => P[name](names, ...change(value, keys ?? {}))
  const withValue = ['option', 'argument', 'optionList', 'optionMap', 'prefixed']
  const without =
    (make) =>
    (...given) =>
      make(...given.map((each) => (each?.secret ? { ...each, secret: false } : each)))
  return Object.fromEntries(
    Object.entries(P).map(([name, each]) => [
      name,
      withValue.includes(name)
        ? changed(name)
        : /^(option|rest|variable|setting)/.test(name)
          ? without(each)
          : each,
    ]),
  )
}
const withSecrets = (seed) => {
  const { oneIn } = dice(seed + 1)
  const change = (value, { default: _, bare, greedy, ...keys }) =>
    oneIn(3)
      ? [password, { ...keys, secret: true }]
      : [value, { ...keys, bare, greedy, secret: false }]
  return anyGrammar(changing(change), seed)
}
const withoutSecrets = (seed) =>
  anyGrammar(
    changing((value, keys) => [value, { ...keys, secret: false }]),
    seed,
  )

const linesOf = ({ parser, settings }, seed) => {
  try {
    return fc.sample(validArgv(parser, { settings }), { seed, numRuns: 6 })
  } catch (error) {
    if (!error.message.startsWith('argweave/testing')) throw error
    return []
  }
}

const inJson = (data) =>
  JSON.stringify(data, (_, each) => (typeof each === 'bigint' ? String(each) : each))

const shownBy = async ({ parser, settings }, argv, handler = () => {}) => {
  const { result, ...explained } = explain(parser, argv, settings)
  const printed = (format) =>
    capture(() => main(parser, handler, { ...settings, argv, env: {}, format }))
  const [text, json] = [await printed('text'), await printed('json')]
  return inJson([result.left?.errors, result.left?.words, explained, text.stderr, json.stderr])
}

/** Each slip gives every line that it can make of this one. */
const SLIPS = {
  'a value is left out': (argv, tokens) =>
    tokens
      .filter(
        ({ _tag, values, origin }) => _tag === 'Option' && argv[origin.index + 1] === values[0],
      )
      .filter(({ values }) => values.length && values[0] !== SECRET)
      // In `--n=7 7`, the next word only looks like the value.
      .filter(({ origin }) => tokens.every((next) => next.origin.index !== origin.index + 1))
      .map(({ origin }) => argv.toSpliced(origin.index + 1, 1)),
  'a name is mistyped': (argv, tokens, { below, pick }) =>
    tokens
      .filter(({ _tag, name }) => (_tag === 'Option' || _tag === 'Command') && name)
      .map(({ name, origin: { index, word, offset } }) => {
        // A one-letter name without its sign, or without its letter, is no name any more.
        const isShort = /^[-+/].$/u.test(name)
        const at = isShort
          ? offset || 1
          : offset + below(Math.min(name.length, word.length - offset))
        const typed = pick([isShort ? 'Z' : '', 'z', `z${word[at]}`])
        return argv.with(index, word.slice(0, at) + typed + word.slice(at + 1))
      })
      .filter((line) => line.some((word) => word.includes(SECRET))),
  'an option comes before its command': (argv, tokens) =>
    tokens.flatMap(({ _tag, origin: { index } }, nth) => {
      const command = tokens.findLast((each, at) => at < nth && each._tag === 'Command')
      const end = tokens.find(({ origin }) => origin.index > index)?.origin.index ?? argv.length
      return _tag === 'Option' && command
        ? [
            argv
              .toSpliced(index, end - index)
              .toSpliced(command.origin.index, 0, ...argv.slice(index, end)),
          ]
        : []
    }),
  'the secret is split': (argv) =>
    range(argv.length)
      .filter((index) => argv[index].includes(SECRET))
      .map((index) => argv.toSpliced(index, 1, ...argv[index].split(/(?<=correct) /))),
}

/** Whether a slip made the secret the value of an option that is typed right, and is no secret. Nothing can tell that. */
const isAnothersValue = ({ parser, settings }, argv, before) => {
  const holders = (line) =>
    P.tokens(parser, line, settings).filter(({ values = [] }) => values[0] === SECRET)
  const names = (line) => P.tokens(parser, line, settings).map(({ name }) => name)
  const typed = (line, { origin }) => line[origin.index]
  return holders(argv).some(
    (token) => !names(before).includes(token.name) && !before.includes(typed(argv, token)),
  )
}

it('a line that is refused after one slip shows no secret', async () => {
  const tally = { anothersValue: 0 }
  for (const seed of seeds(80)) {
    const [grammar, random] = [withSecrets(seed), dice(seed)]
    const { parser, settings } = grammar
    for (const argv of linesOf(grammar, seed).filter((line) => LEAK.test(line.join()))) {
      const tokens = P.tokens(parser, argv, settings)
      // The generator may have given that word to an argument or option that is no secret.
      const isInValue = ({ values = [] }) =>
        values.some((each) => each !== SECRET && LEAK.test(each))
      if (tokens.some(isInValue) || LEAK.test(inJson(explain(parser, argv, settings).options)))
        continue
      for (const [slip, make] of Object.entries(SLIPS)) {
        const refused = make(argv, tokens, random).filter(
          (line) => P.run(parser, line, settings).left?._tag === 'Errors',
        )
        const line = random.pick(refused)
        if (!line) continue
        const kind = isAnothersValue(grammar, line, argv) ? 'anothersValue' : slip
        tally[kind] = (tally[kind] ?? 0) + 1
        if (kind === slip && LEAK.test(await shownBy(grammar, line)))
          throw new Error(
            `${slip}, seed ${seed}: ${P.quote(argv)}\n${P.quote(line)}\n${P.run(parser, line, settings).left.words.join(' ')}`,
          )
      }
    }
  }
  for (const slip of Object.keys(SLIPS)) expect(tally[slip]).toBeGreaterThan(runs(4).numRuns)
  expect(tally.anothersValue).toBeLessThan(tally['a name is mistyped'] / 10)
}, 600_000)

const mutated = (argv, { below, pick }) =>
  argv.toSpliced(below(argv.length + 1), below(2), pick([...WORDS, '--what', '--what=x', '-zx']))

it('a program with no secret gets no mask', async () => {
  let refused = 0
  for (const seed of seeds(20)) {
    const grammar = withoutSecrets(seed)
    for (const line of linesOf(grammar, seed).filter((argv) => !argv.join().includes('***'))) {
      const argv = mutated(line, dice(seed))
      const fail = () => {
        throw new Error(argv.join(' '))
      }
      refused += P.run(grammar.parser, argv, grammar.settings).left?._tag === 'Errors'
      expect([seed, await shownBy(grammar, argv, fail)]).toEqual([
        seed,
        expect.not.stringContaining('***'),
      ])
    }
  }
  expect(refused).toBeGreaterThan(runs(15).numRuns)
}, 600_000)

it('ordinary words and numbers that a handler throws stay as they are, and so does its data', async () => {
  const ordinary = [
    '1',
    '3',
    '5432',
    'of',
    'a',
    'app',
    'latest',
    'required',
    'export',
    'user',
    'Some',
  ]
  const others = {
    URL: [P.url(), 'postgres://app:s3cr3tpw@localhost:5432/app?sslmode=require&pool=1'],
    PAIR: [P.list(P.keyValue(P.string())), 'port=3,user=test'],
    JSON: [P.json(), '{\n "user": "test",\n "required": 5432\n}'],
    WORD: [P.string(), 'test'],
  }
  const variables = Object.entries(others).map(([name, [value]]) =>
    P.optional(P.variable(name, value, { secret: true })),
  )
  const env = Object.fromEntries(Object.entries(others).map(([name, [, word]]) => [name, word]))
  let withTypedSecret = 0
  for (const seed of seeds(20)) {
    const [grammar, { pick, some }] = [withSecrets(seed), dice(seed)]
    const parser = P.tuple(grammar.parser, ...variables)
    for (const argv of linesOf(grammar, seed)) {
      const words = some(3, 9, () => pick(ordinary)).filter((word) => !argv.includes(word))
      const said = {
        message: `failed: ${words.join(pick([' ', '/', ': ']))}`,
        code: `tests_${words[0]}`,
        data: Object.fromEntries(words.map((word) => [word, [word, Number(word) || 8080]])),
      }
      const fail = () => exitError(said.message, said)
      const settings = { ...grammar.settings, argv, env, format: 'json' }
      const { stderr } = await capture(() => main(parser, fail, settings))
      if (!stderr.includes('HandlerFailed')) continue
      withTypedSecret += LEAK.test(argv.join())
      expect(JSON.parse(stderr.trim().split('\n').at(-1)).errors).toMatchObject([said])
    }
  }
  expect(withTypedSecret).toBeGreaterThan(runs(4).numRuns)
}, 600_000)
