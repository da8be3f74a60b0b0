/** `withSources`, and its search for variables that were meant for it. Only a program that uses it has that code. */
import { demandRecord, distinct, filterMap, NONE, once, present } from '../prelude/index.js'
import { phrase } from '../words/phrase.js'
import { annotated } from '../grammar/parser/node.js'
import type { SourceOptions } from '../grammar/parser/options.js'
import type { Origin } from '../grammar/parser/origin.js'
import type { Parser } from '../grammar/parser/parser.js'
import { notice, type Warning } from '../parse/outcome/errors.js'
import { lineageOf, type Scope } from '../parse/scope/scope.js'
import { scopesReached } from '../parse/scan/scanned.js'
import { addressesRead } from '../parse/source/addresses.js'
import type { Key } from '../parse/source/keys.js'
import { variableIn } from '../parse/source/stack.js'
import type { Input } from '../parse/read/context.js'
import { nearest } from '../parse/diagnose/nearest.js'
import { programOf } from '../parse/diagnose/program.js'
import { homesOf, namesNear } from '../parse/diagnose/unknown-keys.js'
import type { SourcesHook } from '../parse/run/hooks.js'

/** The variables that are set, each with the place that sets it. */
function variablesSet(
  { layers, settings }: Input,
  prefix: string,
): ReadonlyArray<Origin & { readonly _tag: 'Env' }> {
  const start = prefix.toUpperCase()
  return layers.flatMap((layer) => {
    if (layer._tag === 'Config') return NONE
    const names =
      layer.variables?.keys() ?? settings.variableNames?.() ?? Object.keys(settings.env ?? {})
    return filterMap([...names], (name) => {
      const datum = name.toUpperCase().startsWith(start) && variableIn(settings, name, layer)
      return (
        datum &&
        !!datum.text && { _tag: 'Env', name, ...present({ file: layer.file, line: datum.line }) }
      )
    })
  })
}

function lettersOf(name: string): string {
  return name.replace(/[-_.]/g, '')
}

const betweenWords = /* @__PURE__ */ once(() => RegExp('[^\\p{L}\\d]+', 'u'))

/** Whether two names are still near without the words that they share. `DB_HOST` is no slip for `DB_PORT`. */
function differsBySlip(name: string, other: string): boolean {
  const wordsOf = (each: string): ReadonlyArray<string> => each.toUpperCase().split(betweenWords())
  const [ours, theirs] = [wordsOf(name), wordsOf(other)]
  const own = ours.filter((word) => !theirs.includes(word)).join('')
  const meant = theirs.filter((word) => !ours.includes(word)).join('')
  // `LOG` is the start of `LOGIN`, and no slip for it.
  return own === meant || (meant.length < own.length + 2 && nearest(own, [meant]).length > 0)
}

/** A notice for each variable that no command reads, and that looks like one which this line would read. */
function mistypedVariables(prefix: string, input: Input): ReadonlyArray<Warning> {
  const scopes = scopesReached(input.scanned)
  const readBy = (some: ReadonlyArray<Scope>): ReadonlySet<string> =>
    new Set(addressesRead(some, 'Env').map(({ name }) => name))
  const set = distinct(variablesSet(input, prefix), ({ name }) => name)
  const read = set.length ? readBy(scopes) : new Set()
  const strays = set.filter(({ name }) => !read.has(name))
  if (!strays.length) return NONE

  // A variable is a key of two steps: the section of its command, and the option's own part.
  const isSet = (name: string): boolean =>
    input.layers.some((layer) => variableIn(input.settings, name, layer)?.text)
  const unset = scopes
    .flatMap(({ sources }) => [...sources.values()])
    .filter(({ variables }) => !variables.some(isSet))
  const keyIn = (section: string, name: string): Key | false =>
    name.startsWith(section) && { name, steps: [[section], [name.slice(section.length)]] }
  const own = unset.flatMap(({ variables, naming }) =>
    filterMap(variables, (name) => keyIn(naming.variable ?? prefix, name)),
  )
  const sections = distinct([
    ...filterMap(scopes.flatMap(lineageOf), ({ naming }) => naming.variable),
    prefix,
  ])
    .toSorted((a, b) => b.length - a.length)
    .map((section) => ({
      section,
      keys: filterMap(
        unset.flatMap(({ variables }) => variables),
        (name) => keyIn(section, name),
      ),
    }))

  const notices = filterMap(strays, (origin) => {
    const name = origin.name.toUpperCase()
    const { section, keys } = sections.find((each) => name.startsWith(each.section.toUpperCase()))!
    const part = name.slice(section.length)
    const spellings = namesNear(part, own, 1).filter((each) => lettersOf(each) === lettersOf(part))
    const homes = [part, ...spellings]
      .flatMap((each) => homesOf(each, own, false))
      .map((home) => home.replace('.', ''))
    const near = namesNear(part, keys, 1)
      .filter((each) => differsBySlip(part, each))
      .map((each) => section + each)
    const meant = homes.length ? homes : near
    return (
      meant.length > 0 && {
        origin,
        notice: notice(phrase('unknownVariable', origin.name), origin, meant),
      }
    )
  })
  const claimed = notices.length ? readBy(programOf(input.scanned).scopes) : read
  return filterMap(notices, (each) => !claimed.has(each.origin.name) && each.notice)
}

/**
 * Gives each long option an environment variable and a config key, made from its name and from the
 * commands inside this parser. `serve --dry-run` reads `APP_SERVE_DRY_RUN` and `serve.dry-run`.
 *
 * @example
 * P.withSources({ env: 'APP_', config: true })(P.command('serve', P.flag('--dry-run')))
 */
export function withSources(sources: SourceOptions): <A>(parser: Parser<A>) => Parser<A> {
  demandRecord(sources, 'withSources', "env: 'APP_'")
  const { env } = sources
  // Without a prefix, nothing tells the program's variables from those of all others.
  const notices: SourcesHook['notices'] = (input) =>
    env && typeof env === 'string' ? mistypedVariables(env, input) : NONE
  const hook: SourcesHook = { _tag: 'Sources', options: sources, notices }
  return (parser) => annotated(parser, hook)
}
