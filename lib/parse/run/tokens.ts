import { demandParser } from '../../grammar/parser/node.js'
import type { ArgvOrigin } from '../../grammar/parser/origin.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { demandLine, type Settings } from '../outcome/settings.js'
import { nameOrigin, originAt, valuesOf } from '../scan/line.js'
import { scanLine } from '../scan/scanned.js'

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

/**
 * Returns the tokens of a command line in order, whether or not it parses. No value is decoded or
 * masked.
 *
 * @example
 * P.tokens(P.flag('-v'), ['-v', 'a']).map(({ _tag }) => _tag) // ['Option', 'Operand']
 */
export function tokens(
  parser: Parser<unknown>,
  argv: ReadonlyArray<string>,
  settings: Settings = {},
): ReadonlyArray<Token> {
  demandParser(parser, 'tokens')
  demandLine('tokens', argv, settings)
  const { line, tokens: all } = scanLine(parser, argv, settings)
  return all.flatMap((token): ReadonlyArray<Token> => {
    const { kind, name, leaves } = token.entry
    const origin = nameOrigin(line, token)
    if (kind === 'terminator') return [{ _tag: 'Terminator', origin }]
    if (kind === 'command' || kind === 'help') return [{ _tag: 'Command', name, origin }]
    if (kind === 'operands' || kind === 'rest')
      return valuesOf(line, token).map((word, nth) => ({
        _tag: kind === 'operands' ? 'Operand' : 'Rest',
        word,
        origin: originAt(line, token.from + nth),
      }))
    if (!leaves.length || kind === 'collected')
      return [{ _tag: 'Unknown', name: leaves.length ? origin.word : name, origin }]
    return [{ _tag: 'Option', name, values: valuesOf(line, token), origin }]
  })
}
