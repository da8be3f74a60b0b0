/** What to ask next, and what an answer makes of the line. All of it is pure. */
import { firstLine, NONE } from '../../prelude/index.js'
import { phrase, translate, type Wording } from '../../words/phrase.js'
import { isPlural, nameOf, valueFor } from '../../grammar/parser/leaf.js'
import type { Leaf } from '../../grammar/parser/node.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { isMissing } from '../../parse/outcome/errors.js'
import type { Failure } from '../../parse/outcome/exit.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { lineageOf } from '../../parse/scope/scope.js'
import { scanLine, type Scanned, scopesReached } from '../../parse/scan/scanned.js'
import { choicesOf, helpOf, type Listed, listingOf } from '../../parse/outline/items.js'
import { isOffLine } from '../../parse/outline/looks.js'
import { failureOf, run } from '../../parse/run/run.js'
import { authored } from '../../render/terminal.js'

/** A line so far, and all that is needed to run it. */
export interface Draft {
  readonly parser: Parser<unknown>
  readonly argv: ReadonlyArray<string>
  readonly settings: Settings
}

export interface Choice {
  readonly label: string
  readonly hint: string
}

/** A `menu` is answered by the index of a choice, a `list` by its label, and the others by text. */
export type Question = { readonly message: string } & (
  | { readonly kind: 'menu'; readonly choices: ReadonlyArray<Choice & { readonly leaf: Leaf }> }
  | { readonly kind: 'list'; readonly leaf: Leaf; readonly choices: ReadonlyArray<Choice> }
  | { readonly kind: 'text' | 'secret'; readonly leaf: Leaf }
)

export function errorsIn({ parser, argv, settings }: Draft): Failure | undefined {
  return failureOf(run(parser, argv, settings))
}

function plainText(wording: Wording, settings: Settings): string {
  return authored(firstLine(translate(wording, settings)), false)
}

/** The leaves that can be typed to supply one of `names`, the nearest command's first. */
function leavesNamed(names: ReadonlyArray<string>, scanned: Scanned): ReadonlyArray<Listed> {
  const listed = scopesReached(scanned).toReversed().flatMap(lineageOf).flatMap(listingOf)
  return names.flatMap((name) =>
    listed.filter(({ leaf, item }) => nameOf(leaf) === name && !isOffLine(item.kind)).slice(0, 1),
  )
}

/** The question for a leaf's value, if it takes one. */
export function questionFor(leaf: Leaf, settings: Settings): Question | undefined {
  if (leaf._tag === 'Command' || (leaf._tag === 'Option' && !leaf.max)) return undefined
  const help = plainText(helpOf(leaf.info) ?? '', settings)
  const message = help ? `${help} (${nameOf(leaf)})` : nameOf(leaf)
  if (leaf.info.secret) return { kind: 'secret', leaf, message }
  const type = valueFor(leaf, 0)
  const isPick = type.choices?.length && type.form?.kind !== 'list' && !isPlural(leaf)
  const choices = choicesOf(type).map(({ word, description = '' }) => ({
    label: word,
    hint: plainText(description, settings),
  }))
  return isPick ? { kind: 'list', leaf, message, choices } : { kind: 'text', leaf, message }
}

/** Nothing when the line is whole, when something else is wrong, or when what it lacks cannot be typed. */
export function nextQuestion(draft: Draft): Question | undefined {
  const { parser, argv, settings } = draft
  const errors = errorsIn(draft)?.errors ?? NONE
  const scanned = scanLine(parser, argv, settings)
  const lacking = errors.map((error) =>
    isMissing(error) ? leavesNamed(error.names, scanned) : NONE,
  )
  const [first] = lacking
  if (!first || lacking.some(({ length }) => !length)) return undefined
  const direct = first[0] && !first[1] && questionFor(first[0].leaf, settings)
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
