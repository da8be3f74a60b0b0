/** Lets each job under `capture` see its own process, while the rest of the test sees the real one. */
import { AsyncLocalStorage } from 'node:async_hooks'

import { Console } from 'node:console'
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { STAND_INS, streamFor, type Streams } from './descriptors.js'

/** What one job sees in place of the real thing. */
export interface Stage {
  /** The members of `process` that the job has its own of. */
  readonly process: Streams
  readonly console: Console
}

type Stages = AsyncLocalStorage<Stage>

/** While any job runs, this is on the global object, so that the ES and CommonJS builds share it. */
interface Diversion {
  readonly stages: Stages
  readonly restorers: ReadonlyArray<() => void>
  jobs: number
}

const KEY = Symbol.for('argweave.capture')

/** Gives the way to put the property back. */
function replace(owner: object, key: string, value: unknown): () => void {
  const before = Object.getOwnPropertyDescriptor(owner, key)
  Object.defineProperty(owner, key, { value, configurable: true, writable: true })
  return () =>
    before ? Object.defineProperty(owner, key, before) : Reflect.deleteProperty(owner, key)
}

/** Sends a method's calls to the stand-in of the job that makes them, if a job does. */
function divert(
  stages: Stages,
  owner: object,
  key: string,
  standIn: (stage: Stage) => object,
): () => void {
  const real = Reflect.get(owner, key)
  return replace(owner, key, (...args: Array<unknown>) => {
    const stage = stages.getStore()
    return stage ? Reflect.get(standIn(stage), key)(...args) : real.apply(owner, args)
  })
}

/** Programs read all of stdin with `readFileSync(0)`, and loggers write straight to `process.stdout.fd`. */
function divertDescriptors(stages: Stages): () => void {
  const owners = [
    [fs, STAND_INS.fs],
    [fs.promises, STAND_INS.promises],
  ] as const
  const restorers = owners.flatMap(([owner, { reads, writes }]) =>
    Object.keys({ ...reads, ...writes }).map((key) => {
      const real = Reflect.get(owner, key)
      return replace(owner, key, (...args: Array<never>) => {
        const own = stages.getStore()?.process
        const stream = own && streamFor(args[0], own)
        const standIn = stream && (stream === own.stdin ? reads : writes)[key]
        return standIn ? standIn(stream as never, ...args.slice(1)) : real.apply(owner, args)
      })
    }),
  )
  syncBuiltinESMExports()
  return () => (restorers.forEach((restore) => restore()), syncBuiltinESMExports())
}

/** Node lets nothing redefine `process.exitCode`, so the global `process` is replaced whole. */
function divertAll(stages: Stages): ReadonlyArray<() => void> {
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
    ...methods.map((key) => divert(stages, console, key, (stage) => stage.console)),
    divert(stages, real.stdout, 'write', (stage) => stage.process.stdout),
    divert(stages, real.stderr, 'write', (stage) => stage.process.stderr),
    replace(globalThis, 'process', proxy),
    divertDescriptors(stages),
    // While it is on, every promise in the process is slower.
    () => stages.disable(),
  ]
}

/** Runs `job` on the stage. Every global is put back once the last such job has settled. */
export async function onStage(stage: Stage, job: () => Promise<unknown>): Promise<void> {
  const shared = globalThis as { [KEY]?: Diversion }
  const stages = shared[KEY]?.stages ?? new AsyncLocalStorage<Stage>()
  const diversion = (shared[KEY] ??= { stages, restorers: divertAll(stages), jobs: 0 })
  diversion.jobs++
  try {
    await stages.run(stage, job)
  } finally {
    if (!--diversion.jobs) {
      diversion.restorers.forEach((restore) => restore())
      delete shared[KEY]
    }
  }
}
