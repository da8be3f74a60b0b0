import type { Option } from 'fp-ts/lib/Option.js'
import { NONE } from '../loops.js'
import { phrase } from '../wording/index.js'
import { given, NOT_GIVEN, path, type Place, right } from '../value/index.js'
import {
  type Names,
  type Node,
  nodeOf,
  option,
  optional,
  type Parser,
  parserOf,
} from '../parser/index.js'
import { loadConfigs } from './load.js'
import { lookFor } from './locate.js'
import type { ConfigFileNode, ConfigFileOptions } from './options.js'

/**
 * An option that names a config file, which then feeds every `config` key. It gives the path of the
 * named or default file, if there is one. A named file must exist.
 */
export function configFile(names: Names, options: ConfigFileOptions = {}): Parser<Option<string>> {
  const { defaults = NONE, search } = options
  const listed = defaults.join(', ')
  const builtInHelp = phrase(
    'readSettings',
    `Read settings from this file${listed && ` (default: ${listed})`}`,
    listed,
  )
  const firstDefault = (place: Place): Option<string> => {
    const last = lookFor(defaults, search, place).at(-1)
    return last?.found ? given(last.path) : NOT_GIVEN
  }
  const inner: Node = {
    _tag: 'Map',
    inner: nodeOf(
      optional(option(names, path(), { builtInHelp, metavar: 'FILE', ...options, config: false })),
    ),
    apply: (file, place) =>
      right((file as Option<string>)._tag === 'Some' ? file : firstDefault(place)),
    inverse: (file) => file,
  }
  const node: ConfigFileNode = { _tag: 'Label', hook: 'config', load: loadConfigs, options, inner }
  return parserOf(node)
}
