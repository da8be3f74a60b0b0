import { E, identity, isRecord, NONE, O, type Option } from '../prelude/index.js'
import { phrase } from '../words/phrase.js'
import type { Place } from '../grammar/value/files.js'
import { path } from '../grammar/value/path.js'
import { optional } from '../grammar/parser/combinators.js'
import { annotated, malformed, type Node, nodeOf, parserOf } from '../grammar/parser/node.js'
import type { Names } from '../grammar/parser/options.js'
import type { Parser } from '../grammar/parser/parser.js'
import { option } from '../grammar/parser/primitives.js'
import { loadConfigs } from './load.js'
import { lookFor } from './locate.js'
import type { ConfigAnnotation, ConfigFileOptions } from './options.js'

/**
 * An option that names a config file, which then feeds every `config` key. It gives the path of the
 * named or default file, if there is one. A named file must exist.
 */
export function configFile(names: Names, options: ConfigFileOptions = {}): Parser<Option<string>> {
  if (!isRecord(options as unknown))
    return parserOf(
      malformed(
        "its files go in a record, as in configFile('--config', { defaults: ['app.json'] })",
      ),
    )
  const { defaults = NONE } = options
  const builtInHelp = phrase('readSettings', defaults.join(', '))
  const firstDefault = (place: Place): Option<string> => {
    const last = lookFor(defaults, options, place).at(-1)
    return last?.found ? O.some(last.path) : O.none
  }
  const named = option(names, path(), { builtInHelp, metavar: 'FILE', ...options, config: false })
  const inner: Node = {
    _tag: 'Map',
    inner: nodeOf(optional(named)),
    apply: (file, place) => E.right(O.isSome(file as Option<string>) ? file : firstDefault(place)),
    inverse: identity,
  }
  const annotation: ConfigAnnotation = { _tag: 'Config', load: loadConfigs, options }
  return annotated(parserOf(inner), annotation)
}
