// The generators of argweave/testing, on a program of 7 commands and 50 options.
const range = (count) => Array.from({ length: count }, (_, n) => n)

const CONFIG = JSON.stringify({ jobs: 2, env: { dev: { jobs: 3 }, prod: { jobs: 8 } } })
const FILES = { 'app.json': CONFIG, 'conf/ci.json': CONFIG, 'plain.json': '{}', 'notes.txt': 'a' }

const programOf = (P, hasConfig) => {
  const KINDS = [
    (name) => P.flag(name, { negatable: true }),
    (name) => P.option(name, P.integer({ min: 1, max: 100 }), { default: 1 }),
    (name) => P.orUndefined(P.option(name, P.string())),
    (name) => P.option(name, P.choice(['text', 'json', 'yaml']), { default: 'text' }),
    (name) => P.many(P.option(name, P.path())),
    (name) => P.option(name, P.duration(), { default: 5000 }),
    (name) => P.flag(name),
    (name) => P.count(name),
  ]
  const options = (stem, letters) =>
    P.tuple(...[...letters].map((letter, n) => KINDS[n]([`-${letter}`, `--${stem}-${letter}`])))
  const command = (n) =>
    P.command(
      `command${n}`,
      P.tuple(options('own', 'abcdef'), P.many(P.argument('FILE', P.path()))),
    )
  const chosenBy = P.orUndefined(P.option('--profile', P.string()))
  const config = P.configFile('--config', {
    defaults: ['app.json'],
    profiles: { key: 'env', chosenBy },
  })
  const jobs = P.withDefault(1)(P.setting('jobs', P.integer()))
  const parts = [options('global', 'stuvwxyz'), P.oneOf(...range(7).map(command))]
  return P.program({ name: 'app' }, P.tuple(...(hasConfig ? [config, jobs] : []), ...parts))
}

/**
 * The time to make a line: in ms, and as so many runs of that line. Both are warm. With `config`, the
 * program has a `configFile` with profiles, and with `'files'` there are files for it too.
 */
export const generate = async (name, config) => {
  const [P, testing, fc, { memoryFiles }] = await Promise.all(
    ['argweave', 'argweave/testing', 'fast-check', 'argweave/harness'].map((each) => import(each)),
  )
  const parser = programOf(P, !!config)
  const settings = config === 'files' ? { files: memoryFiles(FILES) } : {}
  const lines = testing[name](parser, { settings })
  const perLine = (action) => {
    const start = performance.now()
    return [action(), (performance.now() - start) / 500]
  }
  const rounds = range(21).map((seed) => {
    const [sample, time] = perLine(() => fc.sample(lines, { seed, numRuns: 500 }))
    const [results, run] = perLine(() =>
      sample.map((argv) => 'right' in P.run(parser, argv, settings)),
    )
    if (results.includes(name !== 'validArgv')) throw new Error('wrong result')
    const naming = (pattern) => sample.filter((argv) => pattern.test(argv.join(' '))).length / 500
    if (config === 'files' && Math.min(naming(/--config/), naming(/--profile/)) < 0.25)
      throw new Error('wrong result')
    return { time, runs: time / run }
  })
  // The first ten rounds warm both up.
  return rounds.slice(10).toSorted((a, b) => a.runs - b.runs)[5]
}
