/** Random grammars that draw on every export and key, with awkward names and words. */
import { z } from 'zod'
import { completion } from 'argweave/completion'
import { introspection } from 'argweave/inspect'
import { manual } from 'argweave/manual'
import { toml } from 'argweave/toml'
import * as values from 'argweave/value'
import { yaml } from 'argweave/yaml'
import { dice } from './grammar'

export const WORDS = [
  '',
  '-',
  '--',
  'a b',
  "it's",
  '=',
  'k=v',
  '-5',
  '7',
  'no',
  'é',
  '日本',
  '😀',
  '\n',
  '\x1b[1m',
  '@',
  '!',
  '__proto__',
  '~/a',
  'a,b',
  '`$(x)`',
  '.TH',
]
const TEXTS = [
  'Plain',
  '',
  'Two\n\n  lines',
  '| *a* <b> `c` \\',
  '.SH x',
  '\x1b[1mbold\x1b[0m',
  '日本語'.repeat(30),
]

const ACTION = () => 'done'

/** `P` and `V` are the library, or proxies that note what is used. */
export const anyGrammar = (P, seed, V = values) => {
  const { pick, some, oneIn, below } = dice(seed)
  let id = 0
  const fresh = (pool) => {
    const left = [...pool]
    return (otherwise) =>
      left.length && oneIn(2) ? left.splice(below(left.length), 1)[0] : otherwise()
  }
  const short = fresh(['-a', '-b', '-1', '-?', '-é', '-😀', '+x', '/s', '-.', '-:'])
  const long = () =>
    `${pick(['--name', '--no-x', '--a.b', '--dryRun', '--é', '--__proto__', '--a|b', '-name', '/out', '+all'])}${id++}${pick(['', '-x'])}`
  const names = () =>
    pick([() => short(long), () => [short(long), long()], () => [long(), long()], long])()
  const literal = fresh(['!', '(', ';', '+', '-', '😀', 'a b'])
  const prefix = fresh(['-', '', '+', '-D', 'if=', '/log:'])
  const commandName = fresh(['help', '__proto__', 'é', 'a:b', '7', 'a.b'])

  /** Each of the keys, now and then. */
  const keys = (all, rarity = 6) =>
    Object.fromEntries(
      Object.entries(all).flatMap(([key, make]) => (oneIn(rarity) ? [[key, make()]] : [])),
    )
  const [yes, text] = [() => true, () => pick(TEXTS)]
  const about = () =>
    keys(
      {
        meta: () => ({ risk: 1 }),
        help: text,
        details: text,
        hidden: yes,
        deprecated: () => pick([true, 'use x']),
      },
      10,
    )
  const page = () => keys({ usage: text, notes: text, examples: () => [] }, 10)
  const flagKeys = () => ({
    ...about(),
    ...keys({
      env: () => pick([`V${id++}`, [`V${id++}`, `V${id++}`], false]),
      config: () => pick([`k${id++}`, `s.k${id++}`, false]),
      envSeparator: () => ':',
      defaultText: text,
    }),
    ...keys({ stop: yes }, 40),
  })
  const valueKeys = () => ({
    ...flagKeys(),
    ...keys({ metavar: () => pick(['X', 'a b', '<é>']), secret: yes, complete: () => () => WORDS }),
  })
  const merge = () => keys({ merge: () => pick(['append', 'prepend']) }, 3)
  const bounds = () => keys({ min: () => -2, max: () => 9 }, 2)

  const value = () =>
    pick([
      P.string,
      P.string,
      P.bigint,
      P.boolean,
      () => P.duration(keys({ min: () => 1000, max: () => 6e4, unit: () => 's' }, 3)),
      () => P.bytes(keys({ min: () => 1, max: () => 2048 }, 3)),
      () => P.url(keys({ protocols: () => ['https', 'ssh'] }, 2)),
      () => P.choice([8, 16]),
      () => V.oneOf(value(), value()),
      () => V.Alt.alt(P.choice(['auto']), value),
      () =>
        pick([
          () => V.map(box[0]),
          () => (inner) => V.Functor.map(inner, box[0]),
          () => V.imap(...box),
          () => V.refine(P.right),
          () => V.tryMap(box[0]),
          () => V.filter((a) => a !== 7, 'no seven'),
        ])()(value()),
      P.json,
      () => P.integer(bounds()),
      () => P.number(bounds()),
      () => P.date(keys({ order: () => 'dmy' }, 2)),
      () =>
        P.path(
          keys(
            {
              kind: () => 'file',
              exists: () => false,
              readable: () => false,
              writable: () => false,
              extensions: () => ['.ts'],
            },
            3,
          ),
        ),
      () =>
        P.choice(
          ['a', pick(WORDS)],
          keys(
            { synonyms: () => ({ other: 'a' }), ignoreCase: yes, help: () => ({ a: text() }) },
            3,
          ),
        ),
      () => P.list(value(), pick([',', '::'])),
      () => P.keyValue(value()),
      () => P.schema(pick([z.enum(['a', 'b']), z.number()])),
      () =>
        P.value({
          metavar: 'OWN',
          decode: (word) => (word[0] === 'x' ? P.right(word) : P.left('no x')),
          encode: String,
          examples: ['x', 'x y'],
          ...keys({ choices: () => ['x'] }),
        }),
    ])()
  const withFallback = (make) => (oneIn(4) ? make(P.integer(), { default: 1 }) : make(value(), {}))

  const seen = []
  const leaf = () => {
    const made = pick([
      () =>
        P.flag(names(), {
          ...flagKeys(),
          ...(oneIn(2) && {
            negatable: true,
            ...keys({ greedy: () => 'ifValid', default: yes }, 3),
          }),
        }),
      () => P.count(names(), flagKeys()),
      () => P.flagAs(names(), id++, flagKeys()),
      () =>
        withFallback((type, more) =>
          P.option(names(), type, { ...valueKeys(), ...more, ...keys({ keepEquals: yes }) }),
        ),
      () =>
        P.option(names(), value(), {
          ...valueKeys(),
          bare: 'bare',
          ...keys({ greedy: () => pick([true, 'ifValid']) }, 2),
        }),
      () => P.many(P.option(names(), value(), { ...valueKeys(), ...merge() })),
      () =>
        P.optionList(names(), value(), {
          ...valueKeys(),
          ...merge(),
          ...keys({ min: () => below(3), max: () => 2 }, 2),
        }),
      () => P.optionMap(names(), value(), { ...valueKeys(), ...merge() }),
      () => P.optionTuple(names(), some(1, 2, value), valueKeys()),
      () => P.optional(P.optionRest(names(), valueKeys())),
      () => P.optionUntil(names(), pick([';', [';', '+']]), valueKeys()),
      () =>
        withFallback((type, more) =>
          P.prefixed(
            prefix(() => `-X${id++}m`),
            type,
            { ...valueKeys(), ...more },
          ),
        ),
      () =>
        P.literal(
          literal(() => `word${id++}`),
          flagKeys(),
        ),
      () => P.optional(P.variable(`V${id++}`, value(), about())),
      () => P.optional(P.setting(`s.k${id++}`, value(), about())),
    ])()
    seen.push(made)
    return made
  }
  const argument = () =>
    withFallback((type, more) =>
      P.argument(pick(['FILE', 'a b', 'é', `A${id++}`]), type, { ...valueKeys(), ...more }),
    )
  const box = [(a) => ({ a }), ({ a }) => a]
  const other = () => (seen.length ? pick(seen) : leaf())

  const part = (depth) => {
    if (depth <= 0) return oneIn(6) ? argument() : leaf()
    const next = () => part(depth - 1 - below(2))
    const several = () => some(1, 3, next)
    const wrapped = (...wrappers) => wrappers.map((make) => () => make()(next()))
    return pick([
      () =>
        P.struct(
          Object.fromEntries(several().map((each, n) => [['a b', '__proto__', 'c'][n], each])),
        ),
      () => P.tuple(...several()),
      () => P.sequence(...several()),
      () => P.oneOf(...several(), ...(oneIn(3) ? [P.of(id++)] : [])),
      () => P.lastOf(...several()),
      () => P.variant({ one: next(), two: next() }),
      () => P.apS('b', next())(P.apS('a', next())(P.Do)),
      () =>
        P.Applicative.ap(
          P.Functor.map(next(), (a) => (b) => [a, b]),
          next(),
        ),
      () => P.Alt.alt(next(), next),
      () => P.ap(next())(P.of((a) => [a])),
      ...wrapped(
        () => P.optional,
        () => P.optional,
        () => P.orUndefined,
        () => P.many,
        () => P.some,
        () => P.withOrigin,
        () => P.withDefault(pick(['none', [], null])),
        () => P.repeat({ min: below(2), max: 2 }),
        () => P.map(box[0]),
        () => P.imap(...box),
        () => (inner) => P.map((act) => act())(P.action(ACTION)(inner)),
        () => P.refine(P.right),
        () => P.uselessWhen(() => false),
        () => P.group(text()),
        () => P.withSources(keys({ env: () => 'APP_', config: yes, negatable: yes }, 1 + below(2))),
        () => P.namespace(pick(['db.', 'a-', 'é.'])),
        () => P.overriddenBy(P.flagAs(names(), 'over')),
        () => (inner) => P.merge(P.struct({ inner }), P.struct({ other: next() })),
        () => P.alt(next),
        () => P.apFirst(P.flag(names())),
        () => P.apSecond(next()),
        ...['requires', 'conflicts', 'uselessWith', 'uselessWithout'].map(
          (name) => () => P[name](other()),
        ),
      ),
    ])()
  }
  const config = () =>
    P.configFile([long(), `--rc${id++}`], {
      ...(oneIn(3) && { search: true, ...keys({ stopAt: () => ['.git'] }, 2) }),
      ...keys(
        {
          defaults: () => ['rc'],
          layers: () => ['~/rc.toml'],

          relative: yes,
          sections: () => ({ rc: 's' }),
          formats: () => [toml, yaml],
          parse: () => () => P.right({}),
          unknownKeys: () => 'error',
          extends: () => ({ key: 'extends', resolve: String }),
          profiles: () => ({
            key: pick(['env', '']),
            optional: oneIn(2),
            chosenBy: P.orUndefined(P.option(long(), P.string())),
          }),
          negatable: yes,
        },
        3,
      ),
    })
  const command = (depth) => {
    const body = scope(depth - 1)
    return P.command(
      commandName(() => `go${id++}`),
      oneIn(2) ? body : () => body,
      {
        ...about(),
        ...page(),
        ...keys({ aliases: () => [`go${id++}`] }),
        ...keys({ stop: yes }, 12),
      },
    )
  }
  const scope = (depth) => {
    const commands = () =>
      P.oneOf(
        ...some(1, 2, () => command(depth)),
        ...(oneIn(5) ? [completion(), manual(), introspection()] : []),
      )
    const last = pick([
      () => pick([P.of(0), P.entered]),
      argument,
      () => P.many(argument()),
      ...(depth ? [commands, commands, () => P.many(commands())] : []),
    ])()
    const extras = [
      config,
      () => P.rest('REST'),
      P.unknownOptions,
      () => P.help(long()),
      () => P.version('1', long()),
    ].filter(() => oneIn(10))
    return P.tuple(...some(0, 2, () => part(below(4))), last, ...extras.map((make) => make()))
  }
  const settings = keys(
    {
      strict: yes,
      abbreviations: () => pick([true, 'all']),
      clusters: () => false,
      ignoreCase: yes,
      camelCase: yes,
      responseFiles: yes,
    },
    8,
  )
  return {
    parser: P.program(
      {
        name: 'app',
        ...page(),
        ...keys({ version: () => '1', description: text, details: text }, 2),
      },
      scope(2),
    ),
    settings,
  }
}
