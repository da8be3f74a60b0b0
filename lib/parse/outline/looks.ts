/** How each kind of option or argument shows in help and manuals. */
import { NONE } from '../../prelude/index.js'
import type { Kind } from '../../grammar/parser/kinds.js'
import { metavarOf } from '../../grammar/parser/leaf.js'
import type { Leaf, Parameter } from '../../grammar/parser/node.js'
import type { Item } from '../outcome/exit.js'
import { NO_BREAK, placeholder, repeating, type UsagePieces } from './terms.js'

interface Look {
  /** What help lists it as.  */
  readonly listedAs: Item['kind']
  /** What follows its name: ` FILE`, `[=WHEN]`, ` X Y`, ` TAG...` or ` WORD... ;`. */
  readonly suffix: (leaf: Parameter) => UsagePieces
}

function nothing(): UsagePieces {
  return NONE
}

function shownValue(leaf: Parameter): UsagePieces {
  return [placeholder(metavarOf(leaf))]
}

function parted({ min, takes }: Parameter, values: UsagePieces): UsagePieces {
  return min
    ? [NO_BREAK, ...values]
    : [takes === 'attached' ? '[=' : `${NO_BREAK}[`, ...values, ']']
}

function counted(leaf: Parameter): UsagePieces {
  return leaf.max ? parted(leaf, repeating(shownValue(leaf), leaf, NO_BREAK)) : NONE
}

function ended(leaf: Parameter): UsagePieces {
  const ends = leaf.ends.join('|')
  return [...counted(leaf), NO_BREAK, leaf.ends[1] ? `(${ends})` : ends]
}

const LOOKS: Readonly<Record<Kind, Look>> = {
  argument: { listedAs: 'Argument', suffix: nothing },
  flag: {
    listedAs: 'Option',
    suffix: (leaf) => (leaf.takes === 'ifValid' ? parted(leaf, shownValue(leaf)) : NONE),
  },
  count: { listedAs: 'Option', suffix: nothing },
  flagAs: { listedAs: 'Option', suffix: nothing },
  literal: { listedAs: 'Option', suffix: nothing },
  option: { listedAs: 'Option', suffix: counted },
  prefixed: { listedAs: 'Option', suffix: shownValue },
  optionMap: { listedAs: 'Option', suffix: shownValue },
  optionList: { listedAs: 'Option', suffix: counted },
  optionTuple: {
    listedAs: 'Option',
    suffix: (leaf) => (leaf.max ? parted(leaf, shownValue(leaf)) : NONE),
  },
  optionRest: { listedAs: 'Option', suffix: counted },
  optionUntil: { listedAs: 'Option', suffix: ended },
  rest: { listedAs: 'Argument', suffix: () => ['...'] },
  unknownOptions: { listedAs: 'Option', suffix: nothing },
  variable: { listedAs: 'Variable', suffix: nothing },
  setting: { listedAs: 'Setting', suffix: nothing },
  help: { listedAs: 'Option', suffix: nothing },
  version: { listedAs: 'Option', suffix: nothing },
}

export function listedAs(leaf: Leaf): Item['kind'] {
  return leaf._tag === 'Command' ? 'Command' : LOOKS[leaf.kind].listedAs
}

/** Whether no word of the line can give it. */
export function isOffLine(kind: Item['kind']): boolean {
  return kind === 'Variable' || kind === 'Setting'
}

export function suffixOf(leaf: Leaf): UsagePieces {
  return leaf._tag === 'Command' ? NONE : LOOKS[leaf.kind].suffix(leaf)
}
