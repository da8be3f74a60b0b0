/** The steps that later layers add to a run. They are passed in, so a program pays only if it uses them. */
import type { Loose } from '../../prelude/index.js'
import { annotated, annotationOf, type Node, nodeOf, parserOf } from '../../grammar/parser/node.js'
import type { CommandOptions, SourceOptions } from '../../grammar/parser/options.js'
import type { Parser } from '../../grammar/parser/parser.js'
import type { Warning } from '../outcome/errors.js'
import type { Exit } from '../outcome/exit.js'
import type { Settings } from '../outcome/settings.js'
import type { Scope } from '../scope/scope.js'
import type { Input, Prepared } from '../read/context.js'

/** Gives what a promise does, or `undefined` if it fails or takes too long. */
export type Wait = <A>(promise: Promise<A>) => Promise<A | undefined>

export interface Ended {
  readonly exit: Exit
  /** A fuller one, for `main`, which can wait. */
  readonly later?: ((wait: Wait) => Promise<Exit>) | undefined
}

/** Marks the body of a command that ends the run with an `Exit` of its own. */
interface Ending<A = never> {
  readonly _tag: 'Ending'
  readonly end: (value: A, prepared: Prepared) => Ended
}

/** Marks a `configFile`. Any one of them loads the files of all. */
export interface ConfigHook {
  readonly _tag: 'Config'
  readonly load: (prepared: Prepared) => Prepared
  /** The part of the `configFile` that names its profile. */
  readonly chosenBy?: Node | undefined
}

/** Marks a `withSources`. */
export interface SourcesHook {
  readonly _tag: 'Sources'
  readonly options: SourceOptions
  readonly notices?: (input: Input) => ReadonlyArray<Warning>
}

/** Asks at a terminal for what a line lacks. `argweave/prompt` has one, for `main`. */
export interface Prompt {
  readonly _tag: 'Prompt'
  /** @internal Its answers come from a test, so it also asks in a pipe and under `CI`. */
  readonly needsNoTerminal?: true
  /** @internal Gives the completed line, nothing if it cannot ask, or `'cancelled'`. */
  readonly ask: (
    parser: Parser<unknown>,
    argv: ReadonlyArray<string>,
    settings: Settings,
  ) => Promise<ReadonlyArray<string> | 'cancelled' | undefined>
}

export function endingOf({ root }: Scope): Ending | undefined {
  return annotationOf(root, 'Ending') as Ending | undefined
}

/**
 * A command that ends the run with an `Exit`, whatever the rest of the program lacks. It comes
 * before any argument, so a line meant for it can never reach the program's handler.
 */
export function endingCommand<A>(
  name: string,
  info: Loose<CommandOptions>,
  parser: Parser<A>,
  end: Ending<A>['end'],
): Parser<never> {
  const ending: Ending<A> = { _tag: 'Ending', end }
  const body = nodeOf(annotated(parser, ending))
  return parserOf({ _tag: 'Command', names: [name], body, info: { ...info, leading: true } })
}
