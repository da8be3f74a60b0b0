// `node spec/model/released.js FOLDER [LINES]` compares this build with the one in FOLDER, a built
// checkout of a release, on random grammars. It ends with status 1 if a promise is broken in a way that
// corrections.js does not list. Wording and the tools' output may improve, so those are only counted.
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import fc from 'fast-check'
import { CORRECTIONS } from './corrections.js'

const here = fileURLToPath(new URL('../..', import.meta.url))
const [folder, count = 50_000] = process.argv.slice(2)

/** A build's exports, with the random grammars made from it. */
const load = (root) => {
  const { outputFiles } = buildSync({
    stdin: {
      contents: "export * from './build'; export * from './grammar'; export * from './lines'",
      resolveDir: join(here, 'spec/model'),
    },
    bundle: true,
    write: false,
    format: 'cjs',
    packages: 'external',
  })
  const require = createRequire(join(resolve(root), 'package.json'))
  const module = { exports: {} }
  // eslint-disable-next-line no-new-func -- the grammars must import that build, not this one
  new Function('module', 'require', outputFiles[0].text)(module, require)
  const entries = ['', '/completion', '/inspect', '/manual', '/testing'].map((entry) =>
    require(`argweave${entry}`),
  )
  return Object.assign({}, ...entries, module.exports)
}

const [released, current] = [load(folder), load(here)]

/** Version 0.1 has no free-form grammars. */
const hasFreeForms = 'sequence' in released

const withoutInternals = (key, value) => (key === 'phrases' ? undefined : value)

/** What the tools say of a whole grammar. */
const survey = (P, parser) => ({
  check: P.check(parser),
  manual: P.markdown(parser),
  ...(hasFreeForms && { description: P.describe(parser), schema: P.configSchema(parser) }),
})

const observe = (P, parser, argv, settings) => {
  const { left, right } = P.run(parser, argv, settings)
  return {
    value: left ? left._tag : { right },
    'error tags': left?.errors?.map(({ _tag }) => _tag),
    'error data': left?.errors,
    'error text': left?.errors && P.render(left).text,
    help: P.render(P.run(parser, ['-h', ...argv], settings).left).text,
    completion: P.complete(parser, argv, settings),
    tokens: P.tokens(parser, argv, settings),
    explain: P.explain(parser, argv, settings).table,
    unparse: !left && P.unparse(parser, right, settings),
  }
}

const validLines = (parser, seed) => {
  try {
    return fc.sample(released.validArgv(parser), { seed, numRuns: 8 })
  } catch {
    return []
  }
}

const { version } = createRequire(join(resolve(folder), 'package.json'))('./package.json')

/** What a release promised: each line's value or kind of exit, the tags of its errors, and that a saved description still fits. */
const PROMISED = ['value', 'outcome of a refused line', 'error tags', 'a saved description']

const differences = {}
const compare = (was, is, { grammar, settings, ...context }) => {
  const [before, after] = [was, is].map(
    (all) => (key) => JSON.stringify(all[key], withoutInternals),
  )
  for (const key of Object.keys(was).filter((each) => before(each) !== after(each))) {
    const respect =
      key === 'value' && typeof was.value !== 'object' ? 'outcome of a refused line' : key
    const facts = {
      ...context,
      respect,
      grammar,
      settings,
      was,
      is,
      leaves: grammar && current.everyLeaf(grammar),
    }
    const correction =
      PROMISED.includes(respect) &&
      CORRECTIONS.find(({ upTo, applies }) => version <= upTo && applies(facts))
    const what = correction ? `corrected: ${correction.name}` : respect
    ;(differences[what] ??= []).push({
      ...context,
      was: was[key],
      is: is[key],
      ...(key === 'error tags' && {
        texts: [was, is].map((each) => each['error text']?.match(/^error.*/gm)),
      }),
    })
  }
}

const tally = { lines: 0, accepted: 0 }
for (let seed = 1; tally.lines < count; seed++) {
  const free = hasFreeForms && seed % 2 === 0
  const grammar = current.describeGrammar(seed, { wild: seed % 3 === 0, free })
  const random = current.dice(seed)
  const [before, after] = [released.build(grammar), current.build(grammar)]
  compare(survey(released, before), survey(current, after), { seed })
  if (hasFreeForms) {
    const saved = JSON.parse(JSON.stringify(released.describe(before)))
    compare(
      { 'a saved description': [] },
      { 'a saved description': current.breakingChanges(saved, current.describe(after)) },
      { seed },
    )
  }
  const lines = validLines(before, seed)
  for (const line of [[], ...lines, ...lines, ...lines]) {
    const [argv, settings] = [
      current.mutated(line, grammar, random, free),
      current.settingsFor(grammar, random, free),
    ]
    const [was, is] = [
      observe(released, before, argv, settings),
      observe(current, after, argv, settings),
    ]
    tally.lines++
    tally.accepted += typeof was.value === 'object'
    compare(was, is, { seed, argv, grammar, settings })
  }
}

console.log(tally)
for (const [key, all] of Object.entries(differences)) {
  console.log(`\n${key}: ${all.length} differ`)
  const shortest = all.map((each) => JSON.stringify(each)).sort((a, b) => a.length - b.length)
  shortest
    .slice(0, Number(process.env.SHOW ?? (PROMISED.includes(key) ? 5 : 0)))
    .forEach((each) => console.log(`  ${each}`))
}
process.exitCode = PROMISED.some((respect) => differences[respect]) ? 1 : 0
