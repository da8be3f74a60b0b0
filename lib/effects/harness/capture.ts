/** Runs a whole program inside a test's process. */
import { AsyncLocalStorage } from 'node:async_hooks'
import { Console } from 'node:console'
import { Writable } from 'node:stream'

/** How a program ended, and all that it wrote. */
export interface Captured {
  readonly status: number
  readonly stdout: string
  readonly stderr: string
}

/** What one job sees in place of the real thing. */
interface Stage {
  readonly process: Pick<NodeJS.Process, 'stdout' | 'stderr' | 'exitCode' | 'exit' | 'env'>
  readonly console: Console
}

const stages = new AsyncLocalStorage<Stage>()

/** Gives the way to put the property back. */
function replace(owner: object, key: string, value: unknown): () => void {
  const before = Object.getOwnPropertyDescriptor(owner, key)
  Object.defineProperty(owner, key, { value, configurable: true, writable: true })
  return () =>
    before ? Object.defineProperty(owner, key, before) : Reflect.deleteProperty(owner, key)
}

/** Sends a method's calls to the stand-in of the job that makes them, if a job does. */
function divert(owner: object, key: string, standIn: (stage: Stage) => object): () => void {
  const real = Reflect.get(owner, key)
  return replace(owner, key, (...args: Array<unknown>) => {
    const stage = stages.getStore()
    return stage ? Reflect.get(standIn(stage), key)(...args) : real.apply(owner, args)
  })
}

/** Node lets nothing redefine `process.exitCode`, so the global `process` is replaced whole. */
function divertAll(): ReadonlyArray<() => void> {
  const real = process
  const holderOf = (key: PropertyKey): object => {
    const own = stages.getStore()?.process
    return own && Object.hasOwn(own, key) ? own : real
  }
  const proxy = new Proxy(real, {
    get: (_, key) => Reflect.get(holderOf(key), key),
    set: (_, key, value) => Reflect.set(holderOf(key), key, value),
  })
  const methods = Object.keys(new Console(real.stdout)).filter((key) => key in console)
  return [
    ...methods.map((key) => divert(console, key, (stage) => stage.console)),
    divert(real.stdout, 'write', (stage) => stage.process.stdout),
    divert(real.stderr, 'write', (stage) => stage.process.stderr),
    replace(globalThis, 'process', proxy),
  ]
}

function sink(chunks: Array<Buffer>): NodeJS.WriteStream {
  const write = (chunk: Buffer, _: string, done: () => void): void => {
    chunks.push(Buffer.from(chunk))
    done()
  }
  const stream = new Writable({ write })
  return Object.assign(stream, { write: stream.write.bind(stream) }) as NodeJS.WriteStream
}

let running = 0
let restorers: ReadonlyArray<() => void> = []

/**
 * Runs `() => main(…)` or `mainTask` in this process, and gives its status and output. It is as if the
 * output went to pipes: nothing is asked or coloured. Captures that run together are kept apart.
 */
export function capture(job: () => unknown): Promise<Captured> {
  return new Promise((resolve, reject) => {
    const [out, err]: [Array<Buffer>, Array<Buffer>] = [[], []]
    const finish = (status: number | string | null | undefined): void =>
      resolve({
        status: Number(status ?? 0),
        stdout: Buffer.concat(out).toString(),
        stderr: Buffer.concat(err).toString(),
      })
    const own = {
      stdout: sink(out),
      stderr: sink(err),
      exitCode: undefined,
      exit: (status?: number | string | null): never => {
        finish(status ?? own.exitCode)
        throw new Error('process.exit was called under capture')
      },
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
    } as Stage
    if (!running++) restorers = divertAll()
    stages
      .run(stage, async () => job())
      .finally(() => --running || restorers.forEach((restore) => restore()))
      .then(() => finish(own.exitCode), reject)
  })
}
