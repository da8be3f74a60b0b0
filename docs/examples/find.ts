// Finds files as GNU find does, from an expression whose order matters.
import { spawnSync } from 'node:child_process'
import { lstatSync, readdirSync, type Stats } from 'node:fs'
import { basename } from 'node:path'
import { left, right, tryCatch } from 'fp-ts/lib/Either.js'
import * as P from 'argweave'
import { main } from 'argweave/node'

type File = { readonly path: string; readonly stats: Stats; pruned: boolean }
type Test = (file: File) => boolean

// Each test is an option that gives a function.

const test = <A>(option: P.Parser<A>, passes: (value: A, file: File) => boolean): P.Parser<Test> =>
  P.map((value: A) => (file: File) => passes(value, file))(option)

const glob = P.value({
  metavar: 'GLOB',
  decode: (word) => {
    const source = word.replace(/\[!?[^\]\\]+\]|[^\w]/g, (part) =>
      part[1] ? part.replace('[!', '[^') : ({ '*': '.*', '?': '.' }[part] ?? `\\${part}`),
    )
    return tryCatch(() => RegExp(`^${source}$`, 's'), String)
  },
})

const UNITS: Readonly<Record<string, number>> = {
  c: 1,
  w: 2,
  b: 512,
  k: 2 ** 10,
  M: 2 ** 20,
  G: 2 ** 30,
}

/** A size is rounded up to whole units, and then compared. */
const size = P.value({
  metavar: 'SIZE',
  decode: (word) => {
    const [, sign, count, unit] = /^([+-]?)(\d+)([cwbkMG]?)$/.exec(word) ?? []
    const order = (bytes: number) =>
      Math.sign(Math.ceil(bytes / UNITS[unit || 'b']) - Number(count))
    return count
      ? right((bytes: number) => order(bytes) === (sign ? Number(`${sign}1`) : 0))
      : left({ expected: 'a size such as 3, +10k or -2M' })
  },
})

const TYPES = { f: 'isFile', d: 'isDirectory', l: 'isSymbolicLink', p: 'isFIFO' } as const

const print: Test = ({ path }) => (console.log(path), true)

const exec = P.pipe(
  P.optionUntil('-exec', ';', { help: 'Run a command, with the path in place of {}' }),
  P.refine(({ words }) => (words.length ? right(words) : left({ expected: 'a command' }))),
)

const maxDepth = P.option('-maxdepth', P.integer({ min: 0 }), { help: 'Go no deeper than this' })

const tests = P.oneOf(
  test(P.option('-name', glob, { help: 'Its name matches' }), (pattern, { path }) =>
    pattern.test(basename(path)),
  ),
  test(
    P.option('-type', P.choice(['f', 'd', 'l', 'p']), { help: 'It is of this type' }),
    (type, { stats }) => stats[TYPES[type]](),
  ),
  test(P.option('-size', size, { help: 'It is this big' }), (fits, { stats }) => fits(stats.size)),
  test(P.flagAs('-prune', true, { help: 'Do not enter it' }), (_, file) => (file.pruned = true)),
  test(maxDepth, () => true),
)

const actions = P.oneOf(
  P.flagAs('-print', print, { help: 'Print its path' }),
  test(exec, (words, { path }) => {
    const [program, ...rest] = words.map((word) => word.replaceAll('{}', () => path))
    return spawnSync(program, rest, { stdio: 'inherit' }).status === 0
  }),
)

const operators = P.oneOf(
  P.literal('!', { help: 'Not' }),
  P.literal('-a', { help: 'And, which may be left out' }),
  P.literal('-o', { help: 'Or' }),
  P.literal('(', { help: 'Open a group' }),
  P.literal(')', { help: 'Close it' }),
)

// The items come in the order typed, and a recursive descent makes one test of them.

const item = P.variant({ test: tests, action: actions, operator: operators })

const combine = (items: ReadonlyArray<P.Infer<typeof item>>): Test => {
  const queue = items.map(({ value }) => value)
  const take = (operator: string) => queue[0] === operator && queue.shift()
  const single = (): Test => {
    const next = queue.shift()
    if (typeof next === 'function') return next
    if (next !== '!' && next !== '(') throw new Error(`expected a test, not ${next ?? 'the end'}`)
    const inner = next === '!' ? single() : any()
    if (next === '(' && !take(')')) throw new Error('a ( is never closed')
    return next === '!' ? (file) => !inner(file) : inner
  }
  const all = (): Test => {
    const parts = [single()]
    while (take('-a') || (queue.length && queue[0] !== '-o' && queue[0] !== ')'))
      parts.push(single())
    return (file) => parts.every((part) => part(file))
  }
  const any = (): Test => {
    const parts = [all()]
    while (take('-o')) parts.push(all())
    return (file) => parts.some((part) => part(file))
  }
  const whole = queue.length ? any() : () => true
  if (queue.length) throw new Error('a ) was never opened')
  return items.some(({ _tag }) => _tag === 'action') ? whole : (file) => whole(file) && print(file)
}

const expression = P.pipe(
  P.many(item),
  P.refine((items) =>
    tryCatch(
      () => combine(items),
      (error) => (error as Error).message,
    ),
  ),
)

const find = P.program(
  { name: 'find', description: 'Find files.', usage: 'find [PATH...] [EXPRESSION]' },
  P.sequence(
    P.withDefault(['.'])(P.many(P.argument('PATH', P.path(), { help: 'Where to start' }))),
    P.struct({ expression, limit: P.withDefault(Infinity)(maxDepth) }),
  ),
)

main(
  find,
  ([paths, { expression, limit }]) => {
    const visit = (path: string, depth: number): void => {
      const file = { path, stats: lstatSync(path), pruned: false }
      expression(file)
      if (file.stats.isDirectory() && !file.pruned && depth < limit)
        for (const name of readdirSync(path)) visit(path.replace(/\/?$/, '/') + name, depth + 1)
    }
    for (const path of paths) visit(path, 0)
  },
  { clusters: false, errorCode: 1 },
)
