import { distinct } from '../loops.js'
import type { Parser } from '../parser/node.js'
import type { Input } from '../run/input.js'
import { scanned } from '../run/prepare.js'
import { conclude } from '../run/run.js'
import type { Settings } from '../run/settings.js'
import type { Layout } from '../text/help.js'
import { render } from '../text/render.js'
import { escape, painter } from '../text/terminal.js'
import { folderOf } from '../value/files.js'
import { files } from './files.js'

/** What `run` and `render` take, each defaulting to the real process. */
export interface MainSettings extends Settings, Layout {
  /** The words to parse, in place of the process's own. */
  readonly argv?: ReadonlyArray<string>
  /** The status for a wrong command line: 2 by default. */
  readonly errorCode?: number
}

const EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts', '.exe']

type StreamName = 'stdout' | 'stderr'

/** A packaged Electron app, and `node -e`, have no script among their arguments. */
const hasScript = (): boolean =>
  process.versions.electron && !process.env.ELECTRON_RUN_AS_NODE
    ? 'defaultApp' in process
    : !process.execArgv.some((word) => /^(-e|-p|-pe|--eval|--print)(=|$)/.test(word))

const wantsColor = (stream: StreamName): boolean => {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env
  if (FORCE_COLOR) return !/^(0|false)$/.test(FORCE_COLOR)
  return !NO_COLOR && TERM !== 'dumb' && !!process[stream].isTTY
}

/** Ends quietly when the reader goes away. Opening a stream is slow, so this waits for its first use. */
const guard = (name: StreamName): void => {
  const watch = (stream: NodeJS.WriteStream): NodeJS.WriteStream =>
    stream.listeners('error').includes(quitIfClosed) ? stream : stream.on('error', quitIfClosed)
  const { get, configurable } = Object.getOwnPropertyDescriptor(process, name) ?? {}
  if (get && configurable)
    Object.defineProperty(process, name, { get: () => watch(get.call(process)) })
  else watch(process[name])
}

const quitIfClosed = (error: NodeJS.ErrnoException): void => {
  // Sockets, macOS and Windows have their own words for a closed pipe.
  if (!['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF'].includes(error.code!)) throw error
  process.exit()
}

const deprecations = ({ tokens }: Input): ReadonlyArray<string> =>
  distinct(
    tokens.filter(({ entry }) => entry.leaves[0]?.info.deprecated),
    ({ entry }) => entry.name,
  ).map(({ entry }) => {
    const { deprecated } = entry.leaves[0]!.info
    return `${entry.name} is deprecated${deprecated === true ? '' : `: ${deprecated}`}`
  })

/**
 * Parses the process's arguments and calls `handler` with the value, or prints help or the errors.
 * It sets `process.exitCode` and lets the process end by itself, so no output is cut off. If
 * `handler` throws or rejects, the error is printed and the status is 1.
 */
export const main = async <A>(
  parser: Parser<A>,
  handler: (value: A) => unknown,
  settings: MainSettings = {},
): Promise<void> => {
  const { argv, env } = process
  const first = hasScript() ? 2 : 1
  const file = argv[first - 1]?.slice(folderOf(argv[first - 1]!).length) ?? ''
  const name = EXTENSIONS.some((ending) => file.endsWith(ending))
    ? file.slice(0, file.lastIndexOf('.'))
    : file
  const colorOf = (stream: StreamName): boolean => settings.color ?? wantsColor(stream)
  const say = (style: string, label: string, text: string): unknown =>
    process.stderr.write(
      `${painter(colorOf('stderr'))(style, label)} ${text.split('\n').map(escape).join('\n')}\n`,
    )
  guard('stdout')
  guard('stderr')
  const defaults = { name, env, home: env.HOME ?? env.USERPROFILE, files }
  const input = scanned(parser, settings.argv ?? argv.slice(first), { ...defaults, ...settings })
  const result = conclude(input)
  if (result._tag === 'Left') {
    const stream = result.left._tag === 'Errors' ? 'stderr' : 'stdout'
    const width = settings.width ?? (process[stream].columns || Number(env.COLUMNS))
    const { text, code } = render(result.left, { ...settings, width, color: colorOf(stream) })
    if (code) process.exitCode = settings.errorCode ?? code
    return new Promise((resolve) => process[stream].write(text, () => resolve()))
  }
  for (const warning of deprecations(input)) say('1;33', 'warning:', warning)
  try {
    await handler(result.right as A)
  } catch (error) {
    process.exitCode ||= 1
    // The built-in kinds of error are bugs, for which the stack is the useful part.
    const { name, message = String(error), stack = message } = Object(error) as Partial<Error>
    say('1;31', 'error:', /^(Type|Range|Reference)Error/.test(name!) ? stack : message)
  }
}
