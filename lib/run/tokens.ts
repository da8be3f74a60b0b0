import { concatMap } from '../loops.js'
import type { Parser } from '../parser/node.js'
import type { ArgvOrigin } from '../parser/origin.js'
import { nameOrigin, originAt, valuesOf } from './line.js'
import { scanned } from './prepare.js'
import type { Settings } from './settings.js'
import { occurrences } from './stream.js'

/** What the scanner made of a word, or of one letter in a cluster. */
export type Token = { readonly origin: ArgvOrigin } & (
  | {
      readonly _tag: 'Option'
      /** As declared, even if it was abbreviated. */
      readonly name: string
      readonly values: ReadonlyArray<string>
    }
  | { readonly _tag: 'Unknown' | 'Command'; readonly name: string }
  | { readonly _tag: 'Operand' | 'Rest'; readonly word: string }
  | { readonly _tag: 'Terminator' }
)

/** The tokens of a line, in order, whether or not it parses. No value is decoded or masked. */
export const tokens = (
  parser: Parser<unknown>,
  argv: ReadonlyArray<string>,
  settings: Settings = {},
): ReadonlyArray<Token> => {
  const { line, tokens } = scanned(parser, argv, settings)
  return concatMap(occurrences(tokens), (token): ReadonlyArray<Token> => {
    const { kind, name, leaves } = token.entry
    const origin = nameOrigin(line, token)
    if (kind === 'terminator') return [{ _tag: 'Terminator', origin }]
    if (kind === 'command' || kind === 'help') return [{ _tag: 'Command', name, origin }]
    if (kind === 'operands' || (name === '--' && leaves.length))
      return valuesOf(line, token).map((word, nth) => ({
        _tag: kind === 'operands' ? 'Operand' : 'Rest',
        word,
        origin: originAt(line, token.from + nth),
      }))
    if (!leaves.length || name === '-')
      return [{ _tag: 'Unknown', name: leaves.length ? origin.word : name, origin }]
    return [{ _tag: 'Option', name, values: valuesOf(line, token), origin }]
  })
}
