/** Config files that are programs. */
import { attempt, E, type Either, firstLine, ownField, pipe } from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import { isModule } from '../../grammar/value/datum.js'
import { folderOf } from '../../grammar/value/files.js'
import { type ConfigFault, type ConfigFormat, unreadable } from '../../config/format.js'

function exportsOf(path: string): unknown {
  const file = process.getBuiltinModule('node:path').resolve(path)
  const load = process.getBuiltinModule('node:module').createRequire(file)
  delete load.cache[load.resolve(file)]
  return load(file)
}

function runsTypeScript(): boolean {
  return (
    'bun' in process.versions ||
    'deno' in process.versions ||
    !!ownField(process.features, 'typescript')
  )
}

function refusal(error: unknown, path: string): Either<ConfigFault, never> {
  const { name, code, message = String(error), stack = '' } = Object(error) as NodeJS.ErrnoException
  if (/ts$/.test(path) && name === 'SyntaxError' && !runsTypeScript())
    return unreadable(phrase('cannotLoad', 'TypeScript'))
  if (code === 'ERR_REQUIRE_ESM') return unreadable(phrase('cannotLoad', 'ES modules'))
  if (code === 'ERR_REQUIRE_ASYNC_MODULE')
    return unreadable(phrase('cannotLoad', 'top-level await'))
  const [, line] = /^:(\d+)/.exec(stack.split(path.slice(folderOf(path).length))[1] ?? '') ?? []
  return unreadable(firstLine(message), Number(line))
}

function settingsIn(loaded: unknown): Either<ConfigFault, unknown> {
  if (isModule(loaded) && !('default' in loaded)) return unreadable(phrase('noDefaultExport'))
  return E.right(isModule(loaded) ? loaded.default : loaded)
}

/**
 * JavaScript and TypeScript, for the `formats` of `configFile`: the default export, or `module.exports`.
 * It runs the file, from the real disk, with all the rights of your program.
 */
export const javascript: ConfigFormat = {
  endings: ['.js', '.cjs', '.mjs', '.ts', '.cts', '.mts'],
  isCode: true,
  parse: (_text, path) =>
    pipe(
      attempt(() => settingsIn(exportsOf(path))),
      E.getOrElse((error): Either<ConfigFault, unknown> => refusal(error, path)),
    ),
}
