/** The steps that later layers add to a run. They are passed in, so a program pays only if it uses them. */
import {
  type CommandOptions,
  type LabelNode,
  type Node,
  nodeOf,
  type Parser,
  parserOf,
} from '../parser/index.js'
import type { Exit, Settings } from '../outcome/index.js'
import type { Prepared } from '../read/index.js'

/** The body of a command that ends the run with an `Exit` of its own. */
export interface EndingNode extends LabelNode {
  readonly hook: 'ending'
  readonly end: (value: never, prepared: Prepared) => Exit
  /** What `main` calls in place of `end`, since it can wait. */
  readonly endLater?: (value: never, prepared: Prepared, wait: Wait) => Promise<Exit>
}

/** Gives what a promise does, or `undefined` if it fails or takes too long. */
export type Wait = <A>(promise: Promise<A>) => Promise<A | undefined>

interface Ending<A> {
  readonly end: (value: A, prepared: Prepared) => Exit
  readonly endLater?: (value: A, prepared: Prepared, wait: Wait) => Promise<Exit>
}

/** Asks at a terminal for what a line lacks. `argweave/prompt` has one, for `main`. */
export interface Prompt {
  readonly _tag: 'Prompt'
  /** @internal Gives the completed line, nothing if it cannot ask, or `'cancelled'`. */
  readonly ask: (
    parser: Parser<unknown>,
    argv: ReadonlyArray<string>,
    settings: Settings,
  ) => Promise<ReadonlyArray<string> | 'cancelled' | undefined>
}

/** A `configFile`. Any one of them loads the files of all. */
export interface ConfigNode extends LabelNode {
  readonly hook: 'config'
  readonly load: (prepared: Prepared) => Prepared
}

export function isEnding(node: Node): node is EndingNode {
  return node._tag === 'Label' && node.hook === 'ending'
}

export function isConfig(node: Node): node is ConfigNode {
  return node._tag === 'Label' && node.hook === 'config'
}

/**
 * A command that ends the run with an `Exit`, whatever the rest of the program lacks. It comes
 * before any argument, so a line meant for it can never reach the program's handler.
 */
export function endingCommand<A>(
  name: string,
  info: CommandOptions,
  parser: Parser<A>,
  ending: Ending<A>,
): Parser<never> {
  const body: EndingNode = { _tag: 'Label', inner: nodeOf(parser), hook: 'ending', ...ending }
  return parserOf({ _tag: 'Command', names: [name], body, info: { ...info, leading: true } })
}
