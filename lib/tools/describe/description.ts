/** The grammar as plain JSON. Users store it, so version 1 only ever gains optional fields. */
import type { PathOptions } from '../../grammar/value/files.js'
import type { Example, Json, Meta } from '../../grammar/parser/options.js'

export interface Description {
  readonly version: 1
  readonly name?: string
  /** The version that the program reports. */
  readonly programVersion?: string
  /** Why some commands are left out, if any are. */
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
  readonly meta?: Meta
}

/** What the page of a command says beside its options. */
interface Page extends About {
  readonly examples?: ReadonlyArray<Example>
  readonly notes?: string
  /** Its usage lines, with the program's name. */
  readonly usage?: string
}

/** The grammar of the program, or inside one command. */
export interface CommandDescription extends Page {
  /** The shortest way to it. */
  readonly path: ReadonlyArray<string>
  readonly parameters: ReadonlyArray<ParameterDescription>
  readonly subcommands: ReadonlyArray<
    Page & {
      readonly names: ReadonlyArray<string>
      readonly group?: string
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
  /** How help words the default, where the program says. */
  readonly defaultText?: string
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
  readonly profileIsOptional?: true
  readonly stopAt?: ReadonlyArray<string>
  readonly merge?: 'append' | 'prepend'
  readonly negatable?: true
  readonly keepEquals?: true
  readonly stop?: true
  readonly secret?: true
  /** It is the same option as a parent's of this name, and reads the same occurrences. */
  readonly inherited?: true
}

/** A value, such as `integer()`, as JSON. */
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
  /** The `choices` are the words of numbers. */
  readonly numeric?: true
  /** What each choice means. */
  readonly choiceHelp?: Readonly<Record<string, string>>
  /** For a `schema` whose library offers one: the JSON Schema of its input. A `$ref` in it starts at its own root. */
  readonly jsonSchema?: Schema
  /** For a `schema` that coerces to a boolean: every word is true, even `false`, but the empty one. */
  readonly emptyIsFalse?: true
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

export type Schema = { readonly [keyword: string]: Json }
