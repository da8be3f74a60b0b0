// Does one measurement in a process of its own, and prints it as JSON: node work.js KIND ARGS...
import { GIT_LINES, GITS } from './git.js'
import {
  argweaveGrammar,
  BUILD_EXPECTED,
  BUILD_LINE,
  BUILD_PEERS,
  EXPECTED,
  LINE,
  PEERS,
} from './peers.js'
import { generate } from './generators.js'
import { masking, toolsOf, treeDescribe, treeRun, treeTool } from './tree.js'

const range = (count) => Array.from({ length: count }, (_, n) => n)
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]
const peakMegabytes = () => process.resourceUsage().maxRSS / 1024

const required = () => process.getBuiltinModule('node:module').createRequire(import.meta.url)

const confirm = (actual, expected) => {
  if (JSON.stringify(actual) !== JSON.stringify(expected))
    throw new Error(`wrong result: ${JSON.stringify(actual)?.slice(0, 300)}`)
}

/** The median time of `action` in ms, after it has run for `warmUp` ms. */
const timed = async (action, warmUp, samples) => {
  const once = async () => {
    const start = performance.now()
    await action()
    return performance.now() - start
  }
  for (let spent = 0; spent < warmUp;) spent += await once()
  const times = []
  while (times.length < samples) times.push(await once())
  return median(times)
}

const LONG_LINES = {
  operands: (P) => [P.many(P.argument('A', P.string())), ['a']],
  'repeated options': (P) => [P.many(P.option('-t', P.string())), ['-t', 'a']],
  'two options in turn': (P) => [
    P.map(([values]) => values)(
      P.tuple(P.many(P.option('-t', P.string())), P.many(P.option('-u', P.string()))),
    ),
    ['-t', 'a', '-u', 'b'],
  ],
  'repeated groups': (P) => [
    P.many(P.tuple(P.option('-t', P.string()), P.flag('-v'), P.argument('A', P.string()))),
    ['-t', 'a', '-v', 'b'],
  ],
  'unknown options': (P) => [P.unknownOptions(), ['--what']],
}

/** A file with a key for each number. */
const CONFIGS = {
  json: (numbers) => `{${numbers.map((n) => `"k${n}": ${n}`).join(',\n')}}`,
  toml: (numbers) => numbers.map((n) => `k${n} = ${n}\n`).join(''),
  yaml: (numbers) => numbers.map((n) => `k${n}: ${n}\n`).join(''),
  env: (numbers) => numbers.map((n) => `k${n}=${n}\n`).join(''),
}

const warm = (peers, line, expected) => async (name) => {
  const { parse, plain, async } = await peers[name]()
  confirm(plain(await parse(line)), expected)
  let last
  const batch = async () => {
    for (let n = 0; n < 200; n++) last = async ? await parse(line) : parse(line)
  }
  const time = (await timed(batch, 400, 51)) / 200
  confirm(plain(last), expected)
  return { time }
}

const WORK = {
  generate,
  toolsOf,
  treeDescribe,
  masking,
  treeRun,
  treeTool,
  warm: warm(PEERS, LINE, EXPECTED),
  build: warm(BUILD_PEERS, BUILD_LINE, BUILD_EXPECTED),
  git: async (name, what) => {
    const start = performance.now()
    const result = await GITS[name](GIT_LINES[what])
    const time = performance.now() - start
    confirm(result, what === 'run' ? 'x' : undefined)
    return { time }
  },
  response: async (name, file, count, repeats = 0) => {
    const [P, { files }] = await Promise.all([import('argweave'), import('argweave/node')])
    const parser = P.tuple(P.count('-v'), P.many(P.argument('FILE', P.string())))
    const ours = () => P.run(parser, [`@${file}`], { files, responseFiles: true }).right
    // The last line is empty, and is not counted.
    const plain = () => [
      -1,
      process.getBuiltinModule('node:fs').readFileSync(file, 'utf8').split('\n'),
    ]
    // The words are kept, as a program keeps them. Dropped at once, they would cost the collector nothing.
    let result
    const read = () => (result = name === 'argweave' ? ours() : plain())
    const first = await timed(read, 0, 1)
    const time = +repeats ? await timed(read, 0, +repeats) : first
    confirm(result[0] + result[1].length, +count)
    return { first, time, memory: peakMegabytes() }
  },
  config: async (format, count) => {
    const [P, { explain }, { toml }, { yaml }] = await Promise.all(
      ['', '/inspect', '/toml', '/yaml'].map((entry) => import(`argweave${entry}`)),
    )
    const bytes = Buffer.from(CONFIGS[format](range(+count)))
    const files = { stat: () => ({ kind: 'file' }), read: () => ({ _tag: 'Right', right: bytes }) }
    const last = P.option('--last', P.integer(), { config: `k${count - 1}`, env: `k${count - 1}` })
    const [defaults, envFiles] = format === 'env' ? [[], ['.env']] : [[`rc.${format}`], []]
    const parser = P.apSecond(last)(P.configFile('--rc', { defaults, formats: [toml, yaml] }))
    const read = () => confirm(explain(parser, [], { files, envFiles }).result.right, count - 1)
    const [first, memory] = [await timed(read, 0, 1), peakMegabytes()]
    return { first, memory, time: +count > 1e5 ? first : await timed(read, 0, 3) }
  },
  operands: async (name) => {
    const { parse, plain } = await PEERS[name]()
    const argv = range(100_000).map((n) => `file${n}`)
    let result
    const first = await timed(async () => (result = await parse(argv)), 0, 1)
    const memory = peakMegabytes()
    confirm(plain(result).files, argv)
    return { first, memory, time: first > 500 ? first : await timed(() => parse(argv), 100, 9) }
  },
  words: async (kind, count) => {
    const P = await import('argweave')
    const [parser, unit] = LONG_LINES[kind](P)
    const argv = range(+count).map((n) => unit[n % unit.length])
    const parse = () => confirm(P.run(parser, argv).right.length, count / unit.length)
    const [first, memory] = [await timed(parse, 0, 1), peakMegabytes()]
    return { first, memory, time: await timed(parse, 200, 5) }
  },
  options: async (kind, count) => {
    const P = await import('argweave')
    const names = range(+count).map((n) => `o${n}`)
    const argv = names.map((name) => `--${name}=1`)
    const field = (name) => P.option(`--${name}`, P.integer())
    const build = () =>
      kind === 'struct'
        ? P.struct(Object.fromEntries(names.map((name) => [name, field(name)])))
        : names.reduce((parser, name) => P.apS(name, field(name))(parser), P.Do)
    const buildAndParse = () => confirm(P.run(build(), argv).right[names.at(-1)], 1)
    // Every sample builds as many options, so that each bears its share of garbage collection.
    const builds = range(20_000 / count)
    const first = await timed(buildAndParse, 0, 1)
    return {
      first,
      time: (await timed(() => builds.forEach(buildAndParse), 500, 11)) / builds.length,
    }
  },
  tab: async () => {
    const start = performance.now()
    const [P, { main }, { completion }] = await Promise.all(
      ['', '/node', '/completion'].map((entry) => import(`argweave${entry}`)),
    )
    const parser = P.program({ name: 'app' }, P.oneOf(completion(), argweaveGrammar(P)))
    const argv = ['completion', 'fish', '--', 'app -v --mes']
    await main(parser, () => {}, { argv })
    const time = performance.now() - start
    confirm(P.run(parser, argv).left.text, '--message\t\n')
    return { time }
  },
  cold: async (name) => {
    const load = name.endsWith('require') ? required() : (each) => import(each)
    const start = performance.now()
    if (!name.startsWith('argweave') && name !== 'release') {
      const { parse, plain } = await PEERS[name.split(',')[0]](load)
      const result = await parse(LINE)
      const time = performance.now() - start
      confirm(plain(result), EXPECTED)
      return { time }
    }
    // Both at once, as a program's static imports are.
    const own = name === 'release' ? name : 'argweave'
    const [P, { main }] = await Promise.all([load(own), load(`${own}/node`)])
    const lazy = name.endsWith('commands')
    const body = () => P.tuple(argweaveGrammar(P), ...range(8).map((n) => P.flag(`--more${n}`)))
    const parser = lazy
      ? P.oneOf(...range(500).map((n) => P.command(`c${n}`, body)))
      : argweaveGrammar(P)
    let result
    await main(P.program({ name: 'app' }, parser), (value) => (result = value), {
      argv: lazy ? ['c250', ...LINE] : LINE,
    })
    const time = performance.now() - start
    confirm(lazy ? result[0] : result, EXPECTED)
    return { time }
  },
}

const [kind, ...args] = process.argv.slice(2)
const result = await WORK[kind](...args)
console.log(JSON.stringify(result))
