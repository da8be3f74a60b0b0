import { demandRecord, demandWords } from '../../prelude/index.js'
import type { Translation } from '../../words/english.js'
import type { Datum } from '../../grammar/value/datum.js'
import type { Place } from '../../grammar/value/files.js'
import type { Leaf, Node } from '../../grammar/parser/node.js'
import type { ParseError, Warning } from './errors.js'

/** What is wrong or doubtful in a `.env` file. It counts only if the grammar reads `variable`, where that is given. */
export interface EnvNote {
  readonly variable?: string
  readonly error?: ParseError
  readonly warning?: Warning
}

/** One place in the stack of sources: the real variables, a `.env` file, a config file or `settings.config`. */
export type StackLayer = { readonly file?: string } & (
  | {
      readonly _tag: 'Env'
      readonly variables?: ReadonlyMap<string, Datum>
      readonly notes?: ReadonlyArray<EnvNote>
    }
  | ConfigLayer
)

export interface ConfigLayer {
  readonly _tag: 'Config'
  readonly file?: string
  readonly datum: Datum
  /** Where its relative paths are taken from, if that is not the working folder. */
  readonly folder?: string
  /** For a profile: its key in the file, and what chose it, which it cannot feed. */
  readonly profile?: { readonly key: string; readonly chosenBy: Node }
}

/** Config data from a loader of your own, such as cosmiconfig or a keychain. */
export interface Layer {
  /** What errors, origins and `explain` show where they would show a file. */
  readonly name: string
  /** An object of config keys. `null` and `undefined` are an empty layer. */
  readonly data: unknown
  /** The folder at which a relative `path` in the data starts. By default, it is the working folder. */
  readonly folder?: string | undefined
  /** What to do about keys that no command reads. By default `main` warns only of likely mistakes. */
  readonly unknownKeys?: 'ignore' | 'warn' | 'error' | undefined
}

/** Everything outside argv that a run may depend on. */
export interface Settings extends Place {
  /** The program's name, when `program` gives none. */
  readonly name?: string | undefined
  /** Refuses a repeated option, a mix within `lastOf`, and options that are marked useless. */
  readonly strict?: boolean | undefined
  /** The environment variables. `main` uses the real ones by default, and `run` none. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined
  /** An object for the options that have a `config` key. Every file and layer beats it. */
  readonly config?: object | undefined
  /** Config data with names. A later layer beats an earlier one. All of them beat `config`, and lose to every `configFile`. */
  readonly layers?: ReadonlyArray<Layer> | undefined
  /** Lets a unique prefix stand for a long name, and with `'all'` for a command too. */
  readonly abbreviations?: boolean | 'all' | undefined
  /** With `false`, `-ab` is one name, and a value is attached only by `=`: as in Go, find and java. */
  readonly clusters?: boolean | undefined
  /** Names and commands match in any case. An exact match goes first. */
  readonly ignoreCase?: boolean | undefined
  /** `--dryRun` matches `--dry-run`. An exact match goes first. */
  readonly camelCase?: boolean | undefined
  /**
   * Replaces `@file` with the words in that file: quoted as in a POSIX shell, or as on `'windows'`,
   * or one on each of its `'lines'`. Needs `files`.
   */
  readonly responseFiles?: boolean | 'windows' | 'lines' | undefined
  /** Acts as if `--` followed any option or operand that it accepts. It never sees a value. */
  readonly stopWhen?: ((word: string) => boolean) | undefined
}

/** The settings inside a run, with what `main` and `explain` add to the user's. */
export interface RunSettings extends Settings {
  /** How `main` looks a real variable up, in place of `env`. */
  readonly variable?: (name: string) => Datum | undefined
  /** The names of the real variables, where they may be listed. */
  readonly variableNames?: () => ReadonlyArray<string>
  /** Where `cwd` comes from the line: the folder that the program started in, and the leaves that gave `cwd`. */
  readonly start?: {
    readonly cwd: string | undefined
    readonly leaves: ReadonlyArray<Leaf>
    readonly place?: Place
  }
  /** The `.env` files, the strongest first. */
  readonly envLayers?: ReadonlyArray<StackLayer>
  /** The program's own loader has yet to run, so a prompt asks only until the command is known. */
  readonly isBeforeLoad?: boolean
  /** What `main` was given, for the texts that `completion` and `man` write themselves. */
  readonly messages?: Translation | undefined
}

/** Where a leaf's paths are looked up. The `DIR` of `-C DIR` is resolved from the folder that the program started in. */
export function placeFor(leaf: Leaf | undefined, settings: RunSettings): Place {
  const { start } = settings
  return start?.leaves.some((each) => each === leaf)
    ? { ...settings, cwd: start.cwd, ...start.place }
    : settings
}

/** Stops a call whose words or settings are of the wrong kind. */
export function demandLine(caller: string, argv: unknown, settings: unknown): void {
  demandWords(argv, caller)
  demandRecord(settings, caller, 'env: process.env')
}
