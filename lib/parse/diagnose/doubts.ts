/** Words that were read by the rules, but have a second reading which the user may well have meant. */
import { distinct, filterMap, NONE } from '../../prelude/index.js'
import { phrase, type Phrase, worded } from '../../words/phrase.js'
import { isParameter, isShort, valueFor } from '../../grammar/parser/leaf.js'
import type { Leaf } from '../../grammar/parser/node.js'
import type { ArgvOrigin, Origin } from '../../grammar/parser/origin.js'
import { leavesOf, shapeOf } from '../../grammar/parser/shape.js'
import { type Errors, type ParseError, type Warning, warning } from '../outcome/errors.js'
import type { Settings } from '../outcome/settings.js'
import type { Entry } from '../scope/entry.js'
import { lineageOf, type Scope } from '../scope/scope.js'
import { isNegatable } from '../scope/sources.js'
import { type Line, originAt, valueAt, valueOrigin } from '../scan/line.js'
import { flagsEnd, isCluster, nameIn, optionsNamed } from '../scan/names.js'
import type { Token } from '../scan/token.js'
import type { Input } from '../read/context.js'

export function isYesOrNo(word: string): boolean {
  return /^(true|false|yes|no)$/i.test(word)
}

/** The option with a value in the same word. */
function withAttachedValue({ name, leaves }: Entry, value: string, { clusters }: Settings): Phrase {
  const isJoined = isShort(name) && (clusters !== false || leaves[0]?.info.keepEquals)
  return phrase('quoted', value, isJoined ? name : `${name}=`)
}

/** In `--out --dry-run`, `--out -nv` and `--out --`, the value of `--out` was probably forgotten. */
function swallowedName(token: Token, { line, settings }: Input): Warning | false {
  const {
    entry,
    valueStart,
    from,
    to,
    state: { scope },
  } = token
  if (entry.takes !== 'always' || entry.max === Infinity || valueStart || from === to) return false
  const word = valueAt(line, token, 0)
  const isName =
    word === '--' || optionsNamed(nameIn(word), scope, settings)[0]?.spelling === 'name'
  const isFlags = (): boolean =>
    word[0] === '-' &&
    isCluster(word, scope, settings) &&
    flagsEnd(word, scope, settings) === word.length
  if (!(isName || isFlags()) || /^-\.?\d/.test(word)) return false
  const origin = valueOrigin(line, token, 0)
  return warning(
    phrase(
      'nameAsValue',
      entry.name,
      phrase('quoted', word),
      withAttachedValue(entry, word, settings),
    ),
    origin,
  )
}

/** In `--write f`, a greedy flag takes for a no what may be a file. */
function swallowedOperand(token: Token, { line }: Input): Warning | false {
  const { entry, valueStart, from, to, state } = token
  if (entry.takes !== 'ifValid' || entry.max || valueStart || from === to) return false
  const takesOperands = lineageOf(state.scope).some(({ root }) => shapeOf(root).max)
  if (!takesOperands || isYesOrNo(valueAt(line, token, 0))) return false
  const origin = valueOrigin(line, token, 0)
  return warning(phrase('operandAsValue', entry.name, phrase('quoted', origin.word)), origin)
}

/** Whether a word after `--` would go to `rest`, and not reach an argument. */
export function restTakesOperands({ rest, stops }: Scope): boolean {
  return !!rest && !stops.some(({ isRequired }) => isRequired)
}

/** An operand that looks like the value of the option before it. */
interface Detached {
  readonly origin: ArgvOrigin
  readonly option: string
  /** What to write, if it was meant as that value. */
  readonly remedy: Phrase
  readonly scope: Scope
  /** After a flag such as `-v`, a yes or a no is no more a value than any other word. */
  readonly isUsual: boolean
}

/** In `--force false` and `--color auto`, the second word is an operand, since these take only an attached value. */
function detachedValues({ scanned: { tokens }, line }: Input): ReadonlyArray<Detached> {
  return filterMap(
    tokens,
    ({ entry, state: { scope, ended }, from, to }, nth): Detached | false => {
      const [[leaf], next] = [entry.leaves, tokens[nth + 1]]
      if (next?.entry.kind !== 'operands' || leaf?._tag !== 'Option' || from < to || ended)
        return false
      if (entry.takes !== 'attached' || entry.spelling !== 'name' || entry.negated || entry.fault)
        return false
      const word = line.words[next.index]!
      const lists = (each: Leaf): boolean =>
        isParameter(each) &&
        !!valueFor(each, 0).choices?.some(
          (choice) => choice === word || (choice === 'true' && isYesOrNo(word)),
        )
      if (!(entry.max ? lists(leaf) : isYesOrNo(word))) return false
      if (leavesOf(scope.root).some((each) => each._tag === 'Argument' && lists(each))) return false
      const origin = originAt(line, next.index)
      const remedy =
        entry.max || isNegatable(leaf, scope.sources.get(leaf))
          ? phrase('attachValue', phrase('quoted', word, `${entry.name}=`))
          : phrase('leaveOut', phrase('quoted', word, /^[ty]/i.test(word) ? '' : `${entry.name} `))
      return {
        origin,
        option: entry.name,
        remedy,
        scope,
        isUsual: !entry.max && isShort(entry.name),
      }
    },
  )
}

/** Whether the token might be one of these. Few are, and so the rest of this file is rarely compiled. */
function isDoubtful({ entry, valueStart, from, to }: Token, { words }: Line): boolean {
  if (entry.kind !== 'option' || valueStart) return false
  if (from < to) return entry.takes === 'ifValid' || '-+/'.includes(words[from]![0] ?? ' ')
  return entry.max > 0 || isYesOrNo(words[to] ?? '')
}

/** A word that one of the `errors` calls unexpected needs no warning too. */
export function doubtsIn(input: Input, errors: Errors): ReadonlyArray<Warning> {
  const suspects = input.scanned.tokens.filter((token) => isDoubtful(token, input.line))
  if (!suspects.length) return NONE
  const surplus = new Set(
    errors.map(({ _tag, origin }) => _tag === 'UnexpectedArgument' && origin.index),
  )
  const detached = filterMap(
    detachedValues(input),
    ({ origin, option, remedy, scope, isUsual }) => {
      if (isUsual || surplus.has(origin.index)) return undefined
      const restTakesIt = restTakesOperands(scope)
      return warning(
        phrase('valueAsOperand', option, phrase('quoted', origin.word), restTakesIt, remedy),
        origin,
      )
    },
  )
  const swallowed = filterMap(
    suspects,
    (token) => swallowedName(token, input) || swallowedOperand(token, input),
  )
  return distinct([...swallowed, ...detached], ({ message }) => message)
}

/** With no room for all the operands, those that look like an option's value are the surplus ones. */
export function blamingDetached(errors: Errors, input: Input): Errors {
  const surplus = errors.filter(({ _tag }) => _tag === 'UnexpectedArgument')
  const blamed = (surplus.length ? detachedValues(input) : NONE).slice(0, surplus.length)
  if (!blamed.length) return errors
  const indexOf = ({ origin }: { readonly origin?: Origin | undefined }): number =>
    origin?._tag === 'Argv' ? origin.index : -1
  const places = new Set(blamed.map(indexOf))
  const innocent = surplus.filter((error) => !places.has(indexOf(error)))
  const excused = new Set(innocent.slice(surplus.length - blamed.length))
  return [
    ...blamed.map(({ origin, remedy }): ParseError => ({
      _tag: 'UnexpectedArgument',
      origin,
      ...worded({ hint: remedy }),
    })),
    ...errors.filter((error) => !excused.has(error) && !places.has(indexOf(error))),
  ]
}
