/** The grammar as plain JSON. Users store it, so version 1 only ever gains optional fields. */
import type { PathOptions } from '../../grammar/value/files.js'

export type Json =
  null | boolean | number | string | ReadonlyArray<Json> | { readonly [key: string]: Json }

export interface Description {
  readonly version: 1
  readonly name?: string
  /** The limit that left some commands out, if one did. */
  readonly incomplete?: string
  /** The program comes first. A body that several commands share, or that recurs, is listed once. */
  readonly commands: ReadonlyArray<CommandDescription>
}

export interface About {
  readonly help?: string
  readonly details?: string
  readonly hidden?: true
  /** What to use instead, which may be empty. */
  readonly deprecated?: string
}

/** The grammar of the program, or inside one command. */
export interface CommandDescription extends About {
  /** The shortest way to it. */
  readonly path: ReadonlyArray<string>
  readonly parameters: ReadonlyArray<ParameterDescription>
  readonly subcommands: ReadonlyArray<
    About & {
      readonly names: ReadonlyArray<string>
      /** Its body's index in `commands`. It is absent where the description is `incomplete`. */
      readonly command?: number
      /** It ends the run before any argument, as `completion` does. */
      readonly leading?: true
      readonly stop?: true
    }
  >
  readonly syntax: Syntax
  /** Big parts that `syntax` uses more than once. */
  readonly shared?: ReadonlyArray<Syntax>
}

/** An option, an argument, or a `variable`. */
export interface ParameterDescription extends About {
  readonly kind:
    | 'argument'
    | 'flag'
    | 'count'
    | 'flagAs'
    | 'option'
    | 'optionList'
    | 'optionTuple'
    | 'optionUntil'
    | 'prefixed'
    | 'literal'
    | 'rest'
    | 'unknownOptions'
    | 'variable'
    | 'help'
    | 'version'
  /** The constructor, where `kind` has only one that is like it. */
  readonly exactKind?: 'setting' | 'optionMap'
  /** For an argument or `rest`, its metavar. */
  readonly names: ReadonlyArray<string>
  readonly metavar?: string
  readonly group?: string
  readonly required: boolean
  readonly repeatable: boolean
  /** How many values one occurrence has, and which following words can be those. `null` is no limit. */
  readonly min: number
  readonly max: number | null
  readonly takes: 'attached' | 'always' | 'greedy' | 'operands' | 'ifValid' | 'until'
  readonly ends?: ReadonlyArray<string>
  /** The type of each value; for a flag, that of its variable or key. */
  readonly values: ReadonlyArray<ValueDescription>
  /** As it would be typed. */
  readonly default?: string
  readonly bare?: Json
  readonly variables: ReadonlyArray<string>
  readonly keys: ReadonlyArray<string>
  readonly envSeparator?: string
  /** For a `configFile`, its defaults and then its layers. */
  readonly files?: ReadonlyArray<string>
  readonly sections?: Readonly<Record<string, string>>
  /** One of its formats runs the file. */
  readonly runsCode?: true
  /** The endings of its formats, and `*` for `parse`. Where this is absent, the keys after it were not recorded. */
  readonly endings?: ReadonlyArray<string>
  readonly search?: true
  readonly relative?: true
  readonly refusesUnknownKeys?: true
  readonly extendsKey?: string
  readonly resolvesNames?: true
  readonly profilesKey?: string
  readonly merge?: 'append' | 'prepend'
  readonly negatable?: true
  readonly keepEquals?: true
  readonly stop?: true
  readonly secret?: true
  /** It is the same option as a parent's of this name, and reads the same occurrences. */
  readonly inherited?: true
}

export interface ValueDescription {
  /** `custom` is for `value`, whose function cannot be seen into. */
  readonly type:
    | 'string'
    | 'boolean'
    | 'integer'
    | 'bigint'
    | 'number'
    | 'choice'
    | 'date'
    | 'duration'
    | 'bytes'
    | 'path'
    | 'url'
    | 'json'
    | 'list'
    | 'keyValue'
    | 'schema'
    | 'custom'
  readonly metavar: string
  readonly min?: number
  readonly max?: number
  readonly choices?: ReadonlyArray<string>
  readonly synonyms?: Readonly<Record<string, string>>
  readonly ignoreCase?: true
  readonly order?: 'dmy' | 'mdy'
  readonly checks?: PathOptions
  readonly separator?: string
  readonly item?: ValueDescription
  /** For a `oneOf` of values, whose `type` is `custom`. */
  readonly oneOf?: ReadonlyArray<ValueDescription>
  readonly unit?: string
  readonly protocols?: ReadonlyArray<string>
  /** A `filter`, `refine` or `tryMap` may refuse a word that its type takes. */
  readonly refined?: true
}

/** How a command's parts go together. An `index` is into its `parameters`, `subcommands` or `shared`. */
export type Syntax =
  | { readonly kind: 'parameter' | 'subcommand' | 'shared'; readonly index: number }
  | {
      readonly kind: 'all' | 'sequence' | 'oneOf' | 'lastOf' | 'overriddenBy'
      readonly parts: ReadonlyArray<Syntax>
    }
  | { readonly kind: 'optional'; readonly inner: Syntax; readonly default?: Json }
  | {
      readonly kind: 'repeat'
      readonly inner: Syntax
      readonly min: number
      readonly max: number | null
    }
  | { readonly kind: 'refine'; readonly inner: Syntax }
  | {
      readonly kind: 'requires' | 'uselessWith' | 'uselessWithout'
      /** For a `uselessWith` that holds outside strict mode too. */
      readonly exactKind?: 'conflicts'
      readonly inner: Syntax
      readonly others: ReadonlyArray<Syntax>
    }
