import { type Arbitrary, array, constant, constantFrom, nat, tuple } from 'fast-check'
import { demandWords, E, equal } from '../../prelude/index.js'
import { demandParser } from '../../grammar/parser/node.js'
import type { Parser } from '../../grammar/parser/parser.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { topScope } from '../../parse/scope/compile.js'
import { scanLine } from '../../parse/scan/scanned.js'
import { failureOf, run } from '../../parse/run/run.js'
import { complaintOf } from '../../render/messages.js'
import { arrangements } from '../unparse/pieces.js'
import { piecesFor } from './grammar.js'
import { respell } from './respell.js'
import { satisfying } from './satisfying.js'
import type { GeneratorOptions } from './words.js'

type Argv = ReadonlyArray<string>

function tapes(): Arbitrary<ReadonlyArray<number>> {
  return array(nat(59), { maxLength: 12 })
}

/** `stopWhen` sees the very words, so no other spelling is sure to mean the same. */
function respelt(
  parser: Parser<unknown>,
  argv: Argv,
  settings: Settings,
  tape: ReadonlyArray<number>,
): Argv {
  const scanned = scanLine(parser, argv, settings)
  return settings.stopWhen ? scanned.line.words : respell(scanned, tape)
}

/**
 * Lines that the parser accepts, in every spelling, shrinking to a short one. It throws if it can
 * find none, as when nothing satisfies a `refine`.
 */
export function validArgv(
  parser: Parser<unknown>,
  options: GeneratorOptions = {},
): Arbitrary<Array<string>> {
  demandParser(parser, 'validArgv')
  const { settings = {} } = options
  const accepts = (argv: Argv): boolean => E.isRight(run(parser, argv, settings))
  const complaint = (argv: Argv): string => {
    const exit = failureOf(run(parser, argv, settings))
    return `the parser accepts no generated line${exit ? `: ${complaintOf(exit)}` : ''}`
  }
  const plain = piecesFor(topScope(parser), options).map((pieces) => {
    const lines = arrangements(pieces)
    return lines.find(accepts) ?? lines[0]
  })
  return tuple(satisfying(plain, accepts, complaint), tapes()).map(([argv, tape]) => {
    const other = respelt(parser, argv, settings, tape)
    return [...(accepts(other) ? other : argv)]
  })
}

/** Lines that mean the same as `argv`: other names, `=`, clusters, order and `--`. A refused line stays as it is. */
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
    const other = respelt(parser, argv, settings, tape)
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

/** Valid lines with one mistake made in each. Every one is refused, with exactly one error. */
export function invalidArgv(
  parser: Parser<unknown>,
  options: GeneratorOptions = {},
): Arbitrary<Array<string>> {
  demandParser(parser, 'invalidArgv')
  const { settings = {} } = options
  const spoilt = tuple(validArgv(parser, options), constantFrom(...EDITS), nat(99), nat(999)).map(
    ([argv, edit, at, nth]) => {
      const names = [...scanLine(parser, argv, settings).deepest.names.keys()]
      return [...edit(argv, at % (argv.length + 1), names[nth % names.length] ?? '-?')]
    },
  )
  const hasOneError = (argv: Argv): boolean =>
    failureOf(run(parser, argv, settings))?.errors.length === 1
  return satisfying(spoilt, hasOneError, () => 'the parser refuses no generated line')
}
