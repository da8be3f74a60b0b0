/** What the functions of `node:fs` do under `capture`, when they are given a standard stream. */
import type { Readable, Writable } from 'node:stream'

export interface Streams {
  readonly stdin?: Readable
  readonly stdout: Writable
  readonly stderr: Writable
}

/** Does the work of one function on a stream, given the function's other arguments. */
type StandIn<S> = (stream: S, ...rest: Array<never>) => unknown

type Encoding = BufferEncoding | { readonly encoding?: BufferEncoding } | undefined

function encodingIn(options: Encoding): BufferEncoding | undefined {
  return typeof options === 'string' ? options : options?.encoding
}

function readAll(stdin: Readable, options: Encoding): Buffer | string {
  const [bytes, encoding] = [Buffer.from(stdin.read() ?? ''), encodingIn(options)]
  return encoding ? bytes.toString(encoding) : bytes
}

function readSome(
  stdin: Readable,
  into: Uint8Array,
  where?: number | { offset?: number; length?: number },
  most?: number,
): number {
  const { offset = 0, length = into.length - offset } =
    typeof where === 'object' ? where : { offset: where, length: most }
  const bytes: Buffer = stdin.read(length) ?? Buffer.alloc(0)
  into.set(bytes, offset)
  return bytes.length
}

function writeAll(out: Writable, data: string | Uint8Array, options: Encoding): void {
  out.write(data, encodingIn(options) ?? 'utf8')
}

function writeSome(
  out: Writable,
  data: string | Uint8Array,
  offset?: number,
  length?: number,
): number {
  const bytes =
    typeof data === 'string' ? Buffer.from(data) : data.subarray(offset).subarray(0, length)
  out.write(bytes)
  return bytes.length
}

/** The form of a function that takes a callback last. */
function withCallback<S>(work: StandIn<S>): StandIn<S> {
  return (stream, ...rest) =>
    void Promise.resolve(work(stream, ...rest)).then((result) =>
      (rest.at(-1) as unknown as (error: null, result: unknown) => void)(null, result),
    )
}

function promised<S>(work: StandIn<S>): StandIn<S> {
  return async (...args) => work(...args)
}

/** A path is opened as the descriptor that it stands for, which is never closed. */
const ANY_STREAM = {
  openSync: (stream: object) => Reflect.get(stream, 'fd'),
  closeSync: () => undefined,
}

export const STAND_INS: Readonly<
  Record<
    'fs' | 'promises',
    {
      readonly reads: Record<string, StandIn<Readable>>
      readonly writes: Record<string, StandIn<Writable>>
    }
  >
> = {
  fs: {
    reads: {
      ...ANY_STREAM,
      readFileSync: readAll,
      readSync: readSome,
      readFile: withCallback(readAll),
      createReadStream: (stdin) => stdin,
    },
    writes: {
      ...ANY_STREAM,
      writeFileSync: writeAll,
      appendFileSync: writeAll,
      writeSync: writeSome,
      writeFile: withCallback(writeAll),
      createWriteStream: (out) => out,
    },
  },
  promises: {
    reads: { readFile: promised(readAll) },
    writes: { writeFile: promised(writeAll), appendFile: promised(writeAll) },
  },
}

/** The job's stream that a descriptor or a path stands for, if it is one. */
export function streamFor(target: unknown, streams: Streams): Readable | Writable | undefined {
  const name = (['stdin', 'stdout', 'stderr'] as const).find(
    (each, fd) => target === fd || target === `/dev/${each}` || target === `/dev/fd/${fd}`,
  )
  return name && streams[name]
}
