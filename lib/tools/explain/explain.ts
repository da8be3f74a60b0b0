import { type Either, groupBy, isUrl, mapStrings, NONE } from '../../prelude/index.js'
import { MASK, withoutPasswords } from '../../words/mask.js'
import type { Parser } from '../../grammar/parser/parser.js'
import type { Warning } from '../../parse/outcome/errors.js'
import type { Exit } from '../../parse/outcome/exit.js'
import { demandLine, type Settings } from '../../parse/outcome/settings.js'
import { type Input, type Lookup, topContext } from '../../parse/read/context.js'
import { maskedOrigin } from '../../parse/read/secrets.js'
import { firstStep } from '../../parse/read/trace.js'
import { hiding } from '../../parse/diagnose/refuse.js'
import { showing, shownOrigin } from '../../parse/diagnose/shown.js'
import { prepare } from '../../parse/run/prepare.js'
import { runLine } from '../../parse/run/run.js'
import { warningsOf } from '../../parse/run/warnings.js'
import { withEnvFiles } from '../../config/env-files.js'
import { showWarning } from '../../render/errors.js'
import { type Explained, type Row, rowsOf } from './rows.js'
import { filesTable, tableOf } from './table.js'

/** What `explain` takes. */
export interface ExplainSettings extends Settings {
  /** `.env` files, as for `main`. */
  readonly envFiles?: ReadonlyArray<string>
}

/** What `explain` returns. */
export interface Explanation<A> {
  /** What `run` gives. */
  readonly result: Either<Exit, A>
  readonly options: ReadonlyArray<Explained>
  /** Each place where a config file was looked for, the strongest first. A `profile` is the key of one, such as `env.prod`. */
  readonly files: ReadonlyArray<{
    readonly path: string
    readonly found: boolean
    readonly profile?: string
  }>
  /** What `main` would warn of. */
  readonly warnings: ReadonlyArray<Warning>
  /** All of those, laid out for a terminal. */
  readonly table: string
}

/** Of the places that read one option, the one that made use of it has the story to tell. */
function oneOfEach(rows: ReadonlyArray<Row>): ReadonlyArray<Row> {
  const byLeaf = groupBy(rows, (row) => [row.leaf._tag === 'Argument' ? row : row.leaf])
  return [...byLeaf.values()].map(
    (places) =>
      places.find(({ isInBreach }) => isInBreach) ??
      places.find(({ effective }) => effective) ??
      places[0],
  )
}

/** The row without the password of any URL, and with origins that are safe to show. */
function shownRow(row: Row, input: Input): Row {
  const shown = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(shown)
    const hasPassword = isUrl(value) && withoutPasswords(value.href) !== value.href
    return mapStrings(hasPassword ? value.href : value, withoutPasswords)
  }
  return {
    ...row,
    value: shown(row.value),
    origin: shownOrigin(row.origin, input),
    overrode: row.overrode.map(({ origin, text }) => ({
      origin: shownOrigin(origin, input),
      text: withoutPasswords(text),
    })),
    ...(row.merged && { merged: row.merged.map((origin) => shownOrigin(origin, input)) }),
  }
}

function shownFile({ origin, ...file }: Lookup, input: Input): Lookup {
  const isHidden = origin && maskedOrigin(origin, input) !== origin
  return mapStrings(isHidden ? { ...file, path: MASK } : file, withoutPasswords)
}

/**
 * Says of each option and argument what its value is, where that came from, what it overrode, and
 * whether it counted. It also works on a command line that is refused.
 *
 * @example
 * console.log(explain(P.flag('-v', { env: 'V' }), [], { env: { V: '1' } }).table)
 */
export function explain<A>(
  parser: Parser<A>,
  argv: ReadonlyArray<string>,
  settings: ExplainSettings = {},
): Explanation<A> {
  demandLine('explain', argv, settings)
  const loaded = withEnvFiles(settings)
  const conclusion = runLine(parser, argv, loaded)
  const { result, prepared: used } = conclusion
  // Help and the version end a run before the config is loaded.
  const prepared = used.lookups ? used : hiding(prepare(used.scanned, loaded), used.input.hidden)
  const isSound = !prepared.scanned.deepest.problems.length
  const rows = (isSound ? oneOfEach(rowsOf(firstStep(topContext(prepared)))) : NONE).map((row) =>
    shownRow(row, prepared.input),
  )
  const options = rows.map(({ leaf: _leaf, isInBreach: _inBreach, ...row }) => row)
  const files = (prepared.lookups ?? NONE).map((file) => shownFile(file, prepared.input))
  const line = { ...conclusion, prepared }
  const warnings = warningsOf(line).map(showing(line))
  const notes = warnings.map((each) => showWarning(each, {})).join('')
  const table = [tableOf(rows), filesTable(files), notes].filter(Boolean).join('\n')
  return { result, options, files, warnings, table }
}
