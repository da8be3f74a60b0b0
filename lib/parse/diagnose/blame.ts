/** Points an error of the program's own at the part of the grammar that it names with `at`. */
import { attempt, rightOf } from '../../prelude/index.js'
import { isPlural } from '../../grammar/parser/leaf.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { has, shapeOf } from '../../grammar/parser/shape.js'
import type { ParseError } from '../outcome/errors.js'
import { contextsFrom } from '../read/context.js'
import { leavesRead } from '../read/choice/open.js'
import { type Blame, evidenceFor, invalid } from '../read/evidence.js'
import { findStep } from '../read/find.js'
import type { Step } from '../read/trace.js'
import { usesIn } from '../outline/uses.js'

type Culprit = Parameters<typeof invalid>[0]

const NOWHERE: Culprit = { origin: { _tag: 'Default' } }

function culpritIn({ node, context, window: { from, to } }: Step, within: Step): Culprit {
  const taken = { from, next: Math.min(to, from + shapeOf(node).max) }
  const { value, ...named } = evidenceFor(node, context, taken, 'value')
  // A variable or key of a branch that lost is not on this line.
  const read =
    named.origin._tag === 'Argv' ? undefined : contextsFrom(within.context).flatMap(leavesRead)
  if (read && !read.some((leaf) => has(node, leaf))) return NOWHERE
  const [use, another] = usesIn(node)
  // Only a lone option can be named as the one at fault, and only a lone value can be quoted.
  if (!use || another || named.origin._tag === 'Default') return { origin: named.origin }
  // A secret is left out, and not masked, since the hint for a masked value is not shown.
  const around = has(within.node, use.leaf) ? within.node : context.scope.root
  const isRepeated = usesIn(around).some(({ leaf, repeated }) => leaf === use.leaf && repeated)
  const isQuoted =
    value !== undefined && !isRepeated && !isPlural(use.leaf) && !use.leaf.info.secret
  return isQuoted ? { ...named, value } : named
}

/** What the user gave to `at`, in the part of the line that `within` reads. */
export function culpritOf(at: Parser<unknown> | undefined, within: Step): Culprit {
  // Finding an argument reads those beside it, whose functions may be what threw.
  const step = at && rightOf(attempt(() => findStep(at, contextsFrom(within.context), within)))
  return step ? culpritIn(step, within) : NOWHERE
}

/** The error of a `refine`, at the part that its refusal names. */
export function withCulprit<E extends { readonly _tag: string }>(error: E): E | ParseError {
  const { blame } = error as { readonly blame?: Blame }
  return blame ? invalid(culpritOf(blame.refusal.at, blame), blame.refusal) : error
}
