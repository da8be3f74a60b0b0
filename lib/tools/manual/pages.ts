/** What a manual says, before it is written as roff or Markdown. */
import { demandRecord, firstLine, NONE, type NonEmpty } from '../../prelude/index.js'
import type { Translation } from '../../words/english.js'
import { say } from '../../words/phrase.js'
import { isRelative } from '../../grammar/value/files.js'
import { demandParser } from '../../grammar/parser/node.js'
import type { Example } from '../../grammar/parser/options.js'
import type { Parser } from '../../grammar/parser/parser.js'
import type { Item } from '../../parse/outcome/exit.js'
import { topScope } from '../../parse/scope/compile.js'
import type { Scope } from '../../parse/scope/scope.js'
import { treeLimit, wholeTree } from '../../parse/scope/tree.js'
import { isOffLine } from '../../parse/outline/looks.js'
import { outlineOf } from '../../parse/outline/outline.js'
import { sectionFor } from '../../config/layer.js'
import { isConfigFile } from '../../config/options.js'
import { describeItem, introOf, labelOf, sectionsOf } from '../../render/items.js'
import { headingText, type Layout, piecesText } from '../../render/layout.js'
import { withoutStyles } from '../../render/terminal.js'

/** What `markdown` takes. */
export interface ManualOptions {
  /** The program's name, when `program` gives none. */
  readonly name?: string | undefined
  /** Replaces built-in texts, as in a `Layout`. */
  readonly messages?: Translation | undefined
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
  return scope.nodes.filter(isConfigFile).flatMap(({ annotation }) => {
    const { defaults = NONE, layers = NONE, search = false } = annotation.options
    const define = (file: string): Definition => [
      [file, sectionFor(file, annotation.options)].filter(Boolean).join(': '),
      say(layout, 'readIfExists', search && isRelative(file)),
    ]
    return [...defaults, ...layers.toReversed()].map(define)
  })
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
  const feeding = (item: Item, sources: ReadonlyArray<string>): ReadonlyArray<Definition> => {
    const target = [...path.slice(1), item.names.at(-1)].join(' ')
    return sources.map((source) => [source, say(layout, 'readWithout', target)])
  }
  const description = withoutStyles(introOf(outline, layout).join('\n\n'))
  return {
    path,
    usage: withoutStyles(piecesText(outline.usage, layout)),
    summary: firstLine(description.trim()),
    description,
    tables: sectionsOf(
      items.filter(({ kind }) => !isOffLine(kind)),
      layout,
    ).map(([title, members]) => [withoutStyles(title), members.map(define)]),
    examples: outline.examples.map(({ line, help = '' }) => ({
      line: withoutStyles(line),
      help: withoutStyles(help),
    })),
    notes: withoutStyles(outline.notes ?? ''),
    variables: items.flatMap((item) =>
      item.kind === 'Variable' ? [define(item)] : feeding(item, item.variables),
    ),
    keys: items.flatMap((item) =>
      item.kind === 'Setting' ? [define(item)] : feeding(item, item.keys),
    ),
    files: filesOf(scope, layout),
  }
}

/** A page for the program and each visible command. An option is on the page that declares it. */
export function pagesOf(
  parser: Parser<unknown>,
  options: ManualOptions,
  caller: string,
): NonEmpty<Page> {
  demandParser(parser, caller)
  demandRecord(options, caller, "name: 'app'")
  const top = topScope(parser)
  const { scopes, isWhole } = wholeTree(top, ({ info }) => !info.hidden)
  const first = pageOf(top, options)
  const notice = isWhole ? '' : `This manual leaves commands out: ${treeLimit()}.\n\n`
  return [
    { ...first, description: notice + first.description },
    ...scopes.slice(1).map((scope) => pageOf(scope, options)),
  ]
}

/** The variables, keys and files of some pages, under their headings. */
export function sourceTables(pages: ReadonlyArray<Page>, layout: Layout): ReadonlyArray<Table> {
  const tables: ReadonlyArray<Table> = [
    [headingText('Environment', layout), pages.flatMap(({ variables }) => variables)],
    [headingText('Configuration', layout), pages.flatMap(({ keys }) => keys)],
    [headingText('Files', layout), pages.flatMap(({ files }) => files)],
  ]
  return tables.filter(([, rows]) => rows.length)
}
