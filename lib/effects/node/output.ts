/** Writes to the process's streams. */
import type { Warning } from '../../parse/outcome/errors.js'
import type { Exit } from '../../parse/outcome/exit.js'
import { showWarning } from '../../render/errors.js'
import type { Layout } from '../../render/layout.js'
import { render } from '../../render/render.js'
import { incidental } from './permissions.js'
import type { MainSettings } from './process.js'

type StreamName = 'stdout' | 'stderr'

function wantsColor(stream: StreamName): boolean {
  const forced = incidental('FORCE_COLOR')
  if (forced) return !/^(0|false)$/.test(forced)
  return !incidental('NO_COLOR') && incidental('TERM') !== 'dumb' && !!process[stream].isTTY
}

/** `layout`, with what it leaves open taken from the terminal. */
export function layoutFor(stream: StreamName, layout: Layout): Layout {
  const width = layout.width ?? (process[stream].columns || Number(incidental('COLUMNS')))
  return { ...layout, width, color: layout.color ?? wantsColor(stream) }
}

/** As for a program that SIGPIPE ends. */
const CUT_SHORT = 141

let isWorking = false

/** From here on, a closed pipe cuts the program's own work short, which must not look like success. */
export function startWork(): void {
  isWorking = true
}

function quitIfClosed(error: NodeJS.ErrnoException): void {
  // Sockets, macOS and Windows have their own words for a closed pipe.
  if (!['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF'].includes(error.code ?? '')) throw error
  process.exit(process.exitCode || (isWorking ? CUT_SHORT : 0))
}

function watch(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  return stream.listeners('error').includes(quitIfClosed)
    ? stream
    : stream.on('error', quitIfClosed)
}

/** Ends quietly when the reader goes away. Opening a stream is slow, so this waits for its first use. */
export function guard(name: StreamName): void {
  const { get, configurable } = Object.getOwnPropertyDescriptor(process, name) ?? {}
  if (get && configurable)
    Object.defineProperty(process, name, { get: () => watch(get.call(process)) })
  else watch(process[name])
}

export function warn(warnings: ReadonlyArray<Warning>, layout: Layout): void {
  for (const warning of warnings)
    process.stderr.write(showWarning(warning, layoutFor('stderr', layout)))
}

/** Prints an exit and sets the status. It resolves once the text is written. */
export function print(exit: Exit, settings: MainSettings): Promise<void> {
  const stream = exit._tag === 'Errors' ? 'stderr' : 'stdout'
  const { text, code } = render(exit, layoutFor(stream, settings))
  if (code) process.exitCode = settings.errorCode ?? code
  return new Promise((resolve) => process[stream].write(text, () => resolve()))
}
