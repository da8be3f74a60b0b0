// What users rely on, beyond the rules being kept.
import fc from 'fast-check'
import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { check, describe as describeGrammar, explain } from 'argweave/inspect'
import { markdown } from 'argweave/manual'
import { memoryFiles } from 'argweave/harness'
import { operands, runs } from '../support/run'
import { edited, everyLeaf, leavesOf } from './grammar'
import { mutated } from './lines'
import { forGrammars } from './harness'

/** One of the lines that a usage shows, by the dice. */
const formOf = (usage, { oneIn, pick }) => {
  const pieces =
    usage.replace(/\(;\|\+\)/g, ';').match(/\[=\w+\]|\.\.\.|[[\]()|]|[^ [\]()|.]+/g) ?? []
  const VALUES = { N: '7', CHOICE: 'red', TEXT: 'x', WORD: 'x', REST: 'x' }
  const alternatives = () => {
    const all = [[]]
    while (pieces.length && !')]'.includes(pieces[0])) {
      const piece = pieces.shift()
      const last = all.at(-1)
      if (piece === '|') all.push([])
      else if (piece === '...')
        last.push(((one) => () => [...one(), ...(oneIn(2) ? one() : [])])(last.pop()))
      else if ('(['.includes(piece)) {
        const inner = alternatives()
        pieces.shift()
        last.push(() => (piece === '[' && oneIn(2) ? [] : inner()))
      } else if (!piece.startsWith('[=') && piece !== 'OPTIONS')
        last.push(() => [
          piece
            .replace(/^A\d+$/, 'x')
            .replace(/(N|CHOICE|TEXT|WORD|REST)$/, (name) => VALUES[name]),
        ])
    }
    return () => pick(all).flatMap((part) => part())
  }
  return alternatives()()
}

/**
 * A usage shows neither an argument's type, nor what a `refine` or a relation asks, nor that one option
 * is read in two places. The empty prefix would claim the words that stand for values here.
 */
const withoutChecks = (grammar) => {
  const seen = new Set()
  const isFirst = (g) => seen.size < seen.add(g).size
  const plain = (g) => {
    if (['refine', 'requires', 'uselessWith', 'uselessWithout'].includes(g.t)) return plain(g.inner)
    if (g.names && (!isFirst(g) || g.names[0] === '')) return { t: 'of', value: 0 }
    if (g.t === 'oneOf' && !g.isShared && leavesOf(g).every(({ t }) => t !== 'command')) {
      // Each branch gets an option of its own, and all of them have one name.
      const mode = { t: 'option', names: [`--mode${seen.size}`], type: 'choice' }
      isFirst(mode)
      return plain({
        ...g,
        isShared: true,
        parts: g.parts.map((part) => ({ t: 'tuple', parts: [{ ...mode }, part] })),
      })
    }
    const below = Object.fromEntries(
      ['inner', 'body'].flatMap((key) => (g[key] ? [[key, plain(g[key])]] : [])),
    )
    const node = {
      ...g,
      ...below,
      ...(g.parts && { parts: g.parts.map(plain) }),
      ...(g.t === 'argument' && { type: 'string' }),
    }
    return g.t === 'repeat' && !leavesOf(node).length ? node.inner : node
  }
  const secret = { t: 'option', names: ['--secret'], type: 'string', secret: true, env: 'SECRET' }
  return { t: 'tuple', parts: [secret, plain(grammar)] }
}

const commandPaths = (g) => [
  [],
  ...leavesOf(g).flatMap(({ names, body }) =>
    body ? commandPaths(body).map((path) => [names[0], ...path]) : [],
  ),
]

describe.each([false, true])('on random grammars (free-form: %s)', (free) => {
  it('every form that a usage line shows is accepted, or check reports the grammar', () => {
    const tally = forGrammars(
      { free, edit: withoutChecks, lines: false },
      300,
      ({ grammar, parser, random, note }) => {
        if (check(parser).length) return note('reported')
        const pages = markdown(parser)
        for (const path of commandPaths(grammar)) {
          const usages = pages
            .split(`# ${['app', ...path].join(' ')}\n\n\`\`\`text\n`)[1]
            .split('\n```')[0]
            .split('\n')
          if (usages[1]) note('with a line for each branch')
          const usage = random.pick(usages).slice('app'.length)
          for (const argv of random
            .some(4, 4, () => formOf(usage, random))
            .filter((form) => !form.includes('COMMAND'))) {
            note('forms')
            const { left } = P.run(parser, argv, { env: { SECRET: 'x' } })
            expect({ usage, argv, refusal: left && P.render(left).text }).toEqual({ usage, argv })
          }
        }
      },
    )
    expect(tally.forms).toBeGreaterThan(3 * tally.reported)
    expect(tally['with a line for each branch']).toBeGreaterThan(runs(6).numRuns)
  })

  it('no suggestion is itself refused as unknown', () => {
    const tally = forGrammars({ free }, 40, ({ grammar, parser, lines, random, note }) => {
      for (const line of [...lines, ...lines]) {
        const argv = mutated(line, grammar, random, free)
        // A later word may be in a command that is reached only if an earlier one is put right.
        const { origin, suggestions = [] } = P.run(parser, argv).left?.errors?.[0] ?? {}
        for (const suggestion of suggestions) {
          note('suggestions')
          const errors =
            P.run(parser, argv.toSpliced(origin.index, 1, ...suggestion.split(' '))).left?.errors ??
            []
          const unknown = errors.filter(
            (error) => error._tag.startsWith('Unknown') && error.origin.index === origin.index,
          )
          expect({ argv, suggestion, unknown }).toEqual({ argv, suggestion, unknown: [] })
        }
      }
    })
    expect(tally.suggestions).toBeGreaterThan(runs(10).numRuns)
  })

  it('no secret appears in any output', () => {
    const isSecret = ({ t, names }) =>
      (t === 'option' || t === 'optionList' || t === 'prefixed') &&
      names.join().length % 2 === 1 &&
      names[0].length > 1
    const edit = (grammar) =>
      edited(grammar, (g) => (g.names && isSecret(g) ? { ...g, secret: true } : g))
    const tally = forGrammars({ free, edit }, 30, ({ grammar, parser, lines, random, note }) => {
      const secrets = everyLeaf(grammar).filter(({ secret }) => secret)
      // A variable or key that a plain option reads too is no secret.
      const held = (source, cut) =>
        Object.fromEntries(
          secrets
            .map((leaf) => leaf[source])
            .filter((name) =>
              everyLeaf(grammar).every((leaf) => leaf.secret || leaf[source] !== name),
            )
            .map((name) => [name?.slice(cut), 'hunter2']),
        )
      const settings = { env: held('env', 0), config: { k: held('config', 2) } }
      for (const line of secrets.length ? lines : []) {
        const { t, names } = random.pick(secrets)
        const word = t === 'prefixed' ? `${names[0]}hunter2` : `${random.pick(names)}=hunter2`
        const argv = mutated(line, grammar, random, free)
        argv.splice(random.below(argv.length + 1), 0, word)
        // Elsewhere the word is another option's value, an operand or a word for `rest`.
        const token = P.tokens(parser, argv).find(({ origin }) => origin.word === word)
        if (
          token?._tag !== 'Option' &&
          (token?._tag !== 'Unknown' || token.name === word || t === 'prefixed')
        )
          continue
        if (everyLeaf(grammar).some((leaf) => !leaf.secret && leaf.names.includes(token.name)))
          continue
        const { result, ...explained } = explain(parser, argv, settings)

        note(result._tag)
        const shown = result.left && [
          result.left,
          P.render(result.left),
          P.render(result.left, { format: 'json' }),
        ]
        const all = [
          shown,
          explained,
          describeGrammar(parser),
          complete(parser, [...argv, ''], settings),
        ]
        expect([argv, JSON.stringify(all)]).toEqual([argv, expect.not.stringContaining('hunter2')])
      }
    })
    expect(tally.Left).toBeGreaterThan(runs(20).numRuns)
  })
})

it('what quote writes reads back through a response file', () => {
  const tricky = fc.string({
    unit: fc.constantFrom(...'aC:1 \t\n\r\\\'"#@$é“=-', 'C:\\', '\\\\h\\'),
  })
  const word = fc
    .oneof(tricky, fc.string({ unit: 'grapheme' }))
    .filter((each) => !each.includes('\0'))
  fc.assert(
    fc.property(fc.array(word), fc.constantFrom('', '\n'), (words, end) => {
      const files = memoryFiles({ f: P.quote(['--', ...words]) + end })
      expect(P.run(operands, ['@f'], { responseFiles: true, files }).right).toEqual(words)
    }),
    runs(1000),
  )
})
