/**
 * Finds the words of a refused line that may be a secret. Such a line may have been misread: in
 * `--user $EMPTY --password a b`, with nothing in `EMPTY`, `--user` took `--password`, and `a` and `b`
 * look like operands. So a word is shown only if it is a name, or if no slip would put a secret there.
 */
import {
  distinct,
  editDistance,
  filterMap,
  NONE,
  once,
  range,
  scanLeft,
  sum,
} from '../../prelude/index.js'
import { isCumulative, isKeyed, isNamed, isPlural, isShort } from '../../grammar/parser/leaf.js'
import type { Leaf } from '../../grammar/parser/node.js'
import { has, shapeOf } from '../../grammar/parser/shape.js'
import { type Errors, isTypo, type ParseError } from '../outcome/errors.js'
import type { Entry } from '../scope/entry.js'
import { mayBeCommand } from '../scope/positions.js'
import { lineageOf, type Scope } from '../scope/scope.js'
import type { Tree } from '../scope/tree.js'
import type { Line } from '../scan/line.js'
import { nameIn } from '../scan/names.js'
import { type Scanned, scopesReached } from '../scan/scanned.js'
import { type Cut, cutAt, type Hidden, hiddenBy, secretCuts, valuesCut } from '../scan/secrets.js'
import type { Token } from '../scan/token.js'
import { LEADING_DASHES } from '../scan/words.js'
import type { Input } from '../read/context.js'
import { isYesOrNo } from './doubts.js'
import { nearest } from './nearest.js'
import { askProgram } from './program.js'

/** A longer line was not typed, so none of its words is a name that is nearly right. */
const MAX_TYPED_WORDS = 1000

/** A refused line, and what is known of its program. */
interface Refused {
  readonly input: Input
  readonly errors: Errors
  readonly program: Tree
  /** The secrets that can be typed, in any command. A `variable` or a `setting` cannot. */
  readonly secrets: ReadonlyArray<Leaf>
  /** Whether a word is an option or a command somewhere in the program, or nearly an option. */
  readonly isName: (word: string) => boolean
}

function isNear(word: string, names: ReadonlyArray<string>, { words }: Line): boolean {
  return words.length <= MAX_TYPED_WORDS && !/\s/.test(word) && nearest(word, names).length > 0
}

/** `nearest` ignores signs, but a slip may be in one. Too many words are one letter from a one-letter name. */
function isOneSlipFrom(name: string, word: string): boolean {
  return isShort(name) ? word === name || word.slice(1) === name : editDistance(word, name, 1) <= 1
}

/** Whether nothing stands between its name and its value, so that a slip in the name leaves no trace of one. */
function isPrefix(leaf: Leaf): boolean {
  return leaf._tag === 'Option' && leaf.meaning.spelling === 'prefix' && !isKeyed(leaf)
}

/** The values that are words of their own, of the options that pass the test. */
function valuesIn({ tokens }: Scanned, test: (entry: Entry) => boolean): ReadonlyArray<number> {
  return tokens.flatMap(({ entry, from, to, valueStart }) =>
    entry.kind === 'option' && test(entry) ? range(valueStart ? from + 1 : from, to) : NONE,
  )
}

/** Whether an option takes a word that was meant as the next option, once that is mistyped. */
function isOpenEnded({ takes }: Entry): boolean {
  return takes !== 'always'
}

const nameCharacters = once(() => RegExp('^[\\p{L}\\p{N}_.-]*', 'u'))

/** How much of a word that is no declared option can only be a name. */
function nameLength(
  { entry, index, letterAt }: Token,
  { input, secrets, isName }: Refused,
): number {
  const word = input.line.words[index]!
  if (isName(nameIn(word))) return nameIn(word).length
  if (letterAt) return letterAt + entry.name.length - 1
  if (word[1] !== '-' || secrets.some(isPrefix)) return 2
  // `--passwordS` lacks its `=`, but `--password-file` is another name.
  const runsOn = (name: string): boolean =>
    word.startsWith(name) && !/^-[a-z-]+(=|$)/.test(word.slice(name.length))
  const secret = secrets.flatMap(({ names }) => names).find(runsOn)
  return (secret ?? nameCharacters().exec(word)![0]).length
}

/** Where the value would be, were an unknown option or an operand the name of a secret with a slip in it. */
function afterMistypedNames(
  refused: Refused,
  mayBeValue: (index: number) => boolean,
): ReadonlyArray<Cut> {
  const { line, scanned, operands } = refused.input
  const names = refused.secrets.filter(isNamed).flatMap((leaf) => leaf.names)
  const ofMaps = refused.secrets.filter(isKeyed).flatMap((leaf) => leaf.names)
  // `+q` is an operand, where `-q` would be an unknown option.
  const signs = new Set(
    names
      .filter(isShort)
      .map((name) => name[0])
      .filter((sign) => sign !== '-'),
  )
  const isSecretName = (index: number): boolean => {
    const name = nameIn(line.words[index]!)
    const startsLike = (each: string): boolean =>
      isNear(name.slice(0, each.length), [each], line) ||
      [-1, 0, 1].some((more) => isOneSlipFrom(each, name.slice(0, each.length + more)))
    return (
      names.some((each) => isOneSlipFrom(each, name)) ||
      isNear(name, names, line) ||
      ofMaps.some(startsLike)
    )
  }
  const after = (index: number, length: number): Cut | false => {
    const [word = '', next] = line.words.slice(index, index + 2)
    if (length < word.length) return cutAt(index, length + +/[=:\s]/.test(word[length]!))
    const isValue =
      next !== undefined && (isSecretName(index) ? !refused.isName(next) : mayBeValue(index + 1))
    return isValue && cutAt(index + 1)
  }
  const unknown = scanned.tokens.filter(
    ({ entry }) => isTypo(entry.fault) || entry.kind === 'collected',
  )
  const dashedValues = valuesIn(scanned, () => true).filter((index) =>
    LEADING_DASHES.test(line.words[index]!),
  )
  // `--header.key:S` has a colon for its `=`.
  const inKeys = filterMap(scanned.tokens, ({ entry, index }) => {
    const end =
      entry.leaves.some((leaf) => isKeyed(leaf) && leaf.info.secret) &&
      nameIn(line.words[index]!).search(/[:\s]/)
    return !!end && end > 0 && cutAt(index, end + 1)
  })
  // A prefix such as `+` takes every word that starts with it and is no other name here.
  const prefixed = scanned.tokens.filter(({ entry }) => entry.leaves.some(isPrefix))
  const mayBeName = [
    ...operands,
    ...valuesIn(scanned, isOpenEnded),
    ...dashedValues,
    ...prefixed.map(({ index }) => index),
  ]
  return [
    ...inKeys,
    ...(refused.secrets.some(isPrefix) ? prefixed.flatMap(valuesCut) : NONE),
    ...filterMap(unknown, (token) => after(token.index, nameLength(token, refused))),
    ...filterMap(mayBeName, (index) =>
      isSecretName(index)
        ? after(index, nameIn(line.words[index]!).length)
        : signs.has(line.words[index]![0]) && after(index, 2),
    ),
  ]
}

/** Whether a secret has been given, and cannot be given again. */
function isSettled(leaf: Leaf, { tokens }: Scanned): boolean {
  const scope = tokens.find(({ entry }) => entry.leaves.includes(leaf))?.state.scope
  const repeats = ({ nodes }: Scope): boolean =>
    nodes.some((node) => node._tag === 'Repeat' && has(node, leaf))
  return !!scope && !isCumulative(leaf) && !lineageOf(scope).some(repeats)
}

/** Whether an error says that the operands may not be what the user meant them to be. */
function isAstray({ _tag, leaves = NONE }: ParseError): boolean {
  const lacksSecret = _tag === 'Missing' && leaves.some(({ info }) => info.secret)
  return lacksSecret || _tag === 'UnexpectedArgument' || _tag === 'UnknownCommand'
}

/** An option whose value is left out takes the next operand in its place, so an argument lacks one. */
function mayLackOperand({ scanned, deepest, operands }: Input): boolean {
  const room = sum(lineageOf(deepest), ({ root }) => shapeOf(root).max)
  const secrets = scopesReached(scanned).flatMap((scope) => scope.secrets)
  return (
    secrets.some(({ _tag }) => _tag === 'Argument') && (deepest.isInChain || operands.length < room)
  )
}

/** In a chain, any word may have been meant to start another command. */
function hasChain(scanned: Scanned): boolean {
  return scopesReached(scanned).some(({ isInChain }) => isInChain)
}

/** Whether an operand before this one stood where a command could, and so may be a mistyped one. */
function followsPossibleCommand(index: number, { scanned, deepest }: Input): boolean {
  return scanned.tokens.some(
    ({ entry, index: first, state: { scope, seen, base } }) =>
      entry.kind === 'operands' &&
      scope === deepest &&
      first < index &&
      mayBeCommand(scope, seen - base - 1),
  )
}

/** The words that may be a secret which has no name, or whose name was left out. */
function withoutNames({ input, errors, program, secrets }: Refused): ReadonlyArray<number> {
  const { scanned, deepest, line, operands } = input
  const entered = new Set(
    filterMap(scanned.tokens, ({ entry, index }) => entry.kind === 'command' && index),
  )
  const otherWords = line.words.filter((_, index) => !entered.has(index))
  const hasMissed = ({ commandNames }: Scope): boolean =>
    otherWords.some((word) => commandNames.has(word))
  // In `--nmae list login S`, `list` was meant as a value, and `login` as the command.
  const lastSure = lineageOf(deepest).findLast(hasMissed) ?? deepest
  const reach = hasChain(scanned)
    ? program.scopes
    : program.scopes.filter((scope) => lineageOf(scope).includes(lastSure))
  const inReach = new Set(reach.flatMap((scope) => scope.secrets))
  const nameless = secrets.filter((leaf) => !isNamed(leaf) || isPrefix(leaf))
  const mayGoOn = deepest.commands.length > 0 || hasChain(scanned)
  const isExpected = nameless.some((leaf) => inReach.has(leaf)) || (mayGoOn && !program.isWhole)
  const mayBeLost =
    nameless.length || secrets.some((leaf) => inReach.has(leaf) && !isSettled(leaf, scanned))
  if (!isExpected && !(mayBeLost && errors.some(isAstray))) return NONE

  // Unless a command was read as something else, the word in its place was meant as one.
  const commands = new Set(reach.flatMap(({ commandNames }) => [...commandNames.keys()]))
  const missedCommand = otherWords.some((word) => commands.has(word))
  const command = errors.find((error) => error._tag === 'UnknownCommand')?.origin.index
  const isMeantAsCommand = (index: number): boolean =>
    index === command &&
    !missedCommand &&
    !followsPossibleCommand(index, input) &&
    !nameless.some(isPrefix) &&
    !valuesIn(scanned, isOpenEnded).includes(index - 1)
  const inAnyValue = (isExpected && missedCommand) || mayLackOperand(input)
  const passedOn = scanned.tokens.filter(
    ({ entry }) => (mayGoOn || isExpected) && entry.kind === 'rest',
  )
  return [
    ...operands.filter((index) => !isMeantAsCommand(index)),
    ...valuesIn(scanned, (entry) => inAnyValue || (isOpenEnded(entry) && nameless.some(isPrefix))),
    ...passedOn.flatMap(({ from, to }) => range(from, to)),
  ]
}

function suspectsIn(input: Input, errors: Errors, program: Tree): Hidden {
  const { scanned, line, settings } = input
  const secrets = distinct(program.scopes.flatMap((scope) => scope.secrets)).filter(
    (leaf) => leaf._tag !== 'Option' || isNamed(leaf) || isPlural(leaf),
  )
  if (!secrets.length && program.isWhole) return NONE
  const options = distinct(program.scopes.flatMap(({ names }) => [...names.keys()]))
  const names = new Set([
    ...options,
    ...program.scopes.flatMap(({ commandNames }) => [...commandNames.keys()]),
  ])
  const isName = (word: string): boolean =>
    names.has(word) || (LEADING_DASHES.test(word) && isNear(word, options, line))
  const refused: Refused = { input, errors, program, secrets, isName }

  const understood = new Set([
    ...filterMap(
      scanned.tokens,
      ({ entry, index }) => !!entry.name && entry.kind !== 'rest' && index,
    ),
    ...filterMap(
      errors,
      (error) => error._tag === 'UnknownCommand' && error.suggestions && error.origin.index,
    ),
  ])
  const mayBeValue = (index: number): boolean =>
    !understood.has(index) && !isName(line.words[index]!)
  const owners = program.scopes.filter(
    (scope) => scope.secrets.length > (scope.parent?.secrets.length ?? 0),
  )
  const starts = hiddenBy(line, [
    ...secretCuts(scanned, settings, owners),
    ...afterMistypedNames(refused, mayBeValue),
  ])
  // A secret that lacks its quotes goes on in the words after it.
  const trailing = scanLeft<number | undefined, number | undefined>(
    starts,
    undefined,
    (before, own, index) => (before !== undefined && mayBeValue(index) ? 0 : own),
  )
  return hiddenBy(line, [
    ...filterMap(trailing, (offset, index) => offset !== undefined && cutAt(index, offset)),
    ...filterMap(withoutNames(refused), (index) => {
      const [word, name] = [line.words[index]!, nameIn(line.words[index]!)]
      return !isName(word) && !isYesOrNo(word) && cutAt(index, isName(name) ? name.length + 1 : 0)
    }),
  ])
}

/** The words to hide on a line that has these errors. `input` is the line as typed, and not as guessed. */
export function suspects(input: Input, errors: Errors): Hidden {
  const mayBeMisread = ({ _tag }: ParseError): boolean =>
    isTypo(_tag) || _tag === 'UnexpectedArgument'
  const { deepest, scanned } = input
  // Only these lines can have been meant for a command that they did not enter.
  return deepest.commands.length || hasChain(scanned) || errors.some(mayBeMisread)
    ? askProgram(
        scanned,
        (program) => suspectsIn(input, errors, program),
        ({ length }) => length || errors.some(mayBeMisread),
      )
    : suspectsIn(input, errors, { scopes: lineageOf(deepest), isWhole: true })
}
