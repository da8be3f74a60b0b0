import { E, identity, isRecord, NONE, O, type Option, ownField, present } from '../prelude/index.js'
import { phrase } from '../words/phrase.js'
import { path } from '../grammar/value/path.js'
import { lastOf, optional } from '../grammar/parser/combinators.js'
import { apFirst } from '../grammar/parser/instances.js'
import { annotated, malformed, type Node, nodeOf, parserOf } from '../grammar/parser/node.js'
import type { Described, Names } from '../grammar/parser/options.js'
import type { Parser } from '../grammar/parser/parser.js'
import { flagAs, option } from '../grammar/parser/primitives.js'
import { leavesOf } from '../grammar/parser/shape.js'
import type { Input } from '../parse/read/context.js'
import { loadConfigs } from './load.js'
import { lookFor } from './locate.js'
import type { ConfigAnnotation, ConfigOptions } from './options.js'

function problemInOptions(options: unknown): string | undefined {
  if (!isRecord(options))
    return "its files go in a record, as in configFile('--config', { defaults: ['app.json'] })"
  const keyless = ['extends', 'profiles'].find(
    (name) => options[name] !== undefined && typeof ownField(options[name], 'key') !== 'string',
  )
  const lone = ['defaults', 'layers', 'stopAt', 'formats'].find(
    (name) => !Array.isArray(options[name] ?? []),
  )
  if (lone) return `configFile takes an array as its ${lone}`
  return (
    keyless && `${keyless} takes a record with a key, as in { ${keyless}: { key: '${keyless}' } }`
  )
}

function negationOf(names: Names, { hidden = false }: Described): Parser<Option<string>> {
  const longs = [names].flat().filter((name) => String(name).startsWith('--'))
  if (!longs[0]) return parserOf(malformed('a negatable configFile needs a long name'))
  const about = {
    builtInHelp: phrase('readNoSettings'),
    hidden,
    env: false,
    config: false,
  } as const
  return flagAs(
    longs.map((name) => `--no${name.slice(1)}`),
    O.none,
    about,
  )
}

/**
 * An option that names a config file. Every option with a `config` key then reads from that file.
 * It returns the path of the named or default file as an fp-ts `Option`. A named file must exist.
 *
 * @example
 * P.struct({
 *   file: P.configFile('--config', { defaults: ['app.json'] }),
 *   port: P.option('--port', P.integer(), { config: 'port' }),
 * })
 */
export function configFile(names: Names, options: ConfigOptions = {}): Parser<Option<string>> {
  const problem = problemInOptions(options)
  if (problem) return parserOf(malformed(problem))
  const defined = present(options)
  const { defaults = NONE } = defined
  const usual = [...defaults, ...(defined.layers ?? NONE).toReversed()].join(', ')
  const builtInHelp = phrase('readSettings', usual)
  // The built-in help names those files itself.
  const defaultText = (defined.help !== undefined && usual) || undefined
  const firstDefault = (input: Input): Option<string> => {
    const last = lookFor(defaults, defined, input).at(-1)
    return last?.found ? O.some(last.path) : O.none
  }
  const { negatable, profiles, ...own } = defined
  const named = option(names, path(), {
    builtInHelp,
    defaultText,
    metavar: 'FILE',
    ...own,
    config: false,
  })
  const inner: Node = {
    _tag: 'Map',
    inner: nodeOf(optional(named)),
    apply: (file, input: Input) =>
      E.right(O.isSome(file as Option<string>) ? file : firstDefault(input)),
    inverse: identity,
  }
  const file = parserOf<Option<string>>(inner)
  const negation = negatable ? negationOf(names, defined) : undefined
  const switchable = negation ? lastOf(file, negation) : file
  const chosenBy = profiles && nodeOf(profiles.chosenBy)
  const annotation: ConfigAnnotation = {
    _tag: 'Config',
    load: loadConfigs,
    options: defined,
    named: leavesOf(nodeOf(named))[0]!,
    negation: negation && leavesOf(nodeOf(negation))[0],
    chosenBy,
  }
  return annotated(chosenBy ? apFirst(parserOf(chosenBy))(switchable) : switchable, annotation)
}
