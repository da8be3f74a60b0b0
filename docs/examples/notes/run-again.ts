// Runs this program as a child process, so that nothing it prints can reach the protocol's stdout.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { constants } from 'node:os'
import type { Readable } from 'node:stream'

const MAX_CHARACTERS = 100_000

const stops = new Set<() => void>()
process.on('exit', () => stops.forEach((stop) => stop()))
// A signal would end the server without an 'exit' event.
for (const name of ['SIGHUP', 'SIGINT', 'SIGTERM'] as const)
  process.on(name, () => process.exit(128 + constants.signals[name]))

async function textOf(stream: Readable): Promise<string> {
  let text = ''
  for await (const chunk of stream.setEncoding('utf8'))
    if (text.length <= MAX_CHARACTERS) text += chunk
  return text.length > MAX_CHARACTERS
    ? `${text.slice(0, MAX_CHARACTERS)}\n[cut after ${MAX_CHARACTERS} characters]\n`
    : text
}

export async function runAgain(
  words: readonly string[],
  options: {
    cwd: string | undefined
    env: NodeJS.ProcessEnv
    timeLimit: number
    signal: AbortSignal
  },
): Promise<{ text: string; failed: boolean }> {
  const { cwd, env, timeLimit, signal } = options
  signal.throwIfAborted()
  const child = spawn(process.execPath, [...process.execArgv, process.argv[1]!, ...words], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
    // The child leads a process group, so whatever it starts can be stopped with it.
    detached: process.platform !== 'win32',
  })
  const stop = () => {
    try {
      process.kill(-child.pid!, 'SIGKILL')
    } catch {
      child.kill('SIGKILL') // The group has ended, or this is Windows.
    }
  }
  let note = ''
  const timer = setTimeout(() => {
    note = `[stopped after ${timeLimit / 1000} s]\n`
    stop()
  }, timeLimit)
  signal.addEventListener('abort', stop)
  stops.add(stop)
  const ended = once(child, 'exit').finally(() => {
    stop()
    clearTimeout(timer)
    signal.removeEventListener('abort', stop)
    stops.delete(stop)
  })
  const [[status], ...texts] = await Promise.all([
    ended,
    textOf(child.stdout),
    textOf(child.stderr),
  ])
  const text = texts.join('') + note
  return {
    text: text || (status === 0 ? '' : `[ended with status ${status}]\n`),
    failed: status !== 0,
  }
}
