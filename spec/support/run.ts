import * as P from 'argweave'

export { runs } from './scale'

/** A line without quoting may be given as one string. */
export const words = (line) => (typeof line === 'string' ? line.split(' ').filter(Boolean) : line)

export const valueOf = (parser, line, settings?) => {
  const result = P.run(parser, words(line), settings)
  if (result._tag === 'Left') throw new Error(P.render(result.left).text)
  return result.right
}

export const exitOf = (parser, line, settings?) => {
  const result = P.run(parser, words(line), settings)
  if (result._tag === 'Right') throw new Error(`accepted: ${JSON.stringify(result.right)}`)
  return result.left
}

export const errorsOf = (parser, line, settings?) => {
  const exit = exitOf(parser, line, settings)
  if (exit._tag !== 'Errors') throw new Error(`ended with ${exit._tag}`)
  return exit.errors
}

export const tagsOf = (parser, line, settings?) =>
  errorsOf(parser, line, settings).map(({ _tag }) => _tag)

export const textOf = (parser, line, settings?, layout?) =>
  P.render(exitOf(parser, line, settings), layout).text

export const text = (names, options?) => P.option(names, P.string(), options)
export const int = (names, options?) => P.option(names, P.integer(), options)
export const operand = (name = 'A', options?) => P.argument(name, P.string(), options)
export const operands = P.many(operand())
export const orNull = P.withDefault(null)
export const strict = { strict: true }

export const range = (count) => Array.from({ length: count }, (_, n) => n)

/** The same files, with the path of each read noted in `reads`. */
export const notingReads = (files) => {
  const reads = []
  return { ...files, reads, read: (path, limit) => (reads.push(path), files.read(path, limit)) }
}
