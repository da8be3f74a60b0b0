import { type Document, isMap, isScalar, isSeq, parseDocument } from 'yaml'
import {
  attempt,
  E,
  type Either,
  groupBy,
  isObject,
  lineFinder,
  memoise,
  NONE,
  sum,
} from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import { MAX_FILE_NESTING, MAX_FILE_SIZE } from '../../parse/scan/text-file.js'
import type { DataPath } from '../../parse/source/fallback.js'
import {
  type ConfigFormat,
  type ConfigProblem,
  keepingDigits,
  pathTooDeep,
  problemAt,
  tooDeep,
} from '../format.js'

/** The library compares each key with all before it, so duplicates are found here instead. */
const COMMON = { merge: true, uniqueKeys: false, prettyErrors: false, logLevel: 'error' } as const

/** Every scalar but `null` stays as it was written, so `no` and `1.10` reach a `string()` whole. */
function asWritten(text: string): Document {
  return parseDocument(text, { ...COMMON, schema: 'failsafe', customTags: ['null'] })
}

/** An alias repeats at most the whole file, so this many uses keep the work near the size limit. */
function aliasLimit({ length }: string): { readonly maxAliasCount: number } {
  return { maxAliasCount: Math.min(10_000, Math.max(100, MAX_FILE_SIZE / length)) }
}

function offsetsIn(node: unknown, above: DataPath): ReadonlyArray<readonly [DataPath, number]> {
  if (above.length > MAX_FILE_NESTING) return NONE
  const at = (
    step: string | number,
    marker: unknown,
    child: unknown,
  ): ReadonlyArray<readonly [DataPath, number]> => {
    const { range } = Object(marker) as { readonly range?: readonly [number] }
    return [[[...above, step], range?.[0] ?? 0], ...offsetsIn(child, [...above, step])]
  }
  if (isSeq(node)) return node.items.flatMap((item, nth) => at(nth, item, item))
  return isMap(node)
    ? node.items.flatMap(({ key, value }) =>
        at(String(isScalar(key) ? (key.source ?? key.value) : key), key, value),
      )
    : NONE
}

function duplicateIn(document: Document): number | undefined {
  const places = offsetsIn(document.contents, NONE).filter(([steps]) => !steps.includes('<<'))
  return [...groupBy(places, ([steps]) => [JSON.stringify(steps)]).values()].find(
    (same) => same[1],
  )?.[1]?.[1]
}

/** About how long the data would be with every alias written out. */
function expandedSize(data: unknown): number {
  const sizeOf = (each: unknown): number =>
    isObject(each) ? measure(each).size : String(each ?? '').length
  const measure: (object: object) => { readonly size: number } = memoise((object: object) => ({
    size: sum(Object.values(object), sizeOf) + 1,
  }))
  return sizeOf(data)
}

/** The library's advice, on which of its functions to call, is of no use to the file's author. */
function withoutAdvice(message: string): string {
  return message.replace(/; please use .*/, '')
}

function parseYaml(text: string): Either<ConfigProblem, unknown> {
  const lineAt = lineFinder(text)
  const parsed = attempt(() => asWritten(text))
  if (E.isLeft(parsed)) return problemAt(tooDeep())
  const [error] = parsed.right.errors
  if (error)
    return problemAt(
      error.code === 'RESOURCE_EXHAUSTION' ? tooDeep() : withoutAdvice(error.message),
      lineAt(Math.min(error.pos[0], text.trimEnd().length)),
    )
  const twice = duplicateIn(parsed.right)
  if (twice !== undefined) return problemAt(phrase('duplicateKey'), lineAt(twice))
  const tooLarge = problemAt(phrase('aliasesTooLarge'))
  const data = attempt((): unknown => parsed.right.toJS(aliasLimit(text)))
  if (E.isLeft(data)) {
    const { message } = data.left as Error
    return data.left instanceof RangeError
      ? problemAt(tooDeep())
      : message.includes('alias count')
        ? tooLarge
        : problemAt(message)
  }
  // What is too deep is refused by the caller, and may be a cycle.
  return !pathTooDeep(data.right) && expandedSize(data.right) > MAX_FILE_SIZE ? tooLarge : data
}

function typed(text: string): unknown {
  const reviver = (_: unknown, value: unknown): unknown =>
    typeof value === 'bigint' ? keepingDigits(value) : value
  return parseDocument(text, { ...COMMON, intAsBigInt: true }).toJS({
    ...aliasLimit(text),
    reviver,
  })
}

/** YAML 1.2 with merge keys, for the `formats` of `configFile`. It needs the package yaml. */
export const yaml: ConfigFormat = {
  endings: ['.yaml', '.yml'],
  parse: parseYaml,
  offsets: (text) => offsetsIn(asWritten(text).contents, NONE),
  typed,
}
