// The generators of argweave/testing, on a program of 7 commands and 50 options.
const range = (count) => Array.from({ length: count }, (_, n) => n)

const programOf = (P) => {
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
  return P.program(
    { name: 'app' },
    P.tuple(options('global', 'stuvwxyz'), P.oneOf(...range(7).map(command))),
  )
}

/** The time to make a line: in ms, and as so many runs of that line. Both are warm. */
export const generate = async (name) => {
  const [P, testing, fc] = await Promise.all(
    ['argweave', 'argweave/testing', 'fast-check'].map((each) => import(each)),
  )
  const parser = programOf(P)
  const lines = testing[name](parser)
  const perLine = (action) => {
    const start = performance.now()
    return [action(), (performance.now() - start) / 500]
  }
  const rounds = range(21).map((seed) => {
    const [sample, time] = perLine(() => fc.sample(lines, { seed, numRuns: 500 }))
    const [results, run] = perLine(() => sample.map((argv) => 'right' in P.run(parser, argv)))
    if (results.includes(name !== 'validArgv')) throw new Error('wrong result')
    return { time, runs: time / run }
  })
  // The first ten rounds warm both up.
  return rounds.slice(10).toSorted((a, b) => a.runs - b.runs)[5]
}
