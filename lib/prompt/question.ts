/** What to ask next, and what an answer makes of the line. All of it is pure. */
import { concatMap, NONE } from '../loops.js'
import { phrase, translate, type Wording } from '../wording/index.js'
import { isPlural, type Leaf, nameOf, type Parser, valueFor } from '../parser/index.js'
import { isMissing, type Settings } from '../outcome/index.js'
import { lineageOf } from '../scope/index.js'
import { scanLine, type Scanned, scopesReached } from '../scan/index.js'
import { choicesOf, helpOf, type Listed, listingOf } from '../describe/index.js'
import { run } from '../run/index.js'
import { authored, type Failure } from '../text/index.js'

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
  const result = run(parser, argv, settings)
  return result._tag === 'Left' && result.left._tag === 'Errors' ? result.left : undefined
}

function plainText(wording: Wording, settings: Settings): string {
  return authored(translate(wording, settings.messages).split('\n', 1)[0]!, false)
}

/** The leaves that can be typed to supply one of `names`, the nearest command's first. */
function leavesNamed(names: ReadonlyArray<string>, scanned: Scanned): ReadonlyArray<Listed> {
  const listed = concatMap(concatMap(scopesReached(scanned).toReversed(), lineageOf), listingOf)
  return concatMap(names, (name) =>
    listed
      .filter(({ leaf, item }) => nameOf(leaf) === name && item.kind !== 'Variable')
      .slice(0, 1),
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
  const direct = first.length === 1 && questionFor(first[0]!.leaf, settings)
  if (direct) return direct
  const isCommand = first.every(({ leaf }) => leaf._tag === 'Command')
  return {
    kind: 'menu',
    message: plainText(
      isCommand ? phrase('whichCommand', 'Which command?') : phrase('whichOne', 'Which one?'),
      settings,
    ),
    choices: first
      .filter(({ leaf }) => leaf._tag !== 'Command' || !leaf.info.leading)
      .map(({ leaf, item }) => ({
        leaf,
        label: nameOf(leaf),
        hint: plainText(item.help, settings),
      })),
  }
}
