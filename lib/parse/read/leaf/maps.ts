/** Reads an `optionMap`. Each key is an option of its own, so only the value that wins it is decoded. */
import { filterMap, groupBy, isRecord, NONE, rightOf } from '../../../prelude/index.js'
import { phrase, worded } from '../../../words/phrase.js'
import { entriesIn, type Keyed } from '../../../grammar/value/datum.js'
import { metavarOf, nameOf } from '../../../grammar/parser/leaf.js'
import type { OptionNode } from '../../../grammar/parser/node.js'
import type { ParseError } from '../../outcome/errors.js'
import { nameOrigin } from '../../scan/line.js'
import type { Token, Tokens } from '../../scan/token.js'
import { combineSources } from '../../source/combine.js'
import { itemsOf } from '../../source/series.js'
import type { Supply } from '../../source/stack.js'
import { type Context, type Input, tokensOf } from '../context.js'
import { oneKeyOf } from './decode.js'
import { atName } from '../evidence.js'
import { readSupply } from './from-sources.js'
import { readTyped } from './typed.js'
import { combined, failure, type Reading } from '../reading.js'

type Pairs = ReadonlyArray<readonly [key: string, read: () => Reading]>

function typedPairs(leaf: OptionNode, input: Input, tokens: Tokens, next: number): Pairs {
  const keyOf = ({ entry: { name } }: Token): string =>
    name.slice(leaf.names.find((prefix) => name.startsWith(prefix))?.length)
  const keyless = (token: Token): ParseError => ({
    _tag: 'MissingValue',
    ...atName(input, token),
    ...worded({ expected: phrase('metavar', metavarOf(leaf)) }),
    origin: nameOrigin(input.line, token),
  })
  return [...groupBy(tokens, (token) => [keyOf(token)])].map(([key, same]) => [
    key,
    () =>
      key || same[0].entry.fault
        ? readTyped(oneKeyOf(leaf), input, same, next)
        : failure([keyless(same[0])], next),
  ])
}

/** An item is a table of one entry, or a text such as `a=1`. */
function pairIn({ datum }: Supply): Keyed | undefined {
  if (datum.fault) return undefined
  const [only, another] = isRecord(datum.value) ? entriesIn(datum) : NONE
  const [, key, text = ''] =
    /^([^=]+)=([^]*)/.exec(typeof datum.value === 'string' ? datum.value : '') ?? []
  return key ? [key, { value: text, text, line: datum.line }] : another ? undefined : only
}

function suppliedPairs(leaf: OptionNode, input: Input, found: Supply, next: number): Pairs {
  const items = rightOf(itemsOf(leaf, found))
  const pairs = filterMap(items ?? NONE, (item): Pairs[number] | undefined => {
    const [key, datum] = pairIn(item) ?? []
    const option: OptionNode = { ...oneKeyOf(leaf), names: [nameOf(leaf) + key] }
    return datum && [key ?? '', () => readSupply(option, input, { ...item, datum }, next)]
  })
  // What is no series of pairs is read whole, for its error.
  return pairs.length === items?.length ? pairs : [['', () => readSupply(leaf, input, found, next)]]
}

export function readMap(leaf: OptionNode, context: Context, next: number): Reading {
  const winners = combineSources({
    merge: leaf.info.merge,
    typed: typedPairs(leaf, context.input, tokensOf(leaf, context), next),
    supplies: context.supplies(leaf),
    itemsIn: ([found]) => suppliedPairs(leaf, context.input, found, next),
    keyOf: ([key]) => key,
  })
  const readings = winners.map(([, read]) => read())
  const record = Object.fromEntries(winners.map(([key], nth) => [key, readings[nth]?.value]))
  return combined(readings, record, next)
}
