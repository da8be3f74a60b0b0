import { type Arbitrary, array, constant, constantFrom, nat, tuple } from 'fast-check'
import { demandWords, E, equal, findMap, NONE } from '../../prelude/index.js'
import { demandParser } from '../../grammar/parser/node.js'
import type { Parser } from '../../grammar/parser/parser.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { topScope } from '../../parse/scope/compile.js'
import { scanLine, type Scanned } from '../../parse/scan/scanned.js'
import { failureOf, run, runLine } from '../../parse/run/run.js'
import { complaintOf } from '../../render/messages.js'
import { arrangements, naturalLine } from '../unparse/pieces.js'
import { acceptance } from './accepts.js'
import { piecesFor } from './grammar.js'
import { respell } from './respell.js'
import { satisfying } from './satisfying.js'
import type { GeneratorOptions } from './words.js'

type Argv = ReadonlyArray<string>

function tapes(): Arbitrary<ReadonlyArray<number>> {
  return array(nat(59), { maxLength: 12 })
}

/** `stopWhen` sees the very words, so no other spelling is sure to mean the same. */
function respelt(scanned: Scanned, settings: Settings, tape: ReadonlyArray<number>): Argv {
  return settings.stopWhen ? scanned.line.words : respell(scanned, tape)
}

/** A line that is accepted. */
interface Tried {
  readonly argv: Argv
  readonly scanned: Scanned
}

/** Accepted lines. Most are run only once: the plain spelling, and other orders, are tried where the first is refused. */
function acceptedLines(parser: Parser<unknown>, options: GeneratorOptions): Arbitrary<Tried> {
  const { settings = {} } = options
  const accepts = acceptance(settings)
  const accepted = (argv: Argv): Tried | undefined => {
    const scanned = scanLine(parser, argv, settings)
    return accepts(scanned) ? { argv, scanned } : undefined
  }
  const complaint = ({ natural }: { readonly natural: Argv }): string => {
    const exit = failureOf(run(parser, natural, settings))
    return `the parser accepts no generated line${exit ? `: ${complaintOf(exit)}` : ''}`
  }
  const lines = tuple(piecesFor(topScope(parser), options), tapes()).map(([pieces, tape]) => {
    const otherwise = (argv: Argv): Tried | undefined => {
      const scanned = scanLine(parser, argv, settings)
      return scanned.isOrdinary ? accepted(respelt(scanned, settings, tape)) : undefined
    }
    const arranged = (): Tried | undefined => {
      const plain = findMap(arrangements(pieces), accepted)
      return (plain && otherwise(plain.argv)) ?? plain
    }
    const natural = naturalLine(pieces)
    return { natural, found: otherwise(natural) ?? arranged() }
  })
  return satisfying(lines, ({ found }) => !!found, complaint).map(({ found }) => found!)
}

/**
 * A fast-check generator of command lines that the parser accepts, in every spelling. It throws if
 * it can find none, as when nothing satisfies a `refine`.
 *
 * @example
 * const jobs = P.option('--jobs', P.integer({ min: 1 }))
 * fc.assert(fc.property(validArgv(jobs), (argv) => P.run(jobs, argv)._tag === 'Right'))
 */
export function validArgv(
  parser: Parser<unknown>,
  options: GeneratorOptions = {},
): Arbitrary<Array<string>> {
  demandParser(parser, 'validArgv')
  return acceptedLines(parser, options).map(({ argv }) => [...argv])
}

/**
 * A fast-check generator of command lines that mean the same as `argv`, with other names, `=`,
 * clusters, order and `--`. A refused line stays as it is.
 *
 * @example
 * fc.sample(respellings(P.option(['-j', '--jobs'], P.integer()), ['-j2']))
 */
export function respellings(
  parser: Parser<unknown>,
  argv: Argv,
  options: GeneratorOptions = {},
): Arbitrary<Array<string>> {
  const { settings = {} } = options
  demandParser(parser, 'respellings')
  demandWords(argv, 'respellings')
  const meaning = run(parser, argv, settings)
  if (E.isLeft(meaning)) return constant(argv).map((words) => [...words])
  // A value that holds fresh functions is not even equal to itself, so it cannot be compared.
  const comparable = equal(meaning, run(parser, argv, settings))
  return tapes().map((tape) => {
    const other = respelt(scanLine(parser, argv, settings), settings, tape)
    const result = run(parser, other, settings)
    return [...(E.isRight(result) && (!comparable || equal(result, meaning)) ? other : argv)]
  })
}

/** A way to spoil a line at the word `at`. `name` is one of the options valid there. */
type Edit = (argv: Argv, at: number, name: string) => Argv

function change(edit: (word: string) => string): Edit {
  return (argv, at) => argv.map((word, nth) => (nth === at ? edit(word) : word))
}

const EDITS: ReadonlyArray<Edit> = [
  (argv, at) => argv.toSpliced(at, 0, '--no-such-option'),
  (argv, at) => argv.toSpliced(at, 1),
  (argv, at) => argv.toSpliced(at, 2),
  (argv, at, name) => argv.toSpliced(at, 0, name),
  (argv, at, name) => argv.toSpliced(at, 0, `${name}=?`),
  (argv, _, name) => [...argv, name],
  (argv) => [...argv, 'surplus'],
  change((word) => word.replace(/=[^]*|^[^-][^]*/, (value) => (value[0] === '=' ? '=?' : '?'))),
  change((word) => word.replace(/^((?:--)?\w)(\w)(\w)/, '$1$3$2')),
]

/**
 * A fast-check generator of valid command lines with one mistake in each. `run` refuses every one,
 * with exactly one error.
 *
 * @example
 * const jobs = P.option('--jobs', P.integer({ min: 1 }))
 * fc.assert(fc.property(invalidArgv(jobs), (argv) => P.run(jobs, argv)._tag === 'Left'))
 */
export function invalidArgv(
  parser: Parser<unknown>,
  options: GeneratorOptions = {},
): Arbitrary<Array<string>> {
  demandParser(parser, 'invalidArgv')
  const { settings = {} } = options
  // An edit that gives no error, or two, is drawn again. That costs less than a new line.
  const edits = array(tuple(constantFrom(...EDITS), nat(99), nat(999)), {
    minLength: 3,
    maxLength: 3,
  })
  const spoilt = tuple(acceptedLines(parser, options), edits).map(([{ argv, scanned }, all]) => {
    const names = [...scanned.deepest.names.keys()]
    return findMap(all, ([edit, at, nth]) => {
      const line = edit(argv, at % (argv.length + 1), names[nth % names.length] ?? '-?')
      return runLine(parser, line, settings).errors?.length === 1 ? line : undefined
    })
  })
  return satisfying(spoilt, Boolean, () => 'the parser refuses no generated line').map(
    (argv = NONE) => [...argv],
  )
}
