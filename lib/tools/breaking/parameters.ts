/** Compares the options and arguments of one command, each on its own. */
import { distinct, equal, filterMap, findMap, NONE, RA } from '../../prelude/index.js'
import { anyOf, inEnglish } from '../../words/phrase.js'
import { claimsIfValid, isExit, isNamed, isShort, nameOf } from '../../grammar/parser/leaf.js'
import type { Leaf, Parameter } from '../../grammar/parser/node.js'
import { leavesOf } from '../../grammar/parser/shape.js'
import type { Entry } from '../../parse/scope/entry.js'
import { entriesOf, type Scope } from '../../parse/scope/scope.js'
import { isOffLine, listedAs } from '../../parse/outline/looks.js'
import type { ParameterDescription, ValueDescription } from '../describe/description.js'
import type { Fragment, Pieces } from '../unparse/pieces.js'
import { fileChanges } from './files.js'
import { isRebuilt, type Rebuilt } from '../describe/rebuild.js'
import { sampleOf } from '../describe/value-types.js'
import { sampleFragment } from './samples.js'
import { narrowings } from './values.js'
import type { Pair, Suspect } from './witness.js'

function ownLeaves(scope: Scope): ReadonlyArray<Rebuilt> {
  return distinct([...leavesOf(scope.root), ...scope.options]).filter(isRebuilt)
}

/** Of several leaves with one name or kind, the one that has the same place among them. */
function inSamePlace(
  leaf: Leaf,
  before: ReadonlyArray<Leaf>,
  after: ReadonlyArray<Leaf>,
): Leaf | undefined {
  return after[before.indexOf(leaf)] ?? (leaf._tag === 'Argument' ? undefined : after[0])
}

/** What a leaf of the old command has become, if it is still there. */
export function successorOf(leaf: Leaf, { before, after }: Pair): Leaf | undefined {
  if (leaf._tag === 'Command')
    return leaf.names.map((name) => after.commandNames.get(name)).find(Boolean)
  const { spelling } = leaf.meaning
  if (spelling !== 'none') {
    const isIt = (each: Entry, name: string): boolean =>
      each.name === name &&
      !each.negated &&
      (each.spelling === 'prefix') === (spelling === 'prefix')
    const readers = (scope: Scope, name: string): ReadonlyArray<Leaf> =>
      entriesOf(scope).find((each) => isIt(each, name))?.leaves ?? NONE
    return findMap([nameOf(leaf), ...leaf.names], (name) =>
      inSamePlace(leaf, readers(before, name), readers(after, name)),
    )
  }
  const isAlike = (other: Parameter): boolean =>
    other.kind === leaf.kind && (!isOffLine(listedAs(leaf)) || nameOf(other) === nameOf(leaf))
  return inSamePlace(leaf, ownLeaves(before).filter(isAlike), ownLeaves(after).filter(isAlike))
}

function arityText({ min, max, takes, ends }: ParameterDescription): string {
  if (ends) return `words up to ${inEnglish(anyOf(ends))}`
  if (max === 0) return takes === 'ifValid' ? 'a yes or no that follows it' : 'no value'
  const count = min === max ? `${min}` : max === null ? `${min} or more` : `${min} to ${max}`
  return `${count} value${count === '1' ? '' : 's'}${min || takes === 'always' ? '' : ` (${takes})`}`
}

/** Ways to write an option that depend on its arity, alone and before an operand. */
function arityWishes(leaf: Rebuilt, { before }: Pair): ReadonlyArray<Pieces> {
  const { min, max, ends = NONE, values } = leaf.parameter
  const sample = values[0] ? sampleOf(values[0]) : 'x'
  const counts = distinct([min, 1, max ?? min + 9]).filter(
    (count) => count >= min && count <= (max ?? Infinity),
  )
  const parted = counts.map((count): Fragment => ({
    leaf,
    words: [nameOf(leaf), ...RA.replicate(count, sample)],
  }))
  const forms = [
    sampleFragment(leaf),
    ...parted,
    ...ends.map((end) => sampleFragment(leaf, [sample, end])),
  ]
  const others = ownLeaves(before).filter((other) => other !== leaf && !isExit(other))
  const followers = [others.find(({ _tag }) => _tag === 'Argument'), others.find(isNamed)]
  return [
    ...forms.map((form) => [form]),
    ...followers.flatMap((other) =>
      other ? forms.map((form) => [form, sampleFragment(other)]) : [],
    ),
  ]
}

/** A value without what earlier releases did not record, which decides nothing. */
function withoutNotes({
  choiceHelp: _help,
  jsonSchema: _schema,
  emptyIsFalse: _coerces,
  item,
  oneOf,
  ...rest
}: ValueDescription): unknown {
  return [rest, item && withoutNotes(item), oneOf?.map(withoutNotes)]
}

function changesOf(leaf: Rebuilt, successor: Rebuilt, pair: Pair): ReadonlyArray<Suspect> {
  const [old, now, name] = [leaf.parameter, successor.parameter, nameOf(leaf)]
  const unless = (
    isSame: boolean,
    what: string,
    wishes: () => ReadonlyArray<Pieces> = () => NONE,
  ): ReadonlyArray<Suspect> => (isSame ? NONE : [{ message: `${name} ${what}`, wishes: wishes() }])
  const lost = (key: 'variables' | 'keys', what: string): ReadonlyArray<Suspect> =>
    (old[key] ?? NONE).flatMap((each) =>
      unless(!!now[key]?.includes(each), `no longer reads the ${what} ${each}`),
    )
  // Such a value decides which words it takes, so even a wider one can break a line.
  const isPicky = leaf.takes === 'ifValid' || claimsIfValid(leaf)
  const keepsArity =
    old.takes === now.takes &&
    now.min <= old.min &&
    old.max === now.max &&
    equal(old.ends, now.ends)
  const valueAt = (nth: number, word: string): Pieces => [
    sampleFragment(leaf, [...old.values.slice(0, nth).map(sampleOf), word]),
  ]
  const narrowed =
    old.max === 0 || now.max === 0
      ? NONE
      : old.values.flatMap((type, nth) =>
          narrowings(type, now.values[nth] ?? now.values[0]!).map(({ what, words }) => ({
            message: `${name} ${what}`,
            wishes: words.map((word) => valueAt(nth, word)),
          })),
        )
  return [
    ...unless(
      isExit(leaf) ? old.kind === now.kind : !isExit(successor),
      'now means something else',
      () => [[sampleFragment(leaf)]],
    ),
    ...unless(keepsArity, `now takes ${arityText(now)}, not ${arityText(old)}`, () =>
      arityWishes(leaf, pair),
    ),
    ...unless(
      old.stop === now.stop,
      now.stop ? 'now ends the options' : 'no longer ends the options',
      () => arityWishes(leaf, pair),
    ),
    ...unless(old.keepEquals === now.keepEquals, 'reads an attached = otherwise', () =>
      leaf.names.filter(isShort).map((each) => [{ leaf, words: [`${each}=x`] }]),
    ),
    ...unless(!old.negatable || !!now.negatable, 'can no longer be turned off', () => [
      [sampleFragment(leaf, ['no'])],
    ]),
    ...unless(old.kind !== 'count' || now.kind === 'count', 'is no longer counted', () => [
      [sampleFragment(leaf), sampleFragment(leaf)],
    ]),
    ...unless(old.kind === 'literal' || now.kind !== 'literal', 'can no longer be in a cluster'),
    ...unless(
      !keepsArity || old.min > 0 || equal(old.bare, now.bare),
      'gives something else without a value',
      () => [[{ leaf, words: [name] }]],
    ),
    ...unless(old.envSeparator === now.envSeparator, 'cuts its variable otherwise'),
    ...unless(
      !isPicky || equal(old.values.map(withoutNotes), now.values.map(withoutNotes)),
      'claims other words, since its value has changed',
      () => [NONE],
    ),
    ...unless(
      leaf._tag !== 'Argument' ||
        nameOf(successor) === name ||
        !ownLeaves(pair.after).some((other) => nameOf(other) === name),
      'has moved among the arguments',
    ),
    ...unless(old.merge === now.merge, 'combines its sources otherwise'),
    ...fileChanges(old, now).map((what) => ({ message: `${name} ${what}`, wishes: NONE })),
    ...narrowed,
    ...lost('variables', 'variable'),
    ...lost('keys', 'key'),
  ]
}

function removedNames(
  leaf: Leaf,
  successor: Leaf | undefined,
  { before, after }: Pair,
): ReadonlyArray<Suspect> {
  const removed = (title: string, name?: string): Suspect => ({
    message: `${title} is removed`,
    wishes: [[sampleFragment(leaf, NONE, name)]],
  })
  if (leaf._tag === 'Command')
    return leaf.names
      .filter((name) => !successor?.names.includes(name))
      .map((name) => removed(`the command ${name}`, name))
  if (!successor)
    return [removed(isOffLine(listedAs(leaf)) ? `the ${leaf.kind} ${nameOf(leaf)}` : nameOf(leaf))]
  const isLost = ({ name, leaves, negated }: Entry): boolean =>
    leaves.includes(leaf) &&
    (!negated || !!successor.info.negatable) &&
    !entriesOf(after).some((each) => each.name === name && each.leaves.includes(successor))
  return entriesOf(before)
    .filter(isLost)
    .map(({ name }) => removed(name, name))
}

/** A parent's option of the same name takes over, and may have rules of its own. */
function movedUp(leaf: Leaf, successor: Leaf | undefined, pair: Pair): ReadonlyArray<Suspect> {
  const isParents = successor?._tag === 'Option' && !pair.after.options.includes(successor)
  const message = `${nameOf(leaf)} now goes to the parent's option`
  return isParents ? [{ message, wishes: [[sampleFragment(leaf)]], needsProof: true }] : NONE
}

export function parameterChanges(pair: Pair): ReadonlyArray<Suspect> {
  return [...ownLeaves(pair.before), ...pair.before.commands].flatMap((leaf) => {
    const successor = successorOf(leaf, pair)
    const changes =
      successor && isRebuilt(leaf) && isRebuilt(successor) ? changesOf(leaf, successor, pair) : NONE
    const stops = leaf._tag === 'Command' && successor && leaf.info.stop !== successor.info.stop
    const message = `the command ${nameOf(leaf)} ${leaf.info.stop ? 'no longer ends' : 'now ends'} the options`
    return [
      ...removedNames(leaf, successor, pair),
      ...changes.map((change) => ({ ...change, leaf })),
      ...(stops ? [{ message, wishes: NONE }] : NONE),
      ...movedUp(leaf, successor, pair),
    ]
  })
}

/** What a parent's option meant in a command, where it is now hidden or no longer handed down. */
export function inheritedChanges({ before, after }: Pair): ReadonlyArray<Suspect> {
  return filterMap([...before.names.values()], ({ name, leaves: [leaf] }) => {
    const [above, here] = [after.parent?.names.get(name), after.names.get(name)]
    if (!leaf || !above || before.options.some((own) => own === leaf)) return undefined
    const message = `${name} no longer reaches the parent's option here`
    return (
      above.leaves[0] !== here?.leaves[0] && {
        message,
        wishes: [[sampleFragment(leaf, NONE, name)]],
      }
    )
  })
}
