import type { Loose } from '../prelude/index.js'
import { annotationOf, type LabelNode, type Leaf, type Node } from '../grammar/parser/node.js'
import type { Described, ValueOptions } from '../grammar/parser/options.js'
import type { Parser } from '../grammar/parser/parser.js'
import type { ConfigHook } from '../parse/run/hooks.js'
import type { ConfigFormat } from './format.js'

/** The keys of the options of `configFile`. */
export interface ConfigFileOptions extends Described, Pick<ValueOptions, 'env' | 'metavar'> {
  /** Where to look when no file is named. The first that exists is read; none need exist. */
  readonly defaults?: ReadonlyArray<string>
  /**
   * More files. Each one that exists is read too. A later one beats an earlier one, and the named or
   * default file beats them all.
   */
  readonly layers?: ReadonlyArray<string>
  /** Looks for a relative default or layer in the working folder, and then in each parent. */
  readonly search?: boolean
  /** `search` ends with the first folder that holds one of these names, such as `'.git'`, or that is one of these absolute paths. */
  readonly stopAt?: ReadonlyArray<string>
  /** Takes a relative `path` in a file from that file's folder. */
  readonly relative?: boolean
  /**
   * For a file that other programs use too, the dotted key of the part to read: `{ 'package.json':
   * 'app' }`. A default file or layer that lacks that part counts as absent.
   */
  readonly sections?: Readonly<Record<string, string>>
  /** Other formats, chosen by a file's ending. A file with none goes to the first that reads it. */
  readonly formats?: ReadonlyArray<ConfigFormat>
  /** Reads any other file. By default that is JSON, with comments and trailing commas. */
  readonly parse?: ConfigFormat['parse']
  /** What to do about keys that no command reads. By default `main` warns only of likely mistakes. */
  readonly unknownKeys?: 'ignore' | 'warn' | 'error'
  /** Lets a file name other files, whose keys it then overrides. */
  readonly extends?: {
    /** The key that names one file, or a list of files. */
    readonly key: string
    /**
     * Turns a name that is no path, such as a package's, into a path. `from` is the real, full path of
     * the file that has the name.
     */
    readonly resolve?: (name: string, from: string) => string
  }
  /**
   * Lets a file have named tables, such as `env.prod`. The chosen one beats the top level of every
   * file.
   */
  readonly profiles?: {
    /** The key that holds the profiles. With `''`, they are the tables at the top of the file. */
    readonly key: string
    /** Gives the profile's name. It becomes part of the grammar. */
    readonly chosenBy: Parser<string | undefined>
    /** A name that no file has is then no error, and chooses no profile. This suits `NODE_ENV`. */
    readonly optional?: boolean
  }
  /** Adds `--no-config`, which reads none of these files. */
  readonly negatable?: boolean
}

export interface ConfigAnnotation extends ConfigHook {
  readonly options: ConfigFileOptions
  /** The option that names the file. */
  readonly named: Leaf
  /** Its `--no-` form. */
  readonly negation: Leaf | undefined
}

export type ConfigFileNode = LabelNode<ConfigAnnotation>

export function isConfigFile(node: Node): node is ConfigFileNode {
  return !!annotationOf(node, 'Config')
}

/** What `configFile` takes. Every key may also be `undefined`. */
export interface ConfigOptions extends Loose<ConfigFileOptions> {}
