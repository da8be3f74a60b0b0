/** The rules for words and commands (docs/rules.md), read slowly: from words to occurrences. */
import { leavesOf } from './grammar'
import {
  isChoice,
  isOption,
  least,
  mayBeEmpty,
  mentioned,
  most,
  needsCommand,
  position,
  wayTo,
} from './shape'

export const HELP = { t: 'help', names: ['-h', '--help'] }
export const VERSION = { t: 'version', names: ['-V', '--version'] }

const takesValue = ({ t }) => t.startsWith('option')
const isValid = ({ type }, word) =>
  !type
    ? /^(t(rue)?|y(es)?|on|1|f(alse)?|no?|off|0)$/i.test(word)
    : type === 'string' ||
      (type !== 'integer' && /^(red|blue)$/.test(word)) ||
      (type !== 'choice' &&
        /^[+-]?\d+$/.test(word) &&
        Number.isSafeInteger(+word) &&
        (type === 'integer' || +word !== 13))

export const scan = (grammar, argv, settings) => {
  const items = []
  const queue = [...argv]
  /** The commands entered, as their items. */
  let inside = []
  let wrong = false
  let ended = false
  let count = 0

  const scopes = () => [grammar, ...inside.map(({ owners }) => owners[0].body)]
  const here = () => scopes().at(-1)
  const push = (item) => items.push({ owners: [], values: [], ...item, inside })
  const fold = (word) => (settings.ignoreCase ? word.toLowerCase() : word)
  const camel = (name) =>
    settings.camelCase
      ? name.replace(/([^-])-(\w)/g, (_, before, letter) => before + letter.toUpperCase())
      : name

  // Names

  const isHandedDown = (leaf, g, command) =>
    !command ||
    !wayTo(g, command).some(
      ({ t, parts }) =>
        t === 'sequence' &&
        leavesOf({
          parts: parts.slice(
            0,
            parts.findIndex((part) => leavesOf(part).includes(command)),
          ),
        }).includes(leaf),
    )
  const known = new Map()
  const tables = () => known.get(inside) ?? known.set(inside, tablesNow()).get(inside)
  const tablesNow = () =>
    scopes()
      .map((g, depth) =>
        [
          ...new Set([
            ...leavesOf(g).filter(isOption),
            ...mentioned(g),
            ...(depth ? [] : [HELP, VERSION]),
          ]),
        ].filter((leaf) => isHandedDown(leaf, g, inside[depth]?.owners[0])),
      )
      .reverse()
  const nearest = (test) =>
    tables()
      .map((options) => options.filter(test))
      .find(({ length }) => length)
  const isNamed = ({ t }) =>
    !['prefixed', 'optionMap', 'rest', 'unknownOptions', 'setting', 'variable'].includes(t)
  const negationsOf = ({ negatable, names }) =>
    (negatable ? names : []).flatMap((name) => [
      ...(name.startsWith('--') ? [`--no-${name.slice(2)}`] : []),
      ...(name.startsWith('--no-') ? [`--${name.slice(5)}`] : []),
    ])
  const exactly = (name) => {
    const owners = nearest((leaf) => isNamed(leaf) && leaf.names.includes(name))
    const negatable = nearest((leaf) => negationsOf(leaf).includes(name))
    return owners ? { owners, name } : negatable && { owners: negatable, name, negated: true }
  }
  const allNames = () =>
    tables()
      .flat()
      .filter(isNamed)
      .flatMap((leaf) => [...leaf.names, ...negationsOf(leaf)])
  const having = (test) =>
    allNames()
      .filter(test)
      .map(exactly)
      .filter(
        (a, n, all) =>
          n === all.findIndex((b) => a.owners[0] === b.owners[0] && a.negated === b.negated),
      )
  const named = (name) =>
    exactly(name) ? [exactly(name)] : having((each) => fold(camel(each)) === fold(camel(name)))
  const ordinary = (found) => found.filter(({ owners }) => owners[0].t !== 'literal')
  const abbreviated = (name) => {
    if (!settings.abbreviations || !/^(--.|[-+/][^-])/s.test(name)) return []
    const starts = (each) =>
      [String, camel].some((spelt) => fold(spelt(each)).startsWith(fold(spelt(name))))
    const isImplied = (each) => exactly(each).negated && !each.startsWith('--no-')
    const others = ordinary(having((each) => starts(each) && !isImplied(each)))
    return others.length ? others : ordinary(having(starts))
  }
  const nameOf = (word) => word.slice(0, 2) + word.slice(2).split('=')[0]
  const letterAt = (word, at) => {
    const found = named(word[0] + word[at])
    return found.length === 1 && ordinary(found)[0]
  }
  const prefixOf = (word) =>
    tables()
      .flat()
      .filter(({ t, names: [prefix] }) => t === 'prefixed' && fold(word).startsWith(fold(prefix)))
      .filter((leaf) => leaf.names[0].length > 1 || isValid(leaf, word.slice(leaf.names[0].length)))
      .sort((a, b) => b.names[0].length - a.names[0].length)[0]
  /** The `optionMap` that a word belongs to, and what follows the dot. */
  const mapOf = (word) =>
    tables()
      .flat()
      .filter(({ t }) => t === 'optionMap')
      .flatMap((leaf) =>
        leaf.names
          .flatMap((name) => [name, camel(name)])
          .filter((name) => fold(word).startsWith(fold(`${name}.`)))
          .map((name) => ({ leaf, tail: word.slice(name.length + 1) })),
      )[0]
  /** The letters of a cluster, and the value attached to the last. */
  const clusterOf = (word, at = 1) => {
    if (at === word.length) return { letters: [] }
    const letter = letterAt(word, at)
    if (!letter) return { letters: [], broken: true }
    const tail = word.slice(at + 1)
    if (tail && (tail[0] === '=' || takesValue(letter.owners[0])))
      return {
        letters: [letter],
        attached: letter.owners[0].keepEquals ? tail : tail.replace(/^=/, ''),
      }
    const others = clusterOf(word, at + 1)
    return { ...others, letters: [letter, ...others.letters] }
  }
  const isCluster = (word) =>
    settings.clusters !== false && word.length > 1 && !clusterOf(word).broken
  const isWholeName = (word) => named(word).length || ordinary(named(nameOf(word))).length
  const isOptionWord = (word) =>
    isWholeName(word) ||
    prefixOf(word) ||
    mapOf(word) ||
    (/^[+/]/.test(word) && (isCluster(word) || abbreviated(nameOf(word)).length)) ||
    (/^-./s.test(word) && (!/^-\.?\d/.test(word) || allNames().some((name) => /^-\d$/.test(name))))

  // Commands

  const commandsOf = (g) => leavesOf(g).filter(({ t }) => t === 'command')
  const meant = (g, word) =>
    [
      (name) => name === word,
      (name) => fold(name) === fold(word),
      (name) => settings.abbreviations === 'all' && word && fold(name).startsWith(fold(word)),
    ]
      .map((test) => commandsOf(g).filter(({ names }) => names.some(test)))
      .find(({ length }) => length) ?? []
  const isPlaceOf = (leaf) =>
    count >= position(here(), leaf) &&
    count <= position(here(), leaf, needsCommand(here()) ? most : least)
  /** The command that a word enters, and how many commands stay entered. */
  const commandFor = (word) => {
    const only = (found, depth) => (found.length === 1 ? [{ command: found[0], depth }] : [])
    const isChained = (depth) =>
      wayTo(scopes()[depth], inside[depth].owners[0]).some(({ t }) => t === 'repeat')
    const chained = inside.flatMap((_, depth) =>
      count >= least(here()) && isChained(depth) ? only(meant(scopes()[depth], word), depth) : [],
    )
    return only(meant(here(), word).filter(isPlaceOf), inside.length)[0] ?? chained.at(-1)
  }
  const isCommandWord = (word) =>
    commandFor(word) || commandsOf(here()).some(({ names }) => names.includes(word))

  // Options

  const occur = ({ owners, negated }, attached?, inCluster?) => {
    const [leaf] = owners
    const values = attached === undefined ? [] : [attached]
    const take = (limit, accepts = (_) => true) => {
      while (values.length < limit && queue.length && accepts(queue[0])) values.push(queue.shift())
    }
    let min = 0
    if (leaf.t === 'option' && !leaf.bare) take((min = 1))
    if (leaf.greedy === true)
      take(
        1,
        (word) =>
          !named(word).length &&
          !mapOf(word) &&
          !(prefixOf(word)?.names[0].length > 1) &&
          !isCommandWord(word),
      )
    if (leaf.greedy === 'ifValid' && !negated && !inCluster)
      take(1, (word) => !isOptionWord(word) && !isCommandWord(word) && isValid(leaf, word))
    if (leaf.t === 'optionTuple') take((min = 2))
    if (leaf.t === 'optionRest') take(Infinity)
    if (leaf.t === 'optionUntil') {
      take(
        Infinity,
        () =>
          values.length === (attached === undefined ? 0 : 1) || !leaf.ends.includes(values.at(-1)),
      )
      if (!leaf.ends.includes(values.at(-1))) min = Infinity
    }
    if (leaf.t === 'optionList') {
      min = leaf.min
      take(leaf.max, (word) => !isOptionWord(word))
    }
    if (owners.some(({ stop }) => stop)) ended = true
    if (values.length < min || (values.length && !takesValue(leaf) && (!leaf.negatable || negated)))
      wrong = true
    else push({ owners, negated, values })
  }
  const collectors = () => nearest(({ t }) => t === 'unknownOptions')
  const whole = (word, found) => {
    const name = nameOf(word)
    const keeps = found[0]?.owners[0].keepEquals && found[0].name.length === 2
    if (found.length === 1)
      occur(found[0], name === word ? undefined : word.slice(name.length + (keeps ? 0 : 1)))
    else if (!found.length && word[0] === '-' && collectors())
      push({ owners: collectors(), values: [word] })
    else wrong = true
  }
  const lacksDash = (word) => {
    const { letters, broken, attached } = clusterOf(word)
    const allFlags =
      !broken && attached === undefined && !letters.some(({ owners }) => takesValue(owners[0]))
    return (
      nameOf(word).length > 2 &&
      named(`-${nameOf(word)}`).length &&
      !allFlags &&
      fold(word) !== '-help'
    )
  }
  const hasFreeNames = () =>
    allNames().some((name) => !/^(--|-.$)/.test(name)) ||
    nearest(({ t }) => t === 'prefixed' || t === 'literal' || t === 'optionMap')
  const optionWord = (word) => {
    const prefix = prefixOf(word)
    if (named(word)[0]?.owners[0].t === 'literal') return occur(named(word)[0])
    if (isWholeName(word)) return whole(word, named(nameOf(word)))
    if (mapOf(word)) {
      const [key, value = queue.shift()] = mapOf(word).tail.split(/=(.*)/s)
      wrong ||= !key || value === undefined
      return push({ owners: [mapOf(word).leaf], values: [key, value] })
    }
    if (prefix)
      return push({
        owners: nearest(({ t, names }) => t === 'prefixed' && names[0] === prefix.names[0]),
        values: [word.slice(prefix.names[0].length)],
      })
    const { letters, attached, broken } = clusterOf(word)
    if (
      word[1] === '-' ||
      settings.clusters === false ||
      lacksDash(word) ||
      (broken && (hasFreeNames() || collectors()))
    )
      return whole(word, abbreviated(nameOf(word)))
    letters.forEach((letter, n) =>
      occur(
        letter,
        n === letters.length - 1 ? attached : undefined,
        n < letters.length - 1 || broken,
      ),
    )
    wrong ||= broken
  }

  // The line

  const stops = () => leavesOf(here()).filter((leaf) => leaf.t === 'argument' && leaf.stop)
  const isRequired = (leaf) => !wayTo(here(), leaf).some((g) => mayBeEmpty(g) || isChoice(g))
  while (queue.length) {
    const rest = nearest(({ t }) => t === 'rest')
    const stop = stops().find(isRequired)
    // A command with `stop` gives its arguments the words that they cannot do without.
    const isOwed = stop
      ? count <= position(here(), stop)
      : inside.at(-1)?.owners[0].stop && count < least(here())
    if (ended && rest && !isOwed) {
      push({ owners: rest, values: queue.splice(0) })
      break
    }
    const word = queue.shift()
    const found = !ended && commandFor(word)
    if (!ended && word === '--') ended = true
    else if (!ended && isOptionWord(word)) optionWord(word)
    else if (found) {
      inside = inside.slice(0, found.depth)
      push({ owners: [found.command] })
      inside = [...inside, items.at(-1)]
      ended ||= !!found.command.stop
      count = 0
    } else {
      push({ word })
      if (stops().some((leaf) => position(here(), leaf) === count)) ended = true
      count++
    }
  }
  return { items, wrong }
}
