import { NONE } from '../../prelude/index.js'
import { nameOf } from '../../grammar/parser/leaf.js'
import type { Node } from '../../grammar/parser/node.js'
import { shapeOf } from '../../grammar/parser/shape.js'

/** A fault in a grammar. */
export interface Problem {
  readonly _tag:
    | 'InvalidGrammar'
    | 'LimitExceeded'
    | 'UnreachableBranch'
    | 'UnboundedArguments'
    | 'StarvedArgument'
  /** The path of the command that has it. Empty at the top. */
  readonly command: ReadonlyArray<string>
  readonly message: string
}

export type Finding = Omit<Problem, 'command'>

export function namesIn(node: Node): string {
  return shapeOf(node).leaves.map(nameOf).join(' ') || 'a constant'
}

/** A finding, if there is a message. */
export function finding(
  _tag: Problem['_tag'],
  message: string | false | undefined,
): ReadonlyArray<Finding> {
  return message ? [{ _tag, message }] : NONE
}

export function starved(message: string | false | undefined): ReadonlyArray<Finding> {
  return finding('StarvedArgument', message)
}
