/** What to ask next, and what an answer makes of the line. All of it is pure. */
import { distinct, filterMap, firstLine, indexBy, NONE } from '../../prelude/index.js'
import { phrase, translate, type Wording } from '../../words/phrase.js'
import { openPartsOf } from '../../grammar/value/value.js'
import { isPlural, nameOf, valueFor } from '../../grammar/parser/leaf.js'
import type { Leaf, Parameter } from '../../grammar/parser/node.js'
import type { Candidate } from '../../grammar/parser/options.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { has, leavesOf } from '../../grammar/parser/shape.js'
import { isMissing } from '../../parse/outcome/errors.js'
import type { Failure } from '../../parse/outcome/exit.js'
import type { RunSettings } from '../../parse/outcome/settings.js'
import { lineageOf } from '../../parse/scope/scope.js'
import { scanLine, type Scanned, scopesReached } from '../../parse/scan/scanned.js'
import { choicesOf, helpOf, type Listed, listingOf } from '../../parse/outline/items.js'
import { isOffLine, listedAs } from '../../parse/outline/looks.js'
import { awaitsCommand, mayBeLoaded } from '../../parse/run/needs.js'
import { failureOf, run, runLine } from '../../parse/run/run.js'
import { authored } from '../../render/terminal.js'

/** A line so far, and all that is needed to run it. */
export interface Draft {
  readonly parser: Parser<unknown>
  readonly argv: ReadonlyArray<string>
  readonly settings: RunSettings
}

export interface Choice {
  readonly label: string
  readonly hint: string
}

/** A `menu` or a `list` is answered by one label, and `several` by any. The choices of a `text` are only candidates. */
export type Question = { readonly message: string } & (
  | { readonly kind: 'menu'; readonly choices: ReadonlyArray<Choice & { readonly leaf: Leaf }> }
  | {
      readonly kind: 'list' | 'several' | 'text' | 'secret'
      readonly leaf: Parameter
      readonly choices: ReadonlyArray<Choice>
    }
)

export function errorsIn({ parser, argv, settings }: Draft): Failure | undefined {
  return failureOf(run(parser, argv, settings))
}

function plainText(wording: Wording, settings: RunSettings): string {
  return authored(firstLine(translate(wording, settings)), false)
}

export function choiceOf({ word, description = '' }: Candidate, settings: RunSettings): Choice {
  return { label: word, hint: plainText(description, settings) }
}

/** Those of `leaves` that can be typed, one for each name. */
function typeable(leaves: ReadonlyArray<Leaf>, scanned: Scanned): ReadonlyArray<Listed> {
  const listed = indexBy(
    scopesReached(scanned).flatMap(lineageOf).flatMap(listingOf),
    ({ leaf }) => [leaf],
  )
  const all = filterMap(leaves, (leaf) => !isOffLine(listedAs(leaf)) && listed.get(leaf))
  return distinct(all, ({ leaf }) => nameOf(leaf))
}

/** The secret option that ends the line without its value, so that the value stays out of the shell's history. */
export function openSecret({ parser, argv, settings }: Draft): Leaf | undefined {
  const entry = scanLine(parser, argv, settings).tokens.at(-1)?.entry
  const isOpen = entry?.fault === 'MissingValue' && entry.takes === 'always' && entry.max === 1
  return isOpen ? entry.leaves.find(({ info }) => info.secret) : undefined
}

/** Whether each occurrence of the leaf is a whole round of a repeat. */
function repeatsAlone(leaf: Leaf, { parser, argv, settings }: Draft): boolean {
  const nodes = lineageOf(scanLine(parser, argv, settings).deepest).flatMap((scope) => scope.nodes)
  return nodes.some(
    (node) => node._tag === 'Repeat' && node.max > 1 && has(node, leaf) && !leavesOf(node)[1],
  )
}

/** The question for a leaf's value, if it takes one. */
export function questionFor(leaf: Leaf, draft: Draft): Question | undefined {
  if (leaf._tag === 'Command' || !leaf.max) return undefined
  const help = plainText(helpOf(leaf.info) ?? '', draft.settings)
  const message = help ? `${help} (${nameOf(leaf)})` : nameOf(leaf)
  if (leaf.info.secret) return { kind: 'secret', leaf, message, choices: NONE }
  const type = valueFor(leaf, 0)
  const choices = choicesOf(type).map((each) => choiceOf(each, draft.settings))
  if (openPartsOf(type).length || leaf.values[1])
    return { kind: 'text', leaf, message, choices: NONE }
  const takesSeveral = type.form?.kind === 'list' || isPlural(leaf) || repeatsAlone(leaf, draft)
  return { kind: takesSeveral ? 'several' : 'list', leaf, message, choices }
}

/** Nothing when the line is whole, when something else is wrong, or when what it lacks cannot be typed. */
export function nextQuestion(draft: Draft): Question | undefined {
  const { parser, argv, settings } = draft
  const scanned = scanLine(parser, argv, settings)
  if (settings.isBeforeLoad && !awaitsCommand(scanned)) return undefined
  const secret = openSecret(draft)
  const errors = (runLine(parser, argv, settings).errors ?? NONE)
    .filter((error) => !(settings.isBeforeLoad && mayBeLoaded(error, scanned)))
    .filter(
      ({ origin, _tag }) =>
        !(secret && _tag === 'MissingValue' && origin.index === scanned.tokens.at(-1)?.index),
    )
  const lacking = errors.map((error) =>
    isMissing(error) ? typeable(error.leaves ?? NONE, scanned) : NONE,
  )
  if (lacking.some(({ length }) => !length)) return undefined
  const [first] = lacking
  if (secret || !first) return secret && questionFor(secret, draft)
  const direct = first[0] && !first[1] && questionFor(first[0].leaf, draft)
  if (direct) return direct
  const isCommand = first.every(({ leaf }) => leaf._tag === 'Command')
  return {
    kind: 'menu',
    message: plainText(phrase(isCommand ? 'whichCommand' : 'whichOne'), settings),
    choices: first
      .filter(({ leaf }) => leaf._tag !== 'Command' || !leaf.info.leading)
      .map(({ leaf, item }) => ({
        leaf,
        label: nameOf(leaf),
        hint: plainText(item.help, settings),
      })),
  }
}
