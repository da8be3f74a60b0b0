import { nameOf, type Node, shapeOf } from '../parser/index.js'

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

export function starved(message: string): ReadonlyArray<Finding> {
  return [{ _tag: 'StarvedArgument', message }]
}
