// Compiled, not run, by types.slow.spec.ts.
import fc from 'fast-check'
import { sequenceS } from 'fp-ts/lib/Apply.js'
import * as E from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import type { Reader } from 'fp-ts/lib/Reader.js'
import * as RTE from 'fp-ts/lib/ReaderTaskEither.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import * as v from 'valibot'
import { z } from 'zod'
import * as P from 'argweave'
import { completion } from 'argweave/completion'
import { answers } from 'argweave/harness'
import { check, checkDocs, describe, tools, unparse } from 'argweave/inspect'
import { manual } from 'argweave/manual'
import { main, mainTask, usageError } from 'argweave/node'
import { prompt } from 'argweave/prompt'
import { validArgv } from 'argweave/testing'
import * as V from 'argweave/value'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false

/** Compiles only if the parser gives exactly `A`. */
export const gives =
  <A extends NonNullable<unknown> | null>() =>
  <Q extends P.Parser<unknown>>(parser: Q, ..._: Same<P.Infer<Q>, A> extends true ? [] : [never]) =>
    parser

const n = P.option('-n', P.integer())
const word = P.argument('A', P.string())

export const app = P.struct({
  verbose: P.flag('-v'),
  format: P.withDefault('table')(P.option('-f', P.choice(['table', 'json']))),
  log: P.optional(P.option('-l', P.path())),
  even: P.pipe(
    n,
    P.refine((x) => (x % 2 ? E.left('odd') : E.right({ half: x / 2 }))),
  ),
  color: P.option('-c', P.choice(['on']), { bare: 'auto' }),
  own: P.option(
    '-o',
    P.value({ metavar: 'X', decode: (x) => (x ? E.right(x.length) : E.left('no')) }),
  ),
  files: P.many(word),
})

gives<number | null>()(P.pipe(n, P.withDefault(null)))
gives<Option<number>>()(P.optional(n))
gives<ReadonlyNonEmptyArray<string>>()(P.some(word))
gives<readonly [number, string]>()(P.tuple(n, word))
gives<readonly [string, Date]>()(P.optionTuple('-t', [P.string(), P.date()]))
gives<'a' | 'b'>()(P.lastOf(P.flagAs('-a', 'a'), P.flagAs('-b', 'b')))
gives<number>()(
  P.oneOf(
    P.command('n', () => n),
    completion(),
    manual(),
  ),
)
gives<number | 'list'>()(P.pipe(n, P.requires(word), P.overriddenBy(P.flagAs('-l', 'list'))))
gives<{ readonly a: number; readonly b: string }>()(P.pipe(P.Do, P.apS('a', n), P.apS('b', word)))
gives<{ a: number }>()(sequenceS(P.Applicative)({ a: n }))
gives<number>()(P.option('-z', P.schema(z.coerce.number())))
gives<'x'>()(P.option('-z', P.schema(v.literal('x'))))
gives<readonly [key: string, value: bigint]>()(P.option('-k', P.keyValue(P.bigint())))
gives<{ readonly kind: 'add' } | { readonly kind: 'rm' }>()(
  P.oneOf(P.struct({ kind: P.of('add') }), P.struct({ kind: P.of('rm') })),
)

export const result: E.Either<P.Exit, number> = P.run(n, [])
fc.property(validArgv(app), (argv) => argv.length > 0)

const format = P.choice(['text', 'json'])
gives<{ readonly f: 'text' | 'json' }>()(
  P.struct({ f: P.option('-f', format, { default: 'text' }) }),
)
gives<{ readonly n: number | undefined }>()(P.struct({ n: P.orUndefined(n) }))
gives<readonly [number, '!', { readonly words: ReadonlyArray<string>; readonly end: ';' | '+' }]>()(
  P.sequence(
    P.prefixed('-', P.integer(), { default: 1 }),
    P.literal('!'),
    P.optionUntil('-exec', [';', '+']),
  ),
)

export const remote = P.variant({ add: word, count: n, completion: completion() })
const git = P.variant({ remote: P.command('remote', remote), log: P.command('log', P.flag('-p')) })

main(
  git,
  P.match({
    log: (patch) => !patch,
    remote: P.match({ add: (name) => name.length, count: (x) => x.toFixed() }),
  }),
  { prompt },
)
mainTask(
  remote,
  P.match({ add: (name) => TE.right(name.length), count: (x) => TE.left(usageError(x.toFixed())) }),
)
export const lengthOf = (value: P.Infer<typeof remote>): number =>
  P.pipe(value, P.match({ add: (name) => name.length, count: (x) => x }))

P.argument('POD', P.string(), { complete: async (_, context) => [context.get(n)?.toFixed() ?? ''] })
P.helpText(n, { messages: { wholeNumber: ({ min = 0 }) => min.toFixed() } })
export const problems = [n, word].flatMap(check)
export const offered = [n, word].map(describe).flatMap(tools)
export const refusals = ['a', 'b'].map(usageError)
export const scripted = answers(['a', ['b', 'c']])
export const stale = checkDocs(n, '', { name: 'app' })

/** A helper of one's own. */
export const port = (names: P.Names, options: P.ValueOptions = {}) =>
  P.option(names, P.integer(), options)

// @ts-expect-error a default is one of the choices
P.option('-f', format, { default: 'txet' })
// @ts-expect-error also inside a struct
P.struct({ f: P.argument('F', format, { default: 'txet' }) })
// @ts-expect-error a flag's default is a boolean
P.flag('-v', { default: 1 })
// @ts-expect-error every branch is handled
main(remote, P.match({ add: () => 1 }))
// @ts-expect-error also in a nested variant
main(git, P.match({ log: () => 1, remote: P.match({ add: () => 1 }) }))
// @ts-expect-error and no other
main(remote, P.match({ add: () => 1, count: () => 1, cuont: () => 1 }))
// @ts-expect-error a handler gets its branch's value
main(remote, P.match({ add: (name) => name.toFixed(), count: () => 1 }))
// @ts-expect-error mainTask needs a TaskEither
mainTask(remote, P.match({ add: () => TE.right(1), count: () => 1 }))
// @ts-expect-error help is for a choice
P.choice(['a'], { help: { b: 'Bee' } })
// @ts-expect-error the check above can fail
gives<string>()(n)
// @ts-expect-error a value is a function call
P.option('-n', P.integer)
// @ts-expect-error a value is not a parser
P.struct({ n: P.integer() })
// @ts-expect-error only a flag is negatable
P.option('-n', P.integer(), { negatable: true })
// @ts-expect-error a synonym must name a choice
P.choice(['a'], { synonyms: { x: 'b' } })
// @ts-expect-error the handler takes the parser's value
main(n, (x: string) => x)
// @ts-expect-error unparse takes the parser's value
unparse(n, 'x')
// @ts-expect-error a field is added once
P.pipe(P.Do, P.apS('a', n), P.apS('a', n))
// @ts-expect-error the tree is private
String(n._tag)

declare const chosen: P.Infer<typeof remote>
const is =
  <A extends NonNullable<unknown>>() =>
  <B extends NonNullable<unknown>>(_: B, ...__: Same<A, B> extends true ? [] : [never]) =>
    undefined

const matched = P.pipe(chosen, P.match({ add: (name) => name, count: (x) => x }))
is<string | number>()(matched)
const mapped = P.pipe(remote, P.map(P.match({ add: (name) => name.length, count: (x) => x })))
gives<number>()(mapped)
const effect = P.pipe(
  chosen,
  P.match({
    add: (name) => RTE.asks((env: { n: number }) => name + env.n),
    count: (x) => RTE.asks((env: { n: number }) => `${x + env.n}`),
  }),
)
export const started = effect({ n: 1 })().then((result) => E.isRight(result) && result.right.length)
export const explicit: number = P.match<typeof chosen, number>({ add: () => 1, count: (x) => x })(
  chosen,
)
export const narrow: (value: typeof chosen) => 'a' | 'b' = P.match({
  add: () => 'a',
  count: () => 'b',
})
export const generic = <T extends object>(make: () => T): ((value: typeof chosen) => T) =>
  P.match({ add: make, count: make })
export const alone = P.match({ add: () => 1 })({ _tag: 'add', value: 1 })
// @ts-expect-error a case is missing, in a pipe too
P.pipe(chosen, P.match({ add: () => 1 }))
// @ts-expect-error and where the types are given
P.match<typeof chosen, number>({ add: () => 1 })

main(P.withDefault([])(P.some(word)), (all) => {
  const released: readonly [] | ReadonlyNonEmptyArray<string> = all
  return [
    released,
    all.includes('a'),
    all.indexOf('a'),
    all.map((each) => each.length),
    all.filter((each) => each.trim()),
    all.reduce((sum, each) => sum + each.length, 0),
    all.concat(['a']),
    all[0]?.length,
    [...all],
  ]
})
main(P.pipe(P.many(n), P.withDefault([])), (all) => all.includes(1))

gives<Readonly<Record<string, number>>>()(P.optionMap('-D', P.integer(), { merge: 'append' }))
gives<number>()(P.pipe(n, P.conflicts(word), P.namespace('db.')))
main(n, console.log, {
  fromLine: ({ get }) => ({
    width: get(n),
    envFiles: [get(word) ?? '.env'],
    format: get(n) ? 'json' : undefined,
  }),
})
// @ts-expect-error a flag is greedy only for a valid word
P.flag('-v', { greedy: true })

export const wrapping = <A extends { _tag: string; value: unknown }, B>(
  handlers: Parameters<typeof P.match<A, B>>[0],
): ((tagged: A) => B) => P.match(handlers)
export const passing = <A extends { _tag: string; value: unknown }, B>(
  handlers: {
    readonly [Tag in A['_tag']]: (value: Extract<A, { readonly _tag: Tag }>['value']) => B
  },
  a: A,
): B => P.match<A, B>(handlers)(a)

// Values compose.
const taking = <A extends NonNullable<unknown>>(value: P.Value<A>) => P.option('-x', value)
gives<RegExp>()(
  taking(
    P.pipe(
      P.string(),
      V.tryMap((word) => new RegExp(word)),
    ),
  ),
)
gives<string>()(
  taking(
    P.pipe(
      P.integer(),
      V.filter((x) => x > 1, 'more'),
      V.map((x) => x.toFixed()),
    ),
  ),
)
gives<'a'>()(
  taking(
    P.pipe(
      P.choice(['a', 'b']),
      V.filter((x): x is 'a' => x === 'a', 'a'),
    ),
  ),
)
gives<number>()(
  taking(
    P.pipe(
      P.string(),
      V.imap(
        (x) => x.length,
        (length) => 'x'.repeat(length),
      ),
    ),
  ),
)
gives<number>()(
  taking(
    P.pipe(
      P.string(),
      V.refine((x) => (x ? P.right(x.length) : P.left('empty'))),
    ),
  ),
)
gives<'auto' | number>()(taking(V.oneOf(P.choice(['auto']), P.integer())))
gives<8 | 16>()(taking(P.choice([8, 16], { help: { 8: 'A byte' } })))
// @ts-expect-error No such unit.
P.duration({ unit: 'fortnight' })

// Handlers ask for what they need.
const saves = P.pipe(
  P.command('a', n),
  P.action((x, { save }: { save: (x: number) => void }) => save(x)),
)
const logs = P.pipe(
  P.command('b', word),
  P.action((x, { log }: { log: (x: string) => void }) => log(x)),
)
const plain = P.pipe(
  P.command('c', P.Do),
  P.action(() => 1),
)
main(P.oneOf(saves, logs, plain), (act) => act({ save: String, log: String }))
// @ts-expect-error One handler needs `log`.
main(P.oneOf(saves, logs, plain), (act) => act({ save: String }))
// @ts-expect-error One handler needs a context.
main(P.oneOf(saves, plain), (act) => act())
main(P.oneOf(plain, P.action((x: string) => x)(word)), (act) => act())
export const reader: P.Parser<Reader<{ save: (x: number) => void }, void>> = saves

// A key that is passed on may be undefined.
declare const perhaps: string | undefined
P.program(
  { version: perhaps },
  P.command(
    'a',
    P.tuple(P.flag('-a', { help: perhaps }), P.argument('A', P.string(), { help: perhaps })),
    { help: perhaps },
  ),
)
P.configFile('--config', { help: perhaps })
export const readBack = (given: P.Described): { help?: string } => given

// A whole translation that was written for a release stays whole.
// @ts-expect-error A later text is no key of `Messages`.
export type Later = P.Messages['oneWord']
export const translated: P.Layout = { messages: { oneWord: (name) => name.trim() } }
export const texts: Partial<P.Messages> | undefined = translated.messages
