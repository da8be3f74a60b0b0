/** Finds a line in which each word means what it is meant to, by scanning it with the grammar that the description has. */
import { equal, filterMap, findMap, groupBy, NONE } from '../../prelude/index.js'
import { isKeyed, isLeaf, nameOf } from '../../grammar/parser/leaf.js'
import { type Leaf, type Node, parserOf } from '../../grammar/parser/node.js'
import { leavesOf } from '../../grammar/parser/shape.js'
import { isMissing } from '../../parse/outcome/errors.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { lineageOf, type Scope, topOf } from '../../parse/scope/scope.js'
import { childrenOf } from '../../parse/scope/validate.js'
import { valuesOf } from '../../parse/scan/line.js'
import { scanLine, type Scanned } from '../../parse/scan/scanned.js'
import type { Token } from '../../parse/scan/token.js'
import { inputOf, topContext } from '../../parse/read/context.js'
import { firstStep, type Step, stepsFrom } from '../../parse/read/trace.js'
import { withoutConfig } from '../../parse/run/prepare.js'
import { runScanned } from '../../parse/run/run.js'
import { warningsOfWords } from '../../parse/run/warnings.js'
import { isRebuilt } from '../describe/rebuild.js'
import { arrangements, type Fragment } from '../unparse/pieces.js'

type Words = ReadonlyArray<string>

/** A description does not have the program's settings, so a line has to mean the same under any of them. */
const ANY_SETTINGS: ReadonlyArray<Settings> = [
  {},
  { responseFiles: true, abbreviations: 'all', ignoreCase: true, camelCase: true },
  { clusters: false },
]

/** One setting can undo another, as `ignoreCase` makes an abbreviation ambiguous, so a guard tries each mix. */
function everyMix(): ReadonlyArray<Settings> {
  return (['abbreviations', 'ignoreCase', 'camelCase', 'clusters'] as const).reduce<
    ReadonlyArray<Settings>
  >(
    (mixes, key) => mixes.flatMap((mix) => [true, false].map((isOn) => ({ ...mix, [key]: isOn }))),
    [{}],
  )
}

export function isOmitted(node: Node): boolean {
  return isRebuilt(node) && !!node.isOmitted
}

function filledArguments(scanned: Scanned, settings: Settings): ReadonlyArray<Leaf> {
  return filterMap(
    stepsFrom(firstStep(topContext(withoutConfig(scanned, settings)))),
    ({ node, window }) => node._tag === 'Argument' && window.to > window.from && node,
  )
}

/** The name of an omitted option or argument that the line sets, under any settings. */
export function omittedIn(argv: Words, scope: Scope): string | undefined {
  const omitted = lineageOf(scope).flatMap(({ nodes }) =>
    nodes.flatMap(childrenOf).filter(isOmitted),
  )
  const hasArgument = omitted.some(({ _tag }) => _tag === 'Argument')
  return findMap(omitted.length ? everyMix() : NONE, (settings) => {
    const scanned = scanLine(parserOf(topOf(scope).root), argv, settings)
    const leaf = [
      ...scanned.tokens.flatMap(({ entry }) => entry.leaves),
      ...(hasArgument ? filledArguments(scanned, settings) : NONE),
    ].find(isOmitted)
    return leaf && nameOf(leaf)
  })
}

/** A piece of a line, with the values in it. */
export interface Written extends Fragment {
  readonly values: Words
}

/** The scans of a line, if under all settings it enters just that command and names no response file. */
export function scansOf(argv: Words, scope: Scope): ReadonlyArray<Scanned> | undefined {
  const all = ANY_SETTINGS.map((settings) => scanLine(parserOf(topOf(scope).root), argv, settings))
  const isRight = ({ deepest, errors, line, tokens }: Scanned): boolean =>
    deepest === scope &&
    !errors.length &&
    equal(line.words, argv) &&
    tokens.filter(({ entry }) => entry.kind === 'command').length === scope.path.length
  return all.every(isRight) ? all : undefined
}

/** Whether the tokens are the pieces, and nothing else. Operands and commands must keep their order. */
function isScannedAsMeant({ tokens, line }: Scanned, pieces: ReadonlyArray<Written>): boolean {
  const byLeaf = groupBy<unknown, Written>(pieces, ({ leaf }) => [
    leaf._tag === 'Option' ? leaf : 'positional',
  ])
  const meant = [...byLeaf].map(([leaf, all]) => [leaf, all.map(({ values }) => values)] as const)
  const found = groupBy<unknown, Token>(
    tokens.filter(({ entry }) => entry.kind !== 'terminator'),
    ({ entry }) => [
      entry.kind === 'operands' || entry.kind === 'command'
        ? 'positional'
        : (entry.fault ?? entry.leaves.find((leaf) => byLeaf.has(leaf))),
    ],
  )
  const valuesIn = (token: Token): ReadonlyArray<Words> => {
    const [
      {
        kind,
        name,
        leaves: [leaf],
      },
      values,
    ] = [token.entry, valuesOf(line, token)]
    if (kind === 'operands') return values.map((word) => [word])
    return [leaf && isKeyed(leaf) ? [`${name.slice(leaf.names[0].length)}=${values[0]}`] : values]
  }
  return (
    found.size === meant.length &&
    meant.every(([leaf, values]) => equal(found.get(leaf)?.flatMap(valuesIn), values))
  )
}

/** Whether each operand goes to its own argument, and no option is passed over as in a `lastOf`. */
function isReadAsMeant(scanned: Scanned, pieces: ReadonlyArray<Written>): boolean {
  const { prepared, errors = NONE } = runScanned(scanned, {})
  const steps = stepsFrom(firstStep(topContext(prepared))).filter(({ node }) => isLeaf(node))
  const operands = pieces.filter(({ leaf }) => leaf._tag === 'Argument')
  const getsOwn = ({ node, window }: Step): boolean =>
    node._tag !== 'Argument' || window.to <= window.from || operands[window.from]?.leaf === node
  const read = new Set(steps.flatMap(({ node }) => leavesOf(node).map(nameOf)))
  return (
    steps.every(getsOwn) &&
    (!errors.every(isMissing) || pieces.every(({ leaf }) => read.has(nameOf(leaf))))
  )
}

/** The first line of these pieces that is read as it is meant and gets no warning, if there is one. */
export function lineOf(pieces: ReadonlyArray<Written>, scope: Scope): Words | undefined {
  return arrangements(pieces).find((argv) => {
    const scans = scansOf(argv, scope)
    return (
      scans?.every((scanned) => isScannedAsMeant(scanned, pieces)) &&
      isReadAsMeant(scans[0]!, pieces) &&
      scans.every((scanned, nth) => !warningsOfWords(inputOf(scanned, ANY_SETTINGS[nth]!)).length)
    )
  })
}
