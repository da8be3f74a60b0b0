/** Reads `.env` files, the same on every runtime. Other programs share them, so a bad line spoils only its own variable. */
import { distinct, E, filterMap, lineFinder, once, pipe, withNewlines } from '../prelude/index.js'
import { ODD_BLANK } from '../words/blanks.js'
import { type Phrase, phrase } from '../words/phrase.js'
import { fileIdentity, resolvePath, whyNoHome } from '../grammar/value/files.js'
import { warning } from '../parse/outcome/errors.js'
import type { EnvNote, RunSettings, Settings, StackLayer } from '../parse/outcome/settings.js'
import { invalidFile, readText } from '../parse/scan/text-file.js'
import { variableDatum } from '../parse/source/stack.js'
import { mayBeFile } from './locate.js'

const entries = once(() => {
  const quoted = /"[^"]*"|'[^']*'|`[^`]*`/.source
  const value = `${quoted}|${/(?!["'` \t])[^#\n]*/.source}`
  // A blank line, a comment, or `NAME=value`, where a quoted value may span lines.
  const sound = String.raw`[ \t]*(?:(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*(${value})[ \t]*)?(#[^\n]*)?`
  // Any other line. One whose value has escaped quotes goes on to the real end of that value.
  const odd = /[^=\n]*=[ \t]*"[^"]*\\"[^]*?"(?<!\\")[^\n]*|[^\n]*/.source
  return RegExp(`(?:${sound}|(${odd}))(?:\\n|$)`, 'gy')
})

/** A drive, a share or a dot before a backslash, or a backslash that escapes nothing. */
const LIKE_PATH = /^([a-zA-Z]:|\.\.?|~|%\w+%)\\|^\\\\\w|\\(?![nrtu])[a-zA-Z]/

/** Only double quotes know an escape, `\n`. A Windows path keeps its backslashes, unless they are doubled. */
function unquoted(written: string): string {
  if (!/^["'`]/.test(written)) return written.replace(/(?<![ \t])[ \t]+$/, '')
  const text = written.slice(1, -1)
  if (written[0] !== '"') return text
  if (/^[a-z]:\\\\/i.test(text)) return text.replaceAll('\\\\', '\\')
  return LIKE_PATH.test(text) ? text : text.replaceAll('\\n', '\n')
}

/** What a shell, or another reader, would take otherwise. */
function doubtIn(name: string, written: string, comment: string): Phrase | undefined {
  if (/^['`]/.test(written)) return undefined
  const isCut =
    comment[0] === '#' && !/^"|[ \t]$/.test(written) && (!!written || /^#\S/.test(comment))
  if (isCut) return phrase('cutAtHash', name)
  return /\$[{(a-z_]/i.test(written) ? phrase('notExpanded', name) : undefined
}

function faultIn(line: string): Phrase {
  const [, quote, rest = ''] =
    /^\s*(?:export\s+)?[\w.-]+[ \t]*=[ \t]*(["'`])([^]*)/.exec(line) ?? []
  if (quote)
    return rest.includes(quote) ? phrase('afterQuote', quote) : phrase('unclosedQuote', quote)
  return ODD_BLANK.test(line) ? phrase('noBreakSpace') : phrase('notAssignment')
}

function envLayerOf(file: string, text: string): StackLayer {
  const lineAt = lineFinder(text)
  const all = [...text.matchAll(entries())]
  const variables = filterMap(
    all,
    ({ 1: name, 2: written = '', index }) =>
      !!name && ([name, variableDatum(unquoted(written), lineAt(index))] as const),
  )
  const notes = filterMap(
    all,
    ({ 1: name, 2: written = '', 3: comment = '', 4: odd, index }): EnvNote | undefined => {
      const line = lineAt(index)
      const message = name && doubtIn(name, written, comment)
      if (message)
        return { variable: name, warning: warning(message, { _tag: 'Env', name, file, line }) }
      // `export A` is sound in a shell, and sets nothing.
      const variable =
        odd &&
        !/^\s*export(\s+\w+)+\s*$/.test(odd) &&
        /^\s*(?:(?:export|set|setenv|declare -x)\s+|\$env:)?["']?([\w.-]+)/i.exec(odd)?.[1]
      return variable
        ? { variable, error: invalidFile(file, { _tag: 'Default' }, faultIn(odd), line) }
        : undefined
    },
  )
  return { _tag: 'Env', file, variables: new Map(variables), notes }
}

/** The settings, with a layer for each of `envFiles` that exists. A later file beats an earlier one. */
export function withEnvFiles(
  settings: Settings & { readonly envFiles?: ReadonlyArray<string> | undefined },
): RunSettings {
  // A folder named .env is most likely Python's.
  const exists = (file: string): boolean => !!whyNoHome(file, settings) || mayBeFile(file, settings)
  const read = (file: string): StackLayer =>
    pipe(
      readText(file, { _tag: 'Default' }, settings),
      E.match(
        (error): StackLayer => ({ _tag: 'Env', file, variables: new Map(), notes: [{ error }] }),
        (text) => envLayerOf(file, withNewlines(text)),
      ),
    )
  const files = settings.envFiles?.map((path) => resolvePath(path, settings)).toReversed()
  return files
    ? {
        ...settings,
        envLayers: distinct(files, (file) => fileIdentity(file, settings))
          .filter(exists)
          .map(read),
      }
    : settings
}
