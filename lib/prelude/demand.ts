/** Stops a program that calls the library wrongly, which only plain JavaScript or a cast can do. */
import { isPromise, isRecord } from './objects.js'

export function demand(isMet: unknown, caller: string, what: string): void {
  if (!isMet) throw new TypeError(`${caller} needs ${what}`)
}

export function demandFunction(given: unknown, caller: string): void {
  demand(typeof given === 'function', caller, 'a function')
}

/** A parser or a value is an object too, but never a record of options. */
export function demandRecord(given: unknown, caller: string, example: string): void {
  if (!isRecord(given) || given._tag || given.decode)
    demand(false, caller, `a record such as { ${example} }`)
}

function areStrings(items: ReadonlyArray<unknown>): boolean {
  for (let index = 0; index < items.length; index++)
    if (typeof items[index] !== 'string') return false
  return true
}

export function demandWords(given: unknown, caller: string): void {
  demand(Array.isArray(given) && areStrings(given), caller, 'an array of strings')
}

/** What a function of the user's returned, once it is known to be an `Either`. */
export function demandEither<R extends { readonly _tag: string }>(result: R, caller: string): R {
  const tag = (result as R | undefined)?._tag
  demand(
    tag === 'Right' || tag === 'Left',
    caller,
    'to return right(value) or left(message), and no promise',
  )
  return result
}

/** What a test of the user's returned. A promise would count as true, whatever it gives. */
export function demandVerdict<R>(result: R, caller: string): R {
  demand(!isPromise(result), caller, 'a synchronous function, not an async one')
  return result
}

export function demandNoOptions(given: unknown, caller: string): void {
  demand(!isRecord(given), caller, 'no argument; to check a value, use argweave/value or schema')
}
