// Compiled, not run, by types.spec.ts.
import fc from 'fast-check'
import { sequenceS } from 'fp-ts/lib/Apply.js'
import * as E from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import * as v from 'valibot'
import { z } from 'zod'
import * as P from 'argweave'
import { completion } from 'argweave/completion'
import { unparse } from 'argweave/inspect'
import { manual } from 'argweave/manual'
import { main } from 'argweave/node'
import { validArgv } from 'argweave/testing'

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
