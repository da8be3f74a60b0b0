/** What a manual says, before it is written as roff or Markdown. */
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import { concatMap, NONE } from '../loops.js'
import type { Messages } from '../wording/index.js'
import { isRelative } from '../value/index.js'
import { type Example, nodeOf, type Parser } from '../parser/index.js'
import type { Item } from '../outcome/index.js'
import { type Scope, scopeOf, wholeTree } from '../scope/index.js'
import { outlineOf } from '../describe/index.js'
import { isConfigFile } from '../config/index.js'
import {
  describeItem,
  headingText,
  introOf,
  labelOf,
  type Layout,
  piecesText,
  sectionsOf,
  speaker,
  withoutStyles,
} from '../text/index.js'

export interface ManualOptions {
  /** The program's name, when `program` gives none. */
  readonly name?: string | undefined
  /** Replaces built-in texts, as in a `Layout`. */
  readonly messages?: Partial<Messages> | undefined
}

/** A label, and what it means. */
export type Definition = readonly [label: string, text: string]

export type Table = readonly [title: string, rows: ReadonlyArray<Definition>]

export interface Page {
  readonly path: ReadonlyArray<string>
  readonly usage: string
  /** The first line of the description. */
  readonly summary: string
  readonly description: string
  readonly tables: ReadonlyArray<Table>
  readonly examples: ReadonlyArray<Example>
  readonly notes: string
  /** What it reads from outside the line. */
  readonly variables: ReadonlyArray<Definition>
  readonly keys: ReadonlyArray<Definition>
  readonly files: ReadonlyArray<Definition>
}

function filesOf(scope: Scope, layout: Layout): ReadonlyArray<Definition> {
  return concatMap(
    scope.nodes.filter(isConfigFile),
    ({ options: { defaults = NONE, layers = NONE, search } }) =>
      [...defaults, ...layers.toReversed()].map((file) => {
        const isSearched = !!search && isRelative(file)
        const where = isSearched
          ? ', from the working folder or the nearest parent that has it'
          : ''
        return [
          file,
          speaker(layout)('readIfExists', `Read if it exists${where}.`, isSearched),
        ] as const
      }),
  )
}

function pageOf(scope: Scope, { name, messages }: ManualOptions): Page {
  const layout = { messages }
  const outline = outlineOf(scope, { name })
  const { path } = outline
  const items = outline.items.filter(({ inherited }) => !inherited)
  const define = (item: Item): Definition => [
    labelOf(item, layout),
    withoutStyles(describeItem(item, layout)),
  ]
  const feeding = (
    item: Item,
    sources: ReadonlyArray<string | undefined>,
  ): ReadonlyArray<Definition> => {
    const target = [...path.slice(1), item.names.at(-1)].join(' ')
    return concatMap(sources, (source) =>
      source
        ? [[source, speaker(layout)('readWithout', `Read when ${target} is not given.`, target)]]
        : NONE,
    )
  }
  const description = withoutStyles(introOf(outline, layout).join('\n\n'))
  return {
    path,
    usage: withoutStyles(piecesText(outline.usage, layout)),
    summary: description.trim().split('\n', 1)[0]!,
    description,
    tables: sectionsOf(
      items.filter(({ kind }) => kind !== 'Variable'),
      layout,
    ).map(([title, members]) => [withoutStyles(title), members.map(define)]),
    examples: outline.examples.map(({ line, help = '' }) => ({
      line: withoutStyles(line),
      help: withoutStyles(help),
    })),
    notes: withoutStyles(outline.notes ?? ''),
    variables: concatMap(items, (item) =>
      item.kind === 'Variable'
        ? [define(item)]
        : feeding(item, [...item.variables, item.derivedVariable]),
    ),
    keys: concatMap(items, (item) => feeding(item, [...item.keys, item.derivedKey])),
    files: filesOf(scope, layout),
  }
}

/** A page for the program and each visible command. An option is on the page that declares it. */
export function pagesOf(
  parser: Parser<unknown>,
  options: ManualOptions,
): ReadonlyNonEmptyArray<Page> {
  const top = scopeOf(nodeOf(parser))
  const commands = wholeTree(top, ({ info }) => !info.hidden).slice(1)
  return [pageOf(top, options), ...commands.map((scope) => pageOf(scope, options))]
}

/** The variables, keys and files of some pages, under their headings. */
export function sourceTables(pages: ReadonlyArray<Page>, layout: Layout): ReadonlyArray<Table> {
  const tables: ReadonlyArray<Table> = [
    [headingText('Environment', layout), concatMap(pages, ({ variables }) => variables)],
    [headingText('Configuration', layout), concatMap(pages, ({ keys }) => keys)],
    [headingText('Files', layout), concatMap(pages, ({ files }) => files)],
  ]
  return tables.filter(([, rows]) => rows.length)
}
