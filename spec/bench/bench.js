// `npm run bench [SECTION...]`. Every figure is a median over rounds. A round runs each contestant
// once, in a process of its own, so that a noisy moment falls on all of them alike.
// A limit guards the figure in docs/performance.md, with room for the noise between runs.
import { spawnSync } from 'node:child_process'
import { cpSync, rmSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { chart } from './chart.js'
import { PEERS } from './peers.js'
import { hasValgrind, instructionsOf, timeOf, writePrograms } from './process.js'

const root = fileURLToPath(new URL('../..', import.meta.url))
const peers = Object.keys(PEERS).filter((name) => name !== 'release')
// RELEASE names a built checkout of an earlier release, which then runs in `process`, `warm` and `cold` too.
const release = process.env.RELEASE
// ROUNDS overrides every count of rounds, for a quick look.
const roundsOr = (count) => Number(process.env.ROUNDS ?? count)
const isRecent = parseInt(process.versions.node) >= 22
const FORMATS = ['json', 'toml', 'yaml', 'env']

// The work is done beside an installed copy, so that Node looks for argweave as it does for a peer.
const here = join(root, '.cache/bench')
rmSync(here, { recursive: true, force: true })
cpSync(join(root, 'spec/bench'), here, { recursive: true })
writeFileSync(join(here, 'package.json'), '{ "type": "module" }')
for (const [folder, as] of [[root, 'argweave'], ...(release ? [[release, 'release']] : [])])
  for (const name of ['package.json', 'dist'])
    cpSync(join(folder, name), join(here, 'node_modules', as, name), { recursive: true })

const measure = (args, patience = 20, flags = []) => {
  const { stdout, stderr, error } = spawnSync(process.execPath, [...flags, 'work.js', ...args], {
    cwd: here,
    encoding: 'utf8',
    timeout: patience * 1000,
  })
  if (error?.code === 'ETIMEDOUT') return { failure: `over ${patience} s` }
  if (stdout) return JSON.parse(stdout.trimEnd().split('\n').at(-1))
  if (/wrong result/.test(stderr)) throw new Error(`${args.join(' ')}: ${stderr}`)
  return { failure: /^\w*Error.*/m.exec(stderr)?.[0] ?? 'crashed' }
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

const summary = (samples) => ({
  ...Object.fromEntries(
    Object.keys(samples[0]).map((key) => [key, median(samples.map((each) => each[key]))]),
  ),
  samples,
})

const race = (rounds, contestants) => {
  const samples = contestants.map(() => [])
  for (let round = 0; round < roundsOr(rounds); round++)
    contestants.forEach((args, n) => samples[n][0]?.failure || samples[n].push(measure(args)))
  return samples.map((all) => all.find(({ failure }) => failure) ?? summary(all))
}

/** Taken within each round, because a machine's speed drifts between rounds. */
const ratio = (a, b, key = 'time') =>
  median(a.samples.map((each, round) => each[key] / b.samples[round][key]))

const raceOf = (kind, rounds, names, show) => {
  const results = race(
    rounds,
    names.map((name) => [kind, name]),
  )
  names.forEach((name, n) =>
    console.log(`  ${name.padEnd(26)}${results[n].failure ?? show(results[n])}`),
  )
  return Object.fromEntries(names.map((name, n) => [name, results[n]]))
}

const verdict = (label, figure, limit) => {
  if (!(figure <= limit)) process.exitCode = 1
  console.log(
    `  ${figure <= limit ? 'met   ' : 'MISSED'} ${label}: ${figure.toFixed(2)} x (limit ${limit})`,
  )
}

const tenfold = (kind, small, big) =>
  Object.entries({ first: 'first parse', time: 'warm' }).forEach(([key, label]) =>
    verdict(
      `${kind}, ${label} (${small[key].toFixed(2)} to ${big[key].toFixed(2)} ms)`,
      ratio(big, small, key),
      20,
    ),
  )

const gzipped = (contents) => {
  const options = {
    stdin: { contents, resolveDir: here },
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    platform: 'node',
  }
  return gzipSync(buildSync(options).outputFiles[0].contents, { level: 9 }).length / 1000
}

const microseconds = ({ time }) => `${(time * 1000).toFixed(2)} µs`
const milliseconds = ({ time }) => `${time.toFixed(2)} ms`

const SECTIONS = {
  peers: () => {
    const cold = raceOf('cold', 21, peers, milliseconds)
    const warm = raceOf('warm', 5, peers, microseconds)
    const timesOf = (results, scale) =>
      peers.flatMap((name) => (results[name].failure ? [] : [[name, results[name].time * scale]]))
    const panels = [
      ['Start-up, in ms', timesOf(cold, 1)],
      ['A warm parse of 14 words, in µs', timesOf(warm, 1000)],
    ]
    if (process.env.UPDATE) writeFileSync(join(root, 'docs/images/speed.svg'), chart(panels))
  },
  warm: () => {
    for (const [kind, label] of [
      ['warm', 'plain options'],
      ['build', 'defaults and a repeat'],
    ]) {
      const times = raceOf(
        kind,
        21,
        ['argweave', 'arg', ...(release ? ['release'] : [])],
        microseconds,
      )
      verdict(`${label}, against arg`, ratio(times.argweave, times.arg), 0.9)
      if (release)
        verdict(`${label}, against the release`, ratio(times.argweave, times.release), 1.05)
    }
  },
  operands: () => {
    const show = ({ first, time, memory }) =>
      `${time.toFixed(2)} ms, first parse ${first.toFixed(2)} ms, peak ${memory.toFixed(0)} MB`
    const { argweave, commander, arg } = raceOf(
      'operands',
      7,
      ['argweave', 'commander', 'arg'],
      show,
    )
    verdict('time against commander', ratio(argweave, commander), 1)
    verdict('first parse against commander', ratio(argweave, commander, 'first'), 1.25)
    verdict('memory against commander', ratio(argweave, commander, 'memory'), 2)
    console.log(`         time against arg: ${ratio(argweave, arg).toFixed(2)} x`)
  },
  words: () => {
    for (const kind of [
      'operands',
      'repeated options',
      'two options in turn',
      'repeated groups',
      'unknown options',
    ]) {
      const [small, big] = race(
        5,
        ['100000', '1000000'].map((count) => ['words', kind, count]),
      )
      tenfold(kind, small, big)
      verdict(`${kind}, memory`, ratio(big, small, 'memory'), 15)
    }
  },
  options: () => {
    for (const kind of ['struct', 'apS']) {
      const [small, big] = race(
        5,
        ['100', '1000'].map((count) => ['options', kind, count]),
      )
      tenfold(kind, small, big)
    }
  },
  config: () => {
    for (const format of FORMATS) {
      const [small, big] = race(
        5,
        ['10000', '100000'].map((count) => ['config', format, count]),
      )
      tenfold(format, small, big)
      verdict(`${format}, memory`, ratio(big, small, 'memory'), 15)
    }
  },
  cold: () => {
    const lazy = 'argweave, 500 commands'
    const required = ['argweave, require', 'commander, require']
    const times = raceOf(
      'cold',
      41,
      [lazy, 'argweave', ...(release ? ['release'] : []), 'commander', ...required],
      milliseconds,
    )
    if (release) verdict('against the release', ratio(times.argweave, times.release), 1.1)
    verdict('against commander', ratio(times.argweave, times.commander), 1.15)
    verdict('500 lazy commands against the small CLI', ratio(times[lazy], times.argweave), 1.5)
    const asCommonJs = ratio(...required.map((name) => times[name]))
    console.log(`         against commander, both by require: ${asCommonJs.toFixed(2)} x`)
  },
  process: () => {
    const programs = Object.entries(writePrograms(here, !!release))
    const round = () => programs.map(([, file]) => timeOf(here, file))
    // This fills the compile caches.
    round()
    const rounds = Array.from({ length: roundsOr(101) }, round)
    const results = Object.fromEntries(
      programs.map(([name, file], n) => [
        name,
        {
          ...summary(rounds.map((each) => each[n])),
          instructions: hasValgrind() ? instructionsOf(here, file) : undefined,
        },
      ]),
    )
    const work = (a, b) => (a.instructions ? a.instructions / b.instructions : ratio(a, b))
    const { commander, argweave } = results
    for (const [name, each] of Object.entries(results))
      console.log(
        `  ${name.padEnd(26)}${milliseconds(each)}, against commander: ${ratio(each, commander).toFixed(2)} x` +
          (each.instructions ? `, by instructions ${work(each, commander).toFixed(3)} x` : ''),
      )
    if (isRecent)
      verdict(
        'the bundled bin against commander',
        work(results['argweave, bundled'], commander),
        0.97,
      )
    if (release) verdict('against the release', work(argweave, results.release), 1.02)
  },
  tree: () => {
    const { none, valid, mistyped } = raceOf(
      'treeRun',
      21,
      ['none', 'valid', 'mistyped'],
      milliseconds,
    )
    verdict('a valid config against none', ratio(valid, none), 1.75)
    verdict('a mistyped key against none', ratio(mistyped, none), 4)
    for (const tool of ['describe', 'check', 'configSchema', 'manPage', 'manPages', 'markdown'])
      for (const services of [4, 40, 400]) {
        const { failure, time, memory, size, isCut } = measure(['treeTool', tool, services], 120, [
          '--max-old-space-size=1024',
        ])
        if (failure) process.exitCode = 1
        const figures = () =>
          `${(time / 1000).toFixed(1)} s, peak ${memory.toFixed(0)} MB, gives ${size.toFixed(1)} MB${isCut ? ', names the limit' : ''}`
        console.log(`  ${`${tool}, ${services * 50} commands`.padEnd(32)}${failure ?? figures()}`)
      }
  },
  agents: () => {
    const { run, describe } = raceOf('treeDescribe', 21, ['run', 'describe'], milliseconds)
    verdict('describe COMMAND against a run', ratio(describe, run), 2)
    const [small, big] = race(
      5,
      ['4', '40'].map((services) => ['toolsOf', services]),
    )
    verdict(`tools for 2,000 commands (${milliseconds(big)}) against 200`, ratio(big, small), 15)
  },
  generators: () => {
    for (const name of ['validArgv', 'invalidArgv']) {
      const [lines] = race(5, [['generate', name]])
      verdict(`${name} (${microseconds(lines)} a line), against a run`, lines.runs, 8)
    }
    const [plain, ...configured] = race(
      5,
      [[], ['no files'], ['files']].map((config) => ['generate', 'validArgv', ...config]),
    )
    verdict(
      'validArgv with a configFile and no files, against none',
      ratio(configured[0], plain),
      2,
    )
    verdict('validArgv with files and profiles, against none', ratio(configured[1], plain), 2)
  },
  masking: () => {
    const [small, big] = race(
      5,
      ['1000', '10000'].map((count) => ['masking', count]),
    )
    verdict(`10,000 secret keys (${milliseconds(big)}) against 1,000`, ratio(big, small), 15)
  },
  tab: () => {
    const [tab, commander] = race(41, [['tab'], ['cold', 'commander']])
    console.log(
      `  one Tab (${milliseconds(tab)}), against commander's start-up: ${ratio(tab, commander).toFixed(2)} x`,
    )
  },
  git: () => {
    for (const [what, limit] of [
      ['run', 1.15],
      ['help', 1.6],
    ]) {
      const [ours, commander] = race(
        41,
        ['argweave', 'commander'].map((name) => ['git', name, what]),
      )
      verdict(`${what} (${milliseconds(ours)}), against commander`, ratio(ours, commander), limit)
    }
  },
  response: () => {
    const paths = Array.from({ length: 500_000 }, (_, n) => `src/module${n % 997}/file${n}.ts\n`)
    writeFileSync(join(here, 'paths'), paths.join(''))
    const [ours, plain] = race(
      11,
      ['argweave', 'split'].map((name) => ['response', name, 'paths', '500000', '11']),
    )
    for (const [key, label] of Object.entries({ first: 'once', time: 'again and again' }))
      verdict(
        `500,000 paths, ${label} (${ours[key].toFixed(0)} ms), against readFile and split`,
        ratio(ours, plain, key),
        1.7,
      )
  },
  largest: () => {
    const report = (label, args) => {
      const { failure, first, memory } = measure(args, 120)
      if (failure) process.exitCode = 1
      console.log(
        `  ${label.padEnd(26)}${failure ?? `${first.toFixed(0)} ms, peak ${memory.toFixed(0)} MB`}`,
      )
    }
    for (const unit of ['a ', 'a\r', 'ab\n', "'' ", '"a" ', 'é ', '-v ', '-v a ', '-vvvv ']) {
      const times = Math.floor(2 ** 24 / Buffer.byteLength(unit))
      writeFileSync(join(here, 'largest'), unit.repeat(times))
      const count = times * unit.match(/v|[^-v\s]+/g).length
      report(`16 MiB of ${JSON.stringify(unit)}`, ['response', 'argweave', 'largest', count])
    }
    // So many keys fill 16 MiB as JSON, and nearly so in the other formats.
    for (const format of FORMATS) report(`890,000 keys of ${format}`, ['config', format, 890_000])
  },
  size: () => {
    const commander = gzipped(
      "import { Command } from 'commander'; new Command().option('-v').parse()",
    )
    console.log(`  ${'commander'.padEnd(26)}${commander.toFixed(2)} kB`)
    const source = `import * as P from 'argweave'; import { main } from 'argweave/node'
      main(P.program({ name: 'app' }, P.struct({
        verbose: P.flag(['-v', '--verbose']),
        output: P.withDefault(undefined)(P.option(['-o', '--output'], P.string())),
        jobs: P.withDefault(undefined)(P.option(['-j', '--jobs'], P.integer())),
        files: P.many(P.argument('FILE', P.string())),
      })), console.log)`
    verdict(
      `a small CLI (${gzipped(source).toFixed(1)} kB), against commander`,
      gzipped(source) / commander,
      5.5,
    )
  },
}

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`)
for (const name of process.argv[2] ? process.argv.slice(2) : Object.keys(SECTIONS)) {
  console.log(`\n${name}`)
  SECTIONS[name]()
}
