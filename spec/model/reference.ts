/**
 * The parsing rules (docs/rules.md) read slowly and literally, over the descriptions in grammar.ts.
 * It shares no code with the library, and says only whether a line is accepted, and as what.
 */
import { childrenOf, isLucky, leavesOf } from './grammar'

class Refused extends Error {}
const refuse = (why) => {
  throw new Refused(why)
}
const attempt = (f) => {
  try {
    return { value: f() }
  } catch (error) {
    if (error instanceof Refused) return { why: error.message }
    throw error
  }
}
/** Runs all, so that something missing never hides something wrong. */
const allOf = (thunks) => {
  const results = thunks.map(attempt)
  const reasons = results.flatMap(({ why }) => why?.split(',') ?? [])
  return reasons.length ? refuse(reasons.join()) : results.map(({ value }) => value)
}

const HELP = { t: 'help', names: ['-h', '--help'] }
const VERSION = { t: 'version', names: ['-V', '--version'] }

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0)
const isChoice = (g) => g.t === 'oneOf' || g.t === 'lastOf'
const isOption = (leaf) => leaf.t !== 'argument' && leaf.t !== 'command'
const mentioned = (g) => [...(g.other ? [g.other] : []), ...childrenOf(g).flatMap(mentioned)]

const least = (g) => {
  if (g.t === 'argument') return 1
  if (g.t === 'optional' || g.t === 'withDefault') return 0
  if (isChoice(g)) return Math.min(...g.parts.map(least))
  return sum(childrenOf(g).map(least)) * (g.t === 'repeat' ? g.min : 1)
}
const most = (g) => {
  if (g.t === 'argument') return 1
  if (isChoice(g)) return Math.max(...g.parts.map(most))
  return sum(childrenOf(g).map(most)) * (g.t === 'repeat' ? g.max : 1) || 0
}
/** The required operands declared before a leaf. */
const position = (g, leaf) => {
  const parts = childrenOf(g)
  const at = parts.findIndex((part) => leavesOf(part).includes(leaf))
  if (at < 0) return 0
  return (isChoice(g) ? 0 : sum(parts.slice(0, at).map(least))) + position(parts[at], leaf)
}

// Rules 1 to 7, and 14: words to occurrences

const scan = (grammar, argv, settings) => {
  const scopes = [grammar]
  const items = []
  const queue = [...argv]
  let wrong = false
  let ended = false
  let count = 0

  const tables = () =>
    scopes
      .map((g, depth) => [
        ...new Set([
          ...leavesOf(g).filter(isOption),
          ...mentioned(g),
          ...(depth ? [] : [HELP, VERSION]),
        ]),
      ])
      .reverse()
  const lookUp = (name) => {
    for (const options of tables()) {
      const owners = options.filter((leaf) => leaf.names.includes(name))
      if (owners.length) return { owners }
    }
    for (const options of tables()) {
      const owners = options.filter(
        (leaf) => leaf.negatable && leaf.names.includes(name.replace(/^--no-/, '--')),
      )
      if (owners.length) return { owners, negated: true }
    }
  }
  const allNames = () =>
    tables()
      .flat()
      .flatMap((leaf) =>
        leaf.names.flatMap((name) =>
          leaf.negatable ? [name, name.replace(/^--/, '--no-')] : name,
        ),
      )
  const isOptionWord = (word) =>
    /^-./s.test(word) && (!/^-\.?\d/.test(word) || allNames().some((name) => /^-\d$/.test(name)))
  const commands = () => leavesOf(scopes.at(-1)).filter(({ t }) => t === 'command')
  const takesValue = ({ t }) => t.startsWith('option')

  const occur = ({ owners, negated }, attached) => {
    const [leaf] = owners
    const values = attached === undefined ? [] : [attached]
    const take = (limit, accepts = () => true) => {
      while (values.length < limit && queue.length && accepts(queue[0])) values.push(queue.shift())
    }
    let min = 0
    if (leaf.t === 'option' && !leaf.bare) take((min = 1))
    if (leaf.greedy)
      take(
        1,
        (word) =>
          !(/[^-]/.test(word) && lookUp(word)) &&
          !commands().some(({ names }) => names.includes(word)),
      )
    if (leaf.t === 'optionTuple') take((min = 2))
    if (leaf.t === 'optionRest') take(Infinity)
    if (leaf.t === 'optionList') {
      min = leaf.min
      take(leaf.max, (word) => !isOptionWord(word))
    }
    if (owners.some(({ stop }) => stop)) ended = true
    if (values.length < min || (values.length && !takesValue(leaf) && (!leaf.negatable || negated)))
      wrong = true
    else items.push({ owners, negated, values })
  }
  const unknown = (word) =>
    lookUp('-') ? items.push({ ...lookUp('-'), values: [word] }) : (wrong = true)

  const longOption = (word) => {
    const [, name, attached] = /^(--[^=]*)(?:=(.*))?$/s.exec(word)
    const guesses =
      settings.abbreviations && name.length > 2
        ? allNames()
            .filter((each) => each.startsWith(name))
            .map(lookUp)
        : []
    const unique = guesses.every(
      ({ owners, negated }) => owners[0] === guesses[0].owners[0] && negated === guesses[0].negated,
    )
    const found = (name.length > 2 && lookUp(name)) || (unique && guesses[0])
    if (found) occur(found, attached)
    else if (guesses.length) wrong = true
    else unknown(word)
  }
  const cluster = (word) => {
    const found = []
    for (let at = 1; at < word.length; at++) {
      const option = word[at] !== '-' && lookUp(`-${word[at]}`)
      if (!option) {
        if (!lookUp('-')) found.forEach((each) => occur(each))
        return unknown(word)
      }
      const tail = word.slice(at + 1)
      if (tail && (tail[0] === '=' || takesValue(option.owners[0]))) {
        found.forEach((each) => occur(each))
        return occur(option, tail.replace(/^=/, ''))
      }
      found.push(option)
    }
    found.forEach((each) => occur(each))
  }

  while (queue.length) {
    if (ended && lookUp('--')) {
      items.push({ ...lookUp('--'), values: queue.splice(0) })
      break
    }
    const word = queue.shift()
    const here = scopes.at(-1)
    const command =
      !ended &&
      commands().find((leaf) => leaf.names.includes(word) && position(here, leaf) === count)
    if (!ended && word === '--') ended = true
    else if (!ended && isOptionWord(word)) (word[1] === '-' ? longOption : cluster)(word)
    else if (command) {
      items.push({ owners: [command], values: [] })
      scopes.push(command.body)
      count = 0
    } else {
      items.push({ owners: [], word, depth: scopes.length - 1 })
      if (
        leavesOf(here).some(
          (leaf) => leaf.t === 'argument' && leaf.stop && position(here, leaf) === count,
        )
      )
        ended = true
      count++
    }
  }
  return { items, wrong }
}

// Rules 8 to 13, and 17: occurrences to a value

const decode = (type, word, blame = 'bad') => {
  if (type === 'string') return word
  if (type === 'integer')
    return /^-?\d+$/.test(word) && Number.isSafeInteger(+word) ? Number(word) + 0 : refuse(blame)
  if (type === 'choice') return word === 'red' || word === 'blue' ? word : refuse(blame)
  return /^(yes|y|t|true|on|1)$/.test(word)
    ? true
    : /^(no|n|f|false|off|0)$/.test(word)
      ? false
      : refuse(blame)
}

const evaluate = (root, line, settings) => {
  const of = (leaf, items) => items.filter(({ owners }) => owners.includes(leaf))
  const within = (g, items) =>
    items.filter(({ owners }) => owners.some((leaf) => leavesOf(g).includes(leaf)))
  const entered = (g) => leavesOf(g).find((leaf) => leaf.t === 'command' && of(leaf, line).length)
  const reads = (g) => [...leavesOf(g), ...(entered(g) ? reads(entered(g).body) : [])]
  const accounts = (g, items) =>
    items.every(({ owners }) => owners.some((leaf) => reads(g).includes(leaf)))

  const outside = (leaf) => {
    const [variable, key] = [settings.env[leaf.env], settings.config.k[leaf.config?.slice(2)]]
    const found = variable
      ? { text: variable, rank: 2 }
      : key !== undefined
        ? { text: key, rank: 1 }
        : undefined
    return leaf.t === 'flagAs' && found?.text === '0' ? undefined : found
  }
  const rank = (g, items, operands) =>
    within(g, items).length || (operands.length && most(g))
      ? 3
      : Math.max(0, ...leavesOf(g).map((leaf) => outside(leaf)?.rank ?? 0))

  const option = (leaf, items) => {
    const all = of(leaf, items)
    if (leaf.t === 'count') return all.length
    if (leaf.t === 'unknownOptions') return all.map(({ values }) => values[0])
    if (all.length > 1 && settings.strict) refuse('duplicate')
    if (!all.length) {
      if (!outside(leaf))
        return leaf.t === 'flag' ? false : leaf.t === 'rest' ? [] : refuse('missing')
      const value = decode(leaf.type, outside(leaf).text, 'bad outside')
      return leaf.t === 'flagAs' ? leaf.value : value
    }
    const { values, negated } = all.at(-1)
    if (leaf.t === 'flagAs') return leaf.value
    if (leaf.t === 'flag') return values.length ? decode('boolean', values[0]) : !negated
    if (leaf.t === 'option') return values.length ? decode(leaf.type, values[0]) : leaf.bare
    return values.map((word, n) => decode(leaf.types?.[n] ?? leaf.type ?? 'string', word))
  }

  /** Whether one round could hold all of `items`. */
  const fits = (g, items) => {
    const operands = items.filter(({ word }) => word !== undefined)
    if (operands.length > most(g)) return false
    if (g.names) return g.t === 'count' || of(g, items).length < 2
    if (g.t === 'repeat') return within(g, items).length <= g.max
    if (isChoice(g))
      return g.parts.some((part) => accounts(part, within(g, items)) && fits(part, items))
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
    if (!rounds.length && rank(g, items, [])) rounds.push([])
    return allOf([
      () => rounds.length <= g.max || refuse('too many'),
      () => rounds.length >= g.min || refuse('missing'),
      ...rounds.map(
        (round) => () =>
          value(
            g.inner,
            round,
            round.filter(({ word }) => word !== undefined),
          ),
      ),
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
    if (!winner) {
      const ties = tried.filter((each) => each.rank === tried[0].rank && each.rank < 3)
      refuse((ties.find(({ why }) => why.includes('bad outside')) ?? tried[0]).why)
    }
    if (tried.some((each) => each.rank > winner.rank && each.why?.includes('bad outside')))
      refuse('bad outside')
    return winner.value
  }

  const sequence = (g, items, operands) => {
    const left = [...operands]
    const values = allOf(
      g.parts.map((part, n) => {
        const after = g.parts.slice(n + 1)
        const share = Math.min(
          most(part),
          Math.max(least(part), left.length - sum(after.map(least))),
        )
        const own = left.splice(0, share)
        return () => value(part, items, own)
      }),
    )
    if (left.length) refuse('surplus')
    return g.t === 'tuple' ? values : Object.fromEntries(values.map((each, n) => [`f${n}`, each]))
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
      case 'argument':
        return operands.length ? decode(g.type, operands[0].word) : refuse('missing')
      case 'command':
        return of(g, line).length
          ? scope(
              g.body,
              line.filter(({ owners }) => owners[0]?.t === 'command').indexOf(of(g, line)[0]) + 1,
            )
          : refuse('missing')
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
        return why.split(',').every((each) => /^(missing)?$/.test(each))
          ? value(g.parts[0], items, [])
          : refuse(why)
      }
      case 'requires':
        return allOf([
          inner,
          () => strength(g, items) && !strength(g.other, line) && refuse('missing'),
        ])[0]
      case 'uselessWith':
      case 'uselessWithout': {
        const useless =
          strength(g, items) === 3 && (strength(g.other, line) === 3) === (g.t === 'uselessWith')
        return settings.strict && useless ? refuse('useless') : inner()
      }
      default:
        return option(g, items)
    }
  }
  const scope = (g, depth) =>
    value(
      g,
      line,
      line.filter((item) => item.depth === depth),
    )
  return scope(root, 0)
}

/** `{ value }`, or `{ exit }` with the tag of the Left. */
export const reference = (grammar, argv, settings) => {
  const { items, wrong } = scan(grammar, argv, settings)
  if (items.some(({ owners }) => owners.includes(HELP))) return { exit: 'Help' }
  if (items.some(({ owners }) => owners.includes(VERSION))) return { exit: 'Version' }
  const result = attempt(() => evaluate(grammar, items, settings))
  return wrong || result.why ? { exit: 'Errors' } : result
}
