import { parse, TomlError } from 'smol-toml'
import { attempt, E, type Either, NONE, scanLeft } from '../../prelude/index.js'
import { MAX_FILE_NESTING } from '../../parse/scan/text-file.js'
import type { DataPath } from '../../parse/source/fallback.js'
import { type ConfigFormat, type ConfigProblem, problemAt, tooDeep } from '../format.js'

/** A double quote that no backslash escapes. */
const CLOSE = String.raw`"(?<=[^\\](?:\\\\)*")`

/** Strings, comments, brackets, line breaks, and the stretches between them. */
const PIECES = RegExp(
  [
    `"""[^]*?${CLOSE}"{2,4}`,
    `'{3}[^]*?'{3,5}`,
    `"[^\n]*?${CLOSE}`,
    String.raw`'[^'\n]*'|#[^\n]*|[[\]{}=\n]|[^"'#[\]{}=\n]+|[^]`,
  ].join('|'),
  'g',
)

function keyPath(key: string): DataPath {
  return (key.match(/"[^"]*"|'[^']*'|[\w-]+/g) ?? []).map((step) =>
    step.replace(/^["']|["']$/g, ''),
  )
}

interface Position {
  readonly table: DataPath
  /** The key or heading so far, until the line's value starts. */
  readonly key: string | undefined
  /** How many brackets of a value are open. */
  readonly depth: number
  readonly found?: DataPath
}

/** The library gives no positions, so keys are found here, in a text that it has accepted. */
function advance({ table, key, depth }: Position, piece: string): Position {
  if (key === undefined) {
    const open = depth + +'[{'.includes(piece) - +']}'.includes(piece)
    return { table, key: piece === '\n' && !open ? '' : undefined, depth: open }
  }
  if (piece === '=') return { table, key: undefined, depth: 0, found: [...table, ...keyPath(key)] }
  if (piece === ']' && key) return { table: keyPath(key), key: '', depth: 0, found: keyPath(key) }
  return { table, key: /^[[\]#\n]/.test(piece) ? '' : key + piece, depth }
}

function offsets(text: string): ReadonlyArray<readonly [DataPath, number]> {
  const pieces = [...text.matchAll(PIECES)]
  const positions = scanLeft<RegExpExecArray, Position>(
    pieces,
    { table: NONE, key: '', depth: 0 },
    (at, [piece]) => advance(at, piece),
  )
  return positions.flatMap(({ found }, nth) =>
    found ? [[found, pieces[nth]!.index] as const] : [],
  )
}

/** The library's message goes on to quote the file, which may hold a secret. */
function parseToml(text: string): Either<ConfigProblem, unknown> {
  const parsed = attempt(() =>
    parse(text, { integersAsBigInt: 'asNeeded', maxDepth: MAX_FILE_NESTING + 1 }),
  )
  if (E.isRight(parsed)) return parsed
  const error = parsed.left as Error
  const reason = error.message.split('\n', 1)[0]!.replace('Invalid TOML document: ', '')
  return problemAt(
    reason.includes('excessively nested') ? tooDeep() : reason,
    error instanceof TomlError ? error.line : undefined,
  )
}

/** TOML, for the `formats` of `configFile`. It needs the package smol-toml. */
export const toml: ConfigFormat = { endings: ['.toml'], parse: parseToml, offsets }
