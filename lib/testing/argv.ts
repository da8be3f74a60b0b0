import { type Arbitrary, array, constant, constantFrom, nat, tuple } from 'fast-check'
import { nodeOf, type Parser } from '../parser/index.js'
import type { Settings } from '../outcome/index.js'
import { scopeOf } from '../scope/index.js'
import { scanLine } from '../scan/index.js'
import { run } from '../run/index.js'
import { messageOf } from '../text/index.js'
import { arrangements, equal } from '../write/index.js'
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
  const { settings = {} } = options
  const accepts = (argv: Argv): boolean => run(parser, argv, settings)._tag === 'Right'
  const complaint = (argv: Argv): string => {
    const result = run(parser, argv, settings)
    const exit = result._tag === 'Left' && result.left._tag === 'Errors' && result.left
    return `the parser accepts no generated line${exit ? `: ${messageOf(exit.errors[0]!, exit.outline).text}` : ''}`
  }
  const plain = piecesFor(scopeOf(nodeOf(parser)), options).map((pieces) => {
    const lines = arrangements(pieces)
    return lines.find(accepts) ?? lines[0]!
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
  { settings = {} }: Pick<GeneratorOptions, 'settings'> = {},
): Arbitrary<Array<string>> {
  const meaning = run(parser, argv, settings)
  if (meaning._tag === 'Left') return constant(argv).map((words) => [...words])
  // A value that holds fresh functions is not even equal to itself, so it cannot be compared.
  const comparable = equal(meaning, run(parser, argv, settings))
  return tapes().map((tape) => {
    const other = respelt(parser, argv, settings, tape)
    const result = run(parser, other, settings)
    return [...(result._tag === 'Right' && (!comparable || equal(result, meaning)) ? other : argv)]
  })
}

/** A way to spoil a line at the word `at`. `name` is one of the options valid there. */
type Mistake = (argv: Argv, at: number, name: string) => Argv

function change(edit: (word: string) => string): Mistake {
  return (argv, at) => argv.map((word, nth) => (nth === at ? edit(word) : word))
}

const MISTAKES: ReadonlyArray<Mistake> = [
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
  const { settings = {} } = options
  const spoilt = tuple(
    validArgv(parser, options),
    constantFrom(...MISTAKES),
    nat(99),
    nat(999),
  ).map(([argv, mistake, at, nth]) => {
    const names = [...scanLine(parser, argv, settings).deepest.names.keys()]
    return [...mistake(argv, at % (argv.length + 1), names[nth % names.length] ?? '-?')]
  })
  return satisfying(
    spoilt,
    (argv) => {
      const result = run(parser, argv, settings)
      return (
        result._tag === 'Left' && result.left._tag === 'Errors' && result.left.errors.length === 1
      )
    },
    () => 'the parser refuses no generated line',
  )
}
