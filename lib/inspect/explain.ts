import type { Either } from 'fp-ts/lib/Either.js'
import { groupBy } from '../loops.js'
import { left } from '../value/index.js'
import type { Parser } from '../parser/index.js'
import type { Exit, Settings, Warning } from '../outcome/index.js'
import { scanLine } from '../scan/index.js'
import { firstStep, topContext } from '../read/index.js'
import { conclude, earlyExit, prepare, warningsOf } from '../run/index.js'
import { showWarning } from '../text/index.js'
import { type Explained, type Row, rowsOf } from './rows.js'
import { filesTable, tableOf } from './table.js'

export interface Explanation<A> {
  /** What `run` gives. */
  readonly result: Either<Exit, A>
  readonly options: ReadonlyArray<Explained>
  /** Each place where a config file was looked for, the strongest first. */
  readonly files: ReadonlyArray<{ readonly path: string; readonly found: boolean }>
  /** What `main` would warn of. */
  readonly warnings: ReadonlyArray<Warning>
  /** All of those, laid out for a terminal. */
  readonly table: string
}

/** Of the places that read one option, the one that made use of it has the story to tell. */
function oneOfEach(rows: ReadonlyArray<Row>): ReadonlyArray<Explained> {
  return [...groupBy(rows, (row) => [row.leaf._tag === 'Argument' ? row : row.leaf]).values()].map(
    (places) => {
      const { leaf: _, ...row } =
        places.find(({ reason }) => reason?.startsWith('useless')) ??
        places.find(({ effective }) => effective) ??
        places[0]!
      return row
    },
  )
}

/**
 * Says, for each option and argument of the commands entered, what its value is, where that came
 * from, what it overrode and whether it counted. It also works on a line that is refused.
 */
export function explain<A>(
  parser: Parser<A>,
  argv: ReadonlyArray<string>,
  settings: Settings = {},
): Explanation<A> {
  const scanned = scanLine(parser, argv, settings)
  const prepared = prepare(scanned, settings)
  const exit = earlyExit(scanned, settings)
  const options = scanned.deepest.problems.length
    ? []
    : oneOfEach(rowsOf(firstStep(topContext(prepared))))
  const files = prepared.config?.lookups ?? []
  const warnings = warningsOf(prepared)
  return {
    result: exit ? left(exit) : (conclude(prepared) as Either<Exit, A>),
    options,
    files,
    warnings,
    table: [
      tableOf(options),
      filesTable(files),
      warnings.map((each) => showWarning(each, {})).join(''),
    ]
      .filter(Boolean)
      .join('\n'),
  }
}
