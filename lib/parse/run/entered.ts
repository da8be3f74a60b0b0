import { E, filterMap, memoise } from '../../prelude/index.js'
import { nameOf } from '../../grammar/parser/leaf.js'
import { parserOf } from '../../grammar/parser/node.js'
import type { Meta } from '../../grammar/parser/options.js'
import type { Parser } from '../../grammar/parser/parser.js'
import type { Scanned } from '../scan/scanned.js'
import type { Input } from '../read/context.js'

/** A command that the line entered. */
export interface EnteredCommand {
  /** As it was declared, even if an alias was typed. */
  readonly name: string
  /** Its `meta`, or `{}`. */
  readonly meta: Meta
}

/** Made once for a line, since each command of a long chain may ask. */
export const commandsEntered = memoise(({ tokens }: Scanned): ReadonlyArray<EnteredCommand> =>
  filterMap(tokens, ({ entry }) => {
    const [leaf] = entry.leaves
    return leaf?._tag === 'Command' && { name: nameOf(leaf), meta: leaf.info.meta ?? {} }
  }),
)

/**
 * A parser that takes no words, and returns `{ name, meta }` for each command that the line
 * entered, in order. It returns the same wherever it stands in the grammar.
 *
 * @example
 * P.struct({ entered: P.entered, id: P.command('remove', P.argument('ID', P.integer())) })
 */
export const entered: Parser<ReadonlyArray<EnteredCommand>> = /* @__PURE__ */ parserOf({
  _tag: 'Map',
  inner: { _tag: 'Pure', value: undefined },
  apply: (_, { scanned }: Input) => E.right(commandsEntered(scanned)),
  describesLine: true,
})
