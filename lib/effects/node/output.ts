/** Writes to the process's streams. */
import { NONE } from '../../prelude/index.js'
import { say } from '../../words/phrase.js'
import type { Warning } from '../../parse/outcome/errors.js'
import type { Exit } from '../../parse/outcome/exit.js'
import { labelled, showWarning } from '../../render/errors.js'
import { asJson, errorsAsJson } from '../../render/json.js'
import type { Layout } from '../../render/layout.js'
import { render } from '../../render/render.js'
import { reasonOf } from './files.js'
import { envIfAllowed } from './permissions.js'
import type { MainSettings } from './process.js'

type StreamName = 'stdout' | 'stderr'

/** As Node decides for its own output. */
function wantsColor(stream: StreamName): boolean {
  const forced = envIfAllowed('FORCE_COLOR')
  if (forced !== undefined) return ['', '1', '2', '3', 'true'].includes(forced)
  const isOff =
    envIfAllowed('NO_COLOR') ||
    envIfAllowed('NODE_DISABLE_COLORS') ||
    envIfAllowed('TERM') === 'dumb'
  return !isOff && !!process[stream].isTTY
}

/** `layout`, with what it leaves open taken from the terminal. */
export function layoutFor(stream: StreamName, layout: Layout): Layout {
  const width = layout.width ?? (process[stream].columns || Number(envIfAllowed('COLUMNS')))
  return { ...layout, width, color: layout.color ?? wantsColor(stream) }
}

/** As for a program that SIGPIPE ends. */
const CUT_SHORT = 141

/**
 * Two copies of argweave may be loaded, as ES module and as CommonJS. Each stream gets one listener and
 * one getter between them, which carry this mark. On the global object, it says that work has started.
 */
const MARK = Symbol.for('argweave.output')

function marked<F extends object>(f: F): F {
  return Object.assign(f, { [MARK]: true })
}

/** From here on, a closed pipe cuts the program's own work short, which must not look like success. */
export function startWork(): void {
  Reflect.defineProperty(globalThis, MARK, { value: true })
}

/** The program's own listeners run first, and one of them may set the status. */
function onWriteError(this: NodeJS.WriteStream, error: NodeJS.ErrnoException): void {
  const quit = (status: number): void =>
    process.nextTick(() => process.exit(process.exitCode || status))
  // Sockets, macOS and Windows have their own words for a closed pipe.
  if (['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF'].includes(error.code ?? ''))
    quit(MARK in globalThis ? CUT_SHORT : 0)
  // Messages that stderr loses are no reason to stop, but output that is lost is.
  else if (this === process.stdout && this.listenerCount('error') === 1) {
    process.stderr.write(`${labelled('error', say({}, 'cannotWrite', reasonOf(error)), {})}\n`)
    quit(1)
  }
}

function watch(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  return stream.listeners('error').some((listener) => MARK in listener)
    ? stream
    : stream.on('error', marked(onWriteError))
}

/** Ends quietly when the reader goes away. Opening a stream is slow, so this waits for its first use. */
export function guard(name: StreamName): void {
  const { get, configurable } = Object.getOwnPropertyDescriptor(process, name) ?? {}
  if (!get || !configurable) watch(process[name])
  else if (!(MARK in get))
    Object.defineProperty(process, name, { get: marked(() => watch(get.call(process))) })
}

export function warn(warnings: ReadonlyArray<Warning>, layout: Layout): void {
  if (!warnings.length) return
  const forStderr = layoutFor('stderr', layout)
  process.stderr.write(
    layout.format === 'json'
      ? asJson(NONE, warnings, layout)
      : warnings.map((each) => showWarning(each, forStderr)).join(''),
  )
}

/** Prints an exit and sets the status. It resolves once the text is written. */
export function print(
  exit: Exit,
  settings: MainSettings,
  warnings: ReadonlyArray<Warning> = NONE,
): Promise<void> {
  const stream = exit._tag === 'Errors' ? 'stderr' : 'stdout'
  const isJson = exit._tag === 'Errors' && settings.format === 'json'
  if (!isJson) warn(warnings, settings)
  const { text, code } = render(exit, layoutFor(stream, settings))
  if (code) process.exitCode = settings.errorCode ?? code
  const shown = isJson ? errorsAsJson(exit, settings, warnings) : text
  return new Promise((resolve) => process[stream].write(shown, () => resolve()))
}
