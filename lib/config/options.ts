import { annotationOf, type LabelNode, type Node } from '../grammar/parser/node.js'
import type { Described, ValueOptions } from '../grammar/parser/options.js'
import type { ConfigHook } from '../parse/run/hooks.js'
import type { ConfigFormat } from './format.js'

export interface ConfigFileOptions extends Described, Pick<ValueOptions, 'env' | 'metavar'> {
  /** Where to look when no file is named. The first that exists is read; none need exist. */
  readonly defaults?: ReadonlyArray<string>
  /** Each that exists is read too. A later one beats an earlier one, and the named or default file beats all. */
  readonly layers?: ReadonlyArray<string>
  /** Looks for a relative default or layer in the working folder, and then in each parent. */
  readonly search?: boolean
  /** Takes a relative `path` in a file from that file's folder. */
  readonly relative?: boolean
  /**
   * For a file that is shared with other programs, by its base name, the dotted key of the part to
   * read: `{ 'package.json': 'app' }`. A default or layer that lacks it counts as absent.
   */
  readonly sections?: Readonly<Record<string, string>>
  /** Other formats, chosen by a file's ending. A file with none goes to the first that reads it. */
  readonly formats?: ReadonlyArray<ConfigFormat>
  /** Reads any other file. By default that is JSON, with comments and trailing commas. */
  readonly parse?: ConfigFormat['parse']
  /** What to do about keys that no command reads. By default `main` warns only of likely mistakes. */
  readonly unknownKeys?: 'ignore' | 'warn' | 'error'
}

export interface ConfigAnnotation extends ConfigHook {
  readonly options: ConfigFileOptions
}

export type ConfigFileNode = LabelNode<ConfigAnnotation>

export function isConfigFile(node: Node): node is ConfigFileNode {
  return !!annotationOf(node, 'Config')
}
