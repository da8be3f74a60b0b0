/**
 * The parsing rules (docs/rules.md) read slowly and literally, over the descriptions in grammar.ts.
 * It shares no code with the library, and says only whether a line is accepted, and as what.
 */
import { isLucky } from './build'
import { childrenOf, leavesOf } from './grammar'
import { HELP, scan, VERSION } from './reference-words'
import { isChoice, isOption, least, mentioned, most, sum } from './shape'

// It is no Error, since a stack trace for each refusal would slow every property.
class Refused {
  constructor(readonly why) {}
}
const refuse = (why) => {
  throw new Refused(why)
}
const attempt = (f) => {
  try {
    return { value: f() }
  } catch (error) {
    if (error instanceof Refused) return { why: error.why }
    throw error
  }
}
/** Runs all, so that something missing never hides something wrong. */
const allOf = (thunks) => {
  const results = thunks.map(attempt)
  const reasons = results.flatMap(({ why }) => why?.split(',') ?? [])
  return reasons.length ? refuse(reasons.join()) : results.map(({ value }) => value)
}

/** The rank of the command line. No test has as many layers. */
const TYPED = 99

/** The stack under the line, the strongest first. `settings.layers` are the `.env` and config files. */
const stackOf = ({ env, layers = [], config }) => [
  { variables: env },
  ...layers,
  { keys: config.k },
]

const isSorted = (numbers) => numbers.every((n, at) => !at || numbers[at - 1] <= n)

const decode = (type, word, blame = 'bad') => {
  if (type === 'string') return word
  if (type === 'integer')
    return /^-?\d+$/.test(word) && Number.isSafeInteger(+word) ? Number(word) + 0 : refuse(blame)
  if (type === 'composed') {
    if (word === 'red' || word === 'blue') return word
    const n = decode('integer', word, blame)
    return n === 13 ? refuse(blame) : { n }
  }
  if (type === 'choice') return word === 'red' || word === 'blue' ? word : refuse(blame)
  return /^(yes|y|t|true|on|1)$/.test(word)
    ? true
    : /^(no|n|f|false|off|0)$/.test(word)
      ? false
      : refuse(blame)
}

/** The value of one command. `line` is what it was given, and `above` the options of its parents. */
const evaluate = (root, line, settings, self?, above = []) => {
  const of = (leaf, items) => items.filter(({ owners }) => owners.includes(leaf))
  const within = (g, items) =>
    items.filter(({ owners }) => owners.some((leaf) => leavesOf(g).includes(leaf)))
  const entered = (g, items) =>
    leavesOf(g).find((leaf) => leaf.t === 'command' && of(leaf, items).length)
  const reads = (g, items = line) => [
    ...leavesOf(g),
    ...(entered(g, items) ? reads(entered(g, items).body) : []),
  ]
  const accounts = (g, items) =>
    items.every(({ owners }) => owners.some((leaf) => reads(g, items).includes(leaf)))

  /** The layers that a list with `merge` has in the round that is being read. */
  const inRound = new Map()
  const withLayers = (leaf, some, read) => () => {
    const before = inRound.get(leaf)
    inRound.set(leaf, some)
    try {
      return read()
    } finally {
      inRound.set(leaf, before)
    }
  }

  /** What each layer of the stack holds for a leaf, the strongest first. */
  const layers = (leaf) =>
    inRound.get(leaf) ??
    stackOf(settings).flatMap(({ variables, keys }, n, all) => {
      const isEmptied = all.slice(0, n + 1).some((above) => above.variables?.[leaf.env] === '')
      const text = variables ? !isEmptied && variables[leaf.env] : keys[leaf.config?.slice(2)]
      return typeof text === 'string' ? [{ text, rank: all.length - n }] : []
    })
  const outside = (leaf) => {
    const [found] = layers(leaf)
    return leaf.t === 'flagAs' && found?.text === '0' ? undefined : found
  }
  const rank = (g, items, operands) =>
    within(g, items).length || (operands.length && most(g))
      ? TYPED
      : Math.max(0, ...leavesOf(g).map((leaf) => outside(leaf)?.rank ?? 0))

  /** With `merge`, each source of that option gives a round of its own, and none fills in a typed round. */
  const merged = (g, leaf, typedRounds) => {
    const typed = typedRounds.map((round) => withLayers(leaf, [], round))
    const below = layers(leaf).map((one) => withLayers(leaf, [one], () => value(g.inner, [], [])))
    return leaf.merge === 'prepend' ? [...typed, ...below] : [...below.toReversed(), ...typed]
  }

  const option = (leaf, items) => {
    const all = of(leaf, items)
    if (leaf.t === 'count') return all.length
    if (leaf.t === 'unknownOptions') return all.map(({ values }) => values[0])
    if (leaf.t === 'optionMap') {
      const last = Object.entries(Object.fromEntries(all.map(({ values }) => values)))
      if (settings.strict && last.length < all.length) refuse('duplicate')
      return Object.fromEntries(last.map(([key, word]) => [key, decode(leaf.type, word)]))
    }
    if (all.length > 1 && settings.strict) refuse('duplicate')
    if (!all.length) {
      if (!outside(leaf))
        return leaf.t === 'flag' ? false : leaf.t === 'rest' ? [] : refuse('missing')
      const value = decode(leaf.type, outside(leaf).text, 'bad outside')
      return leaf.t === 'flagAs' ? leaf.value : value
    }
    const { values, negated } = all.at(-1)
    if (leaf.t === 'flagAs') return leaf.value
    if (leaf.t === 'literal') return leaf.names[0]
    if (leaf.t === 'prefixed') return decode(leaf.type, values[0])
    if (leaf.t === 'optionUntil') return { words: values.slice(0, -1), end: values.at(-1) }
    if (leaf.t === 'flag') return values.length ? decode('boolean', values[0]) : !negated
    if (leaf.t === 'option') return values.length ? decode(leaf.type, values[0]) : leaf.bare
    return values.map((word, n) => decode(leaf.types?.[n] ?? leaf.type ?? 'string', word))
  }

  /** Whether one round could hold all of `items`. */
  const fits = (g, items) => {
    const operands = items.filter(({ word }) => word !== undefined)
    if (operands.length > most(g)) return false
    if (g.names) return g.t === 'count' || g.t === 'optionMap' || of(g, items).length < 2
    if (g.t === 'repeat') return within(g, items).length <= g.max
    if (isChoice(g))
      return g.parts.some((part) => accounts(part, within(g, items)) && fits(part, items))
    const partOf = (item) =>
      g.parts.findIndex((part) => (item.owners.length ? within(part, [item]).length : most(part)))
    if (g.t === 'sequence' && !isSorted(items.map(partOf))) return false
    return childrenOf(g).every((part) => fits(part, within(part, items)))
  }
  const repeat = (g, items, operands) => {
    const rounds = []
    for (const item of line.filter(
      (each) => within(g, items).includes(each) || operands.includes(each),
    )) {
      if (rounds.length && fits(g.inner, [...rounds.at(-1), item])) rounds.at(-1).push(item)
      else rounds.push([item])
    }
    const typed = rounds.map(
      (round) => () =>
        value(
          g.inner,
          round,
          round.filter(({ word }) => word !== undefined),
        ),
    )
    // With nothing typed, each branch of a choice that the strongest source sets has a round.
    const strongest = rank(g, items, [])
    const supplied = (isChoice(g.inner) ? g.inner.parts : [g.inner])
      .filter((part) => strongest && rank(part, items, []) === strongest)
      .map((part) => () => value(part, [], []))
    const merging = leavesOf(g).find(({ merge }) => merge)
    const all = merging ? merged(g, merging, typed) : typed.length ? typed : supplied
    return allOf([
      () => all.length <= g.max || refuse('too many'),
      () => all.length >= g.min || refuse('missing'),
      ...all.slice(0, g.max),
    ]).slice(2)
  }

  const choice = (g, items, operands) => {
    const present = within(g, items)
    let kept = g.parts.filter((part) => accounts(part, present))
    if (!kept.length && g.t === 'lastOf' && !settings.strict)
      kept = g.parts.filter((part) => accounts(part, present.slice(-1)))
    if (!kept.length) refuse('conflict')
    const tried = kept
      .map((part) => ({
        rank: rank(part, items, operands),
        ...attempt(() => value(part, items, operands)),
      }))
      .sort((a, b) => b.rank - a.rank)
    const winner = tried.find(({ why }) => !why)
    // The rank of each branch with a bad variable or key, in this choice or in one inside it.
    const spoilt = tried.flatMap(({ rank, why = '' }) =>
      why.includes('bad outside') ? [rank] : (why.match(/(?<=passed over )\d+/g) ?? []).map(Number),
    )
    if (!winner) {
      const ties = tried.filter((each) => each.rank === tried[0].rank && each.rank < TYPED)
      const { why } = ties.find(({ why }) => why.includes('bad outside')) ?? tried[0]
      refuse([why, ...spoilt.map((rank) => `passed over ${rank}`)].join())
    }
    if (spoilt.some((rank) => rank > winner.rank)) refuse('bad outside')
    return winner.value
  }

  const sequence = (g, items, operands) => {
    const left = [...operands]
    const shares = g.parts.map((part, n) => {
      const after = g.parts.slice(n + 1)
      // In a sequence, a later part's option ends a part's operands, unless nothing later could take them.
      const next = g.t === 'sequence' && within({ parts: after }, items)[0]
      const early = next
        ? left.filter((each) => line.indexOf(each) < line.indexOf(next)).length
        : Infinity
      const wanted = Math.min(
        left.length - sum(after.map(least)),
        Math.max(early, left.length - sum(after.map(most))),
      )
      return left.splice(0, Math.min(most(part), Math.max(least(part), wanted)))
    })
    const partOf = (item) =>
      g.parts.findIndex((part, n) => shares[n].includes(item) || within(part, [item]).length)
    const typed = line.filter((item) => operands.includes(item) || within(g, items).includes(item))
    const [, ...values] = allOf([
      () =>
        g.t === 'sequence' &&
        !left.length &&
        !isSorted(typed.map(partOf)) &&
        refuse('out of order'),
      ...g.parts.map((part, n) => () => value(part, items, shares[n])),
    ])
    if (left.length) refuse('surplus')
    return g.t === 'tuple' || g.t === 'sequence'
      ? values
      : Object.fromEntries(values.map((each, n) => [`f${n}`, each]))
  }

  const strength = (g, items) =>
    Math.max(
      0,
      ...leavesOf(g).map((leaf) =>
        leaf.t === 'flag' && attempt(() => option(leaf, items)).value === false
          ? 0
          : rank(leaf, items, []),
      ),
    )

  /** The value of `g`, which has to take all of `operands`. */
  const value = (g, items, operands) => {
    const inner = () => value(g.inner, items, operands)
    if (operands.length > most(g)) refuse('surplus')
    switch (g.t) {
      case 'of':
        return g.value
      case 'entered':
        return settings.entered
      case 'argument':
        return operands.length ? decode(g.type, operands[0].word) : refuse('missing')
      case 'command':
        return of(g, items).length ? enter(g, of(g, items)[0]) : refuse('missing')
      case 'sequence':
      case 'struct':
      case 'tuple':
      case 'apS':
        return sequence(g, items, operands)
      case 'oneOf':
      case 'lastOf':
        return choice(g, items, operands)
      case 'repeat':
        return repeat(g, items, operands)
      case 'optional':
        return rank(g, items, operands) ? { _tag: 'Some', value: inner() } : { _tag: 'None' }
      case 'withDefault':
        return rank(g, items, operands) ? inner() : 'default'
      case 'imap':
        return { boxed: inner() }
      case 'group':
        return inner()
      case 'refine':
        return isLucky(inner()) ? inner() : refuse('unlucky')
      case 'overriddenBy': {
        if (!within(g.parts[0], items).length) return value(g.parts[1], items, operands)
        const { why = '' } = attempt(() => value(g.parts[1], items, operands))
        return why.split(',').every((each) => /^(missing|passed over \d+)?$/.test(each))
          ? value(g.parts[0], items, [])
          : refuse(why)
      }
      case 'requires':
        return allOf([
          inner,
          () => strength(g, items) && !strength(g.other, line) && refuse('missing'),
        ])[0]
      case 'conflicts':
        return allOf([
          inner,
          () =>
            strength(g, items) === TYPED && strength(g.other, line) === TYPED && refuse('conflict'),
        ])[0]
      case 'uselessWith':
      case 'uselessWithout': {
        const useless =
          strength(g, items) === TYPED &&
          (strength(g.other, line) === TYPED) === (g.t === 'uselessWith')
        return settings.strict && useless ? refuse('useless') : inner()
      }
      default:
        return option(g, items)
    }
  }
  /** A command has the words of its own round, and every occurrence of an option that a parent has too. */
  const enter = (g, command) => {
    const shared = [...above, ...leavesOf(root).filter(isOption), ...mentioned(root)]
    const own = line.filter(
      ({ inside, owners }) =>
        inside.includes(command) || owners.some((leaf) => shared.includes(leaf)),
    )
    return evaluate(g.body, own, settings, command, shared)
  }
  return value(
    root,
    line,
    line.filter(({ word, inside }) => word !== undefined && inside.at(-1) === self),
  )
}

/** `{ value }`, or `{ exit }` with the tag of the Left. */
export const reference = (grammar, argv, settings) => {
  const { items, wrong } = scan(grammar, argv, settings)
  if (items.some(({ owners }) => owners.includes(HELP))) return { exit: 'Help' }
  if (items.some(({ owners }) => owners.includes(VERSION))) return { exit: 'Version' }
  const commands = items.flatMap(({ owners }) => owners.filter(({ t }) => t === 'command'))
  const entered = commands.map(({ names }) => ({ name: names[0], meta: {} }))
  const result = attempt(() => evaluate(grammar, items, { ...settings, entered }))
  return wrong || result.why ? { exit: 'Errors' } : result
}
