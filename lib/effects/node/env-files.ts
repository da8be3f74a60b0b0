/** Reads `.env` files. */
import { E, type Either, lineFinder, RA, sum, withNewlines } from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import { homeProblem, resolvePath } from '../../grammar/value/files.js'
import type { Origin } from '../../grammar/parser/origin.js'
import type { Errors, ParseError } from '../../parse/outcome/errors.js'
import type { Settings, Variable } from '../../parse/outcome/settings.js'
import { invalidFile, readText } from '../../parse/scan/text-file.js'

/** A blank line, a comment, or `NAME=value`, where a quoted value may span lines. */
const ENTRY =
  /[ \t]*(?:(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*("[^"]*"|'[^']*'|`[^`]*`|(?!["'` \t])[^#\n]*)[ \t]*)?(?:#[^\n]*)?(?:\n|$)/gy

/**
 * The platform's parser gives each value. It passes over a broken line in silence, or joins it to
 * the next, so it is handed one checked entry at a time.
 */
function valueOf(written: string): string {
  const { parseEnv } = process.getBuiltinModule('node:util') as {
    readonly parseEnv?: (text: string) => Record<string, string>
  }
  return parseEnv
    ? (parseEnv(`NAME=${written}\n`).NAME ?? '')
    : written.trim().replace(/^(["'`])([^]*)\1$/, '$2')
}

function variablesIn(
  file: string,
  settings: Settings,
): Either<ParseError, ReadonlyArray<readonly [string, Variable]>> {
  const origin: Origin = { _tag: 'Default' }
  const found = settings.files?.stat(file)
  // A folder named .env is most likely Python's.
  if (!homeProblem(file, settings) && (!found || found.kind === 'directory')) return E.right([])
  const saved = readText(file, origin, settings)
  if (E.isLeft(saved)) return saved
  const text = withNewlines(saved.right)
  const lineAt = lineFinder(text)
  const entries = [...text.matchAll(ENTRY)]
  const end = sum(entries, ([entry]) => entry.length)
  if (end < text.length) {
    const quote = /^[^=\n]*=[ \t]*(["'`])/.exec(text.slice(end))?.[1]
    const isOpen = quote && !/^[^\n]*(["'`]).*\1/.test(text.slice(end))
    const fault = isOpen ? phrase('unclosedQuote', quote) : phrase('notAssignment')
    return E.left(invalidFile(file, origin, fault, lineAt(end)))
  }
  return E.right(
    entries.flatMap(({ 1: name, 2: written = '', index }) =>
      name ? [[name, { text: valueOf(written), file, line: lineAt(index) }] as const] : [],
    ),
  )
}

/** The variables of the files that exist. A later file beats an earlier one. */
export function readEnvFiles(
  paths: ReadonlyArray<string>,
  settings: Settings,
): { readonly variables: ReadonlyMap<string, Variable>; readonly errors: Errors } {
  const results = paths.map((path) => variablesIn(resolvePath(path, settings), settings))
  return {
    variables: new Map(RA.rights(results).flat()),
    errors: RA.lefts(results),
  }
}
