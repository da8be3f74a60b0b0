import { type Node, nodeOf, type Parser, parserOf, type CommandOptions } from '../parser/node.js'
import type { Exit } from './exit.js'
import type { Hook, Input } from './input.js'
import { unexpected } from './operands.js'
import { read } from './read.js'
import { report } from './report.js'
import { errorExit } from './run.js'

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
    const { length } = input.operands
    const window = { from: input.entered.at(-1)!.state.seen, to: length, must: length }
    const { value, errors, next } = read(inner, { ...input, scope: input.deepest }, window)
    const all = report(input, [...errors, ...unexpected(input, next, length)], [])
    return all.length ? errorExit(input, all) : end(value as A, input)
  }
  const body: Node = { _tag: 'Label', inner: nodeOf(parser), hook }
  return parserOf({ _tag: 'Command', names: [name], body, info: { ...info, leading: true } })
}
