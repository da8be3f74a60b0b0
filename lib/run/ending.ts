import { type Node, nodeOf, type Parser, parserOf, type CommandOptions } from '../parser/node.js'
import type { Exit } from './exit.js'
import type { Hook, Input } from './input.js'
import { readLine } from './read.js'
import { report } from './report.js'
import { errorExit } from './refuse.js'

/**
 * @internal A command that ends the run with an `Exit`, whatever the rest of the program lacks. It
 * comes before any argument, so a line meant for it can never reach the program's handler.
 */
export const endingCommand = <A>(
  name: string,
  info: CommandOptions,
  parser: Parser<A>,
  end: (value: A, input: Input) => Exit,
): Parser<never> => {
  const hook: Hook = (input, { inner }) => {
    const { value, errors } = readLine(
      { ...input, scope: input.deepest },
      inner,
      input.entered.at(-1)!.state.seen,
    )
    const all = report(input, errors)
    return all.length ? errorExit(input, all) : end(value as A, input)
  }
  const body: Node = { _tag: 'Label', inner: nodeOf(parser), hook }
  return parserOf({ _tag: 'Command', names: [name], body, info: { ...info, leading: true } })
}
