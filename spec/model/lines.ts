/** Random settings and words for a random grammar. */
import { everyLeaf } from './grammar'

/** Settings that give some of a grammar's variables and config keys a value, now and then a bad one. */
export const settingsFor = (grammar, { pick, oneIn }, free) => {
  const GOOD = { string: 'text', integer: '7', choice: 'red', composed: '7' }
  const given = (key) =>
    everyLeaf(grammar)
      .filter((leaf) => leaf[key] && oneIn(2))
      .map((leaf) => [
        leaf[key].replace('k.', ''),
        oneIn(10) ? pick(['', 'bad']) : (GOOD[leaf.type] ?? pick(['yes', '0'])),
      ])
  return {
    strict: oneIn(4),
    abbreviations: oneIn(4) && (free && oneIn(2) ? 'all' : true),
    ...(free && { clusters: !oneIn(5), ignoreCase: oneIn(5) }),
    env: Object.fromEntries(given('env')),
    config: { k: Object.fromEntries(given('config')) },
  }
}

/** A word that has to do with the grammar, and may or may not fit where it lands. */
export const wordFor = (grammar, { pick }, free) => {
  const name = () => pick(everyLeaf(grammar).flatMap((leaf) => leaf.names)) ?? '-z'
  const value = () => pick(['x', '7', '13', 'red', '-5', '', '-', 'no', 'k=v'])
  return pick([
    name,
    name,
    name,
    value,
    value,
    () => `${name()}=${value()}`,
    () => name() + name().slice(1),
    () => name().replace('--', '--no-'),
    () => name().slice(0, -1),
    ...(free
      ? [
          () => name().toUpperCase(),
          () => name() + value(),
          () => pick([';', '+ab', '/usr', name().slice(1)]),
        ]
      : []),
    () => pick(['--', '--', '--', '--what', '-h', '-V']),
  ])()
}

export const mutated = (argv, grammar, random, free) => {
  const words = [...argv]
  random.some(0, 3, () =>
    words.splice(
      random.below(words.length + 1),
      random.below(2),
      ...random.some(0, 1, () => wordFor(grammar, random, free)),
    ),
  )
  return words
}
