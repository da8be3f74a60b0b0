import { present } from '../../prelude/index.js'

/** A stretch of one word of the command line. */
export interface ArgvOrigin {
  readonly _tag: 'Argv'
  /** The word's index, counted after response files are expanded. */
  readonly index: number
  readonly word: string
  readonly offset: number
  readonly length: number
  /** The response file, and the line in it, that held the word. */
  readonly file?: string
  readonly line?: number
}

/** Where a value, or an error, came from. */
export type Origin =
  | ArgvOrigin
  | { readonly _tag: 'Env'; readonly name: string; readonly file?: string; readonly line?: number }
  | {
      readonly _tag: 'Config'
      readonly key: string
      readonly file?: string
      readonly line?: number
    }
  | { readonly _tag: 'Default' }

export function configOrigin(
  key: string,
  file: string | undefined,
  line: number | undefined,
): Origin {
  return { _tag: 'Config', key, ...present({ file, line }) }
}
