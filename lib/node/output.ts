/** Writes to the process's streams. */
import type { Exit } from '../outcome/index.js'
import { escape, type Layout, painter, render } from '../text/index.js'

type StreamName = 'stdout' | 'stderr'

function wantsColor(stream: StreamName): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env
  if (FORCE_COLOR) return !/^(0|false)$/.test(FORCE_COLOR)
  return !NO_COLOR && TERM !== 'dumb' && !!process[stream].isTTY
}

/** Ends quietly when the reader goes away. Opening a stream is slow, so this waits for its first use. */
export function guard(name: StreamName): void {
  const watch = (stream: NodeJS.WriteStream): NodeJS.WriteStream =>
    stream.listeners('error').includes(quitIfClosed) ? stream : stream.on('error', quitIfClosed)
  const { get, configurable } = Object.getOwnPropertyDescriptor(process, name) ?? {}
  if (get && configurable)
    Object.defineProperty(process, name, { get: () => watch(get.call(process)) })
  else watch(process[name])
}

function quitIfClosed(error: NodeJS.ErrnoException): void {
  // Sockets, macOS and Windows have their own words for a closed pipe.
  if (!['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF'].includes(error.code!)) throw error
  process.exit()
}

/** Writes `text` to stderr after a label in an SGR `style`. */
export function say(style: string, label: string, text: string, { color }: Layout): void {
  const paint = painter(color ?? wantsColor('stderr'))
  process.stderr.write(`${paint(style, label)} ${text.split('\n').map(escape).join('\n')}\n`)
}

/** Prints an exit and sets the status. It resolves once the text is written. */
export function print(exit: Exit, layout: Layout, errorCode: number | undefined): Promise<void> {
  const stream = exit._tag === 'Errors' ? 'stderr' : 'stdout'
  const width = layout.width ?? (process[stream].columns || Number(process.env.COLUMNS))
  const { text, code } = render(exit, {
    ...layout,
    width,
    color: layout.color ?? wantsColor(stream),
  })
  if (code) process.exitCode = errorCode ?? code
  return new Promise((resolve) => process[stream].write(text, () => resolve()))
}
