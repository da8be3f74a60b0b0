// Whether a command is lazy changes no value, error or warning.
import * as P from 'argweave'
import { capture, memoryFiles } from 'argweave/harness'
import { describe as described } from 'argweave/inspect'
import { main } from 'argweave/node'
import { runs } from '../support/run'
import { seeds } from '../support/seed'
import { dice } from './grammar'

const COMMANDS = ['test', 'db', 'deploy', 'reset', 'serve', 'status']
const OPTIONS = ['host', 'port', 'dry-run', 'url', 'db.host', 'test.url']
const slipped = (word, { below }) => {
  const at = 1 + below(word.length - 2)
  return word.slice(0, at) + word[at + 1] + word[at] + word.slice(at + 2)
}

/** The same program for one seed, where `isLazy` says of each command whether it is given as a function. */
const programFor = (seed, isLazy) => {
  const { pick, some, oneIn } = dice(seed)
  const distinct = (pool, most) => [...new Set(some(0, most, () => pick(pool)))]
  const option = (name) =>
    name === 'dry-run'
      ? P.flag(`--${name}`)
      : (oneIn(6) ? (required) => required : P.orUndefined)(
          P.option(`--${name}`, name === 'port' ? P.integer() : P.string(), {
            secret: oneIn(6),
            ...(oneIn(3) && {
              config: pick(OPTIONS),
              env: `APP_${pick(['URL', 'DRY_RUN', 'DB_HOST'])}`,
            }),
          }),
        )
  const scope = (depth) => {
    const commands = distinct(COMMANDS, 2 * depth).map((name) => {
      const body = scope(depth - 1)
      return P.command(name, isLazy() ? () => body : body)
    })
    const last = pick([P.of(0), P.many(P.argument('FILE', P.string(), { secret: oneIn(5) }))])
    const branches = commands.length && !oneIn(3) ? commands : [...commands, last]
    return P.tuple(...distinct(OPTIONS, 3).map(option), P.oneOf(...branches))
  }
  const config = P.configFile('--config', {
    defaults: ['app.json'],
    ...(oneIn(3) && { unknownKeys: pick(['warn', 'error']) }),
    ...(!oneIn(3) && {
      profiles: {
        key: pick(['', '', 'env']),
        optional: oneIn(2),
        chosenBy: P.orUndefined(P.option('--env', P.string(), { env: 'NODE_ENV' })),
      },
    }),
  })
  const whole = P.tuple(config, scope(2))
  return P.program(
    { name: 'app' },
    oneIn(4) ? whole : P.withSources({ env: 'APP_', config: true })(whole),
  )
}

const inputFor = ({ commands }, random) => {
  const { pick, some, oneIn } = random
  const maybeSlipped = (word) => (oneIn(6) ? slipped(word, random) : word)
  const pathFrom = (nth) => {
    const next = !oneIn(8) && pick(commands[nth].subcommands)
    return next ? [next.names[0], ...pathFrom(next.command)] : []
  }
  const table = (depth) =>
    Object.fromEntries(
      some(0, 3, () =>
        depth && oneIn(2)
          ? [pick([...COMMANDS, 'env']), table(depth - 1)]
          : [maybeSlipped(pick(OPTIONS)), '1'],
      ),
    )
  const variable = () => ['APP', ...some(0, 2, () => pick(COMMANDS)), maybeSlipped(pick(OPTIONS))]
  const path = pathFrom(0).map((name) => (name.length > 2 ? maybeSlipped(name) : name))
  return {
    argv: [
      ...path,
      ...some(0, 1, () => pick([[`--${pick(OPTIONS)}`, '1'], [pick(COMMANDS)], ['x']])).flat(),
    ],
    env: {
      ...(oneIn(2) && { NODE_ENV: pick(COMMANDS) }),
      ...Object.fromEntries(
        some(0, 3, () => [variable().join('_').replace(/\W/g, '_').toUpperCase(), '1']),
      ),
    },
    files: memoryFiles({ 'app.json': JSON.stringify(table(2)) }),
  }
}

it('making any command lazy changes nothing that main prints or hands on', async () => {
  const tally = { accepted: 0, refused: 0, warned: 0 }
  for (const seed of seeds(150)) {
    const random = dice(seed + 1)
    const [built, lazy] = [() => false, () => !random.oneIn(3)].map((isLazy) =>
      programFor(seed, isLazy),
    )
    for (let nth = 0; nth < 6; nth++) {
      const settings = inputFor(described(built), random)
      const outcome = (parser) =>
        capture(() => main(parser, (value) => console.log(JSON.stringify(value)), settings))
      const expected = await outcome(built)
      expect({ seed, ...settings, ...(await outcome(lazy)) }).toEqual({
        seed,
        ...settings,
        ...expected,
      })
      tally[expected.status ? 'refused' : 'accepted']++
      tally.warned += expected.stderr.includes('warning:')
    }
  }
  for (const count of Object.values(tally)) expect(count).toBeGreaterThan(runs(80).numRuns)
}, 600_000)
