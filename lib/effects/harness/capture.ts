/** Runs a whole program inside a test's process. */
import { EventEmitter } from 'node:events'
import { Console } from 'node:console'
import { Readable, Writable } from 'node:stream'
import { MessageChannel } from 'node:worker_threads'
import { attempt, demandFunction, demandRecord } from '../../prelude/index.js'
import { onStage } from './stage.js'

/** What `capture` takes. */
export interface CaptureOptions {
  /** What the job reads from its standard input. */
  readonly stdin?: string | Uint8Array | undefined
}

/** How a program ended, and all that it wrote. */
// A user's declaration file can spell out a type that is not exported, but not an interface.
type Captured = {
  readonly status: number
  readonly stdout: string
  readonly stderr: string
}

/** Node never ends the real streams when what is piped into them ends. This one only says that it has. */
function sink(fd: number, chunks: Array<Buffer>): NodeJS.WriteStream {
  const write = (chunk: Buffer, _: string, done: () => void): void => {
    chunks.push(Buffer.from(chunk))
    done()
  }
  const stream = new Writable({ write, autoDestroy: false })
  const sources = new Set<Readable>()
  stream
    .on('pipe', (source) => sources.add(source))
    .on('unpipe', (source) => sources.delete(source))
  const end = (...args: Array<unknown>): Writable => {
    const [chunk, done] = [args[0], args.find((each) => typeof each === 'function')]
    if (chunk && chunk !== done) stream.write(chunk)
    if (done) stream.once('finish', () => done())
    // Saying so cuts off every source, so it waits for the last.
    void Promise.resolve().then(
      () => [...sources].every((each) => each.readableEnded) && stream.emit('finish'),
    )
    return stream
  }
  const own = { fd, write: stream.write.bind(stream), end, destroy: () => stream }
  return Object.assign(stream, own) as unknown as NodeJS.WriteStream
}

function source(input: string | Uint8Array): Readable {
  const stream = new Readable({ read: () => undefined })
  stream.push(Buffer.from(input))
  stream.push(null)
  return Object.assign(stream, { fd: 0, ref: () => stream, unref: () => stream })
}

/** `setImmediate`, in a form that a test's fake timers do not hold back. */
function soon(action: () => void): void {
  const { port1, port2 } = new MessageChannel()
  port1.once('message', () => (port1.close(), action()))
  port2.postMessage(undefined)
}

/** Stops the caller of `process.exit`. In a timer or a listener, nothing of the job's would catch that. */
function halt(then: () => void): never {
  const stop = new Error('process.exit was called under capture')
  const rethrow = (error: unknown) => (): void => {
    throw error
  }
  const catching = attempt(() =>
    process.setUncaughtExceptionCaptureCallback((error) => error === stop || soon(rethrow(error))),
  )
  soon(() => {
    if (catching._tag === 'Right') process.setUncaughtExceptionCaptureCallback(null)
    then()
  })
  throw stop
}

/**
 * Runs `main` or `mainTask` in this process, and returns its exit code and output. It is as if the
 * output went to pipes, so nothing is coloured, and only `answers` asks. Captures that run at the
 * same time are kept apart.
 *
 * @example
 * const { status, stdout } = await capture(() => main(P.flag('-v'), console.log, { argv: ['-v'] }))
 */
export async function capture(job: () => unknown, options: CaptureOptions = {}): Promise<Captured> {
  demandRecord(options, 'capture', "stdin: 'text'")
  const { stdin } = options
  demandFunction(job, 'capture')
  const [out, err]: [Array<Buffer>, Array<Buffer>] = [[], []]
  const soFar = (status?: number | string | null): Captured => ({
    status: Number(status ?? own.exitCode ?? 0),
    stdout: Buffer.concat(out).toString(),
    stderr: Buffer.concat(err).toString(),
  })
  let atExit: Captured | undefined
  let abandon = (): void => undefined
  const own = {
    stdout: sink(1, out),
    stderr: sink(2, err),
    ...(stdin !== undefined && { stdin: source(stdin) }),
    exitCode: undefined,
    exit: (status?: number | string | null): never => {
      atExit ??= soFar(status)
      return halt(abandon)
    },
    // The process of a test outlives the job, so its end is not the job's.
    once: (event: string, listener: () => void) =>
      event === 'beforeExit' ? process : EventEmitter.prototype.once.call(process, event, listener),
    // A test runner sets these for its own output.
    env: new Proxy(process.env, {
      get: (env, name: string) =>
        name === 'FORCE_COLOR' || name === 'COLUMNS' ? undefined : env[name],
      set: (env, name, value) => Reflect.set(env, name, value),
    }),
  }
  const stage = {
    process: own,
    console: new Console({ stdout: own.stdout, stderr: own.stderr }),
  }
  await onStage(
    stage,
    () =>
      new Promise<void>((resolve, reject) => {
        abandon = resolve
        const running = (async () => job())()
        running.then(
          () => atExit ?? resolve(),
          (error) => atExit ?? reject(error),
        )
      }),
  )
  return atExit ?? soFar()
}
