import { demandRecord, filterMap, groupBy, indexBy, type Loose, NONE } from '../../prelude/index.js'
import type { Heading } from '../../words/messages.js'
import { phrase, say } from '../../words/phrase.js'
import { of } from '../../grammar/parser/combinators.js'
import { parserOf } from '../../grammar/parser/node.js'
import type { Described, Example } from '../../grammar/parser/options.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { topScope } from '../../parse/scope/compile.js'
import { outlineOf } from '../../parse/outline/outline.js'
import { endingCommand } from '../../parse/run/hooks.js'
import { headingText } from '../../render/layout.js'
import { withoutStyles } from '../../render/terminal.js'
import { type ManualOptions, type Page, pagesOf, sourceTables, type Table } from './pages.js'
import { definitions, filled, type Lines, parted, prose, roff, section, unfilled } from './roff.js'

/** What `manPage` and `manPages` take. */
export interface ManOptions extends ManualOptions {
  /** The section of the manual: 1 by default. */
  readonly section?: number
  /** The date in the footer. Without one, the formatter decides. */
  readonly date?: Date
}

function exampleLines(examples: ReadonlyArray<Example>): Lines {
  return parted(
    examples.map(({ line, help = '' }) => [
      ...prose(help),
      ...unfilled(line.split('\n').map((each) => `    ${each}`)),
    ]),
  )
}

/** A command's part of the one page for a whole program. */
function commandPart(
  { path, usage, description, tables, examples, notes }: Page,
  options: ManOptions,
): Lines {
  const titled = (title: string, body: Lines): Lines =>
    body.length ? [`\\fI${roff(title)}:\\fR`, ...body] : NONE
  const shown = examples.length ? ['.PP', ...exampleLines(examples)] : NONE
  const blocks = [
    prose(usage),
    prose(description),
    ...tables.map(([title, rows]) => titled(title, definitions(rows))),
    titled(headingText('Examples', options), shown),
    prose(notes),
  ]
  return section('.SS', path.join(' '), parted(blocks))
}

/** The name of a command's own page, which is also safe as that of a file. */
function pageName({ path }: Page): string {
  return path.join('-').replace(/[\0- /\\\x7f]|^\./g, '_')
}

function preamble(page: Page, version: string, options: ManOptions): Lines {
  const date = options.date?.toJSON()?.slice(0, 10)
  const title = roff(pageName(page).toUpperCase()).replace(/\\(\(\w\w|e|\[\w+\])/g, '_')
  return [
    '.\\" -*- coding: UTF-8 -*-',
    // mandoc warns of an empty date and fills this one in. groff, which sets .x, would print it as is.
    ...(date ? [] : ['.ds Da $Mdocdate$', '.if \\n[.x] .ds Da \\&']),
    // A hyphen added to an option or a URL would look like part of it.
    '.nr HY 0',
    `.TH "${title}" ${options.section ?? 1} "${date ?? '\\*(Da'}" "${roff(`${page.path[0]} ${version}`)}"`,
    '.nh',
    '.ad l',
  ]
}

interface Around {
  readonly version: string
  /** The commands that it describes in full, and the pages that it only points to. */
  readonly commands: ReadonlyArray<Page>
  readonly related: ReadonlyArray<Page>
}

function pageText(page: Page, { version, commands, related }: Around, options: ManOptions): string {
  const part = (name: Heading, body: Lines): Lines =>
    section('.SH', headingText(name, options).toUpperCase(), body)
  const parts = (tables: ReadonlyArray<Table>): Lines =>
    tables.flatMap(([title, rows]) => section('.SH', title.toUpperCase(), definitions(rows)))
  const name = pageName(page)
  const summary = page.summary || say(options, 'manualFor', name)
  const references = related.map(
    (each) => `\\fB${roff(pageName(each))}\\fR(${options.section ?? 1})`,
  )
  const lines = [
    ...preamble(page, version, options),
    // `whatis` reads this line itself, and knows no escape for an accent.
    ...part('Name', filled(`${roff(name, true)} \\- ${roff(summary, true)}`)),
    ...part('Synopsis', prose(page.usage)),
    ...part('Description', prose(page.description)),
    ...parts(page.tables),
    ...part('Examples', exampleLines(page.examples)),
    ...part(
      'Command reference',
      commands.flatMap((each) => commandPart(each, options)),
    ),
    ...parts(sourceTables([page, ...commands], options)),
    ...part('Notes', prose(page.notes)),
    ...part('See also', references.length ? filled(references.join(', ')) : NONE),
  ]
  return `${lines.join('\n')}\n`
}

function versionOf(parser: Parser<unknown>): string {
  return withoutStyles(topScope(parser).program?.version ?? '')
}

/**
 * Returns one man page for the program and all of its commands. It builds every lazy command.
 *
 * @example
 * manPage(P.program({ name: 'app' }, P.flag('-v')))
 */
export function manPage(parser: Parser<unknown>, options: ManOptions = {}): string {
  const pages = pagesOf(parser, options, 'manPage')
  return pageText(
    pages[0],
    { version: versionOf(parser), commands: pages.slice(1), related: NONE },
    options,
  )
}

/**
 * Returns a man page for the program and one for each command, named as git's are: `git`,
 * `git-add`.
 *
 * @example
 * manPages(P.program({ name: 'git' }, P.command('add', P.Do))).map(({ name }) => name)
 */
export function manPages(
  parser: Parser<unknown>,
  options: ManOptions = {},
): ReadonlyArray<{ readonly name: string; readonly text: string }> {
  const pages = pagesOf(parser, options, 'manPages')
  const idOf = (path: ReadonlyArray<string>): string => path.join('\0')
  const byPath = indexBy(pages, ({ path }) => [idOf(path)])
  const byParent = groupBy(pages, ({ path }) => [idOf(path.slice(0, -1))])
  return pages.map((page) => {
    const above = filterMap(page.path, (_, nth) => byPath.get(idOf(page.path.slice(0, nth))))
    const related = [...above, ...(byParent.get(idOf(page.path)) ?? NONE)]
    return {
      name: pageName(page),
      text: pageText(page, { version: versionOf(parser), commands: NONE, related }, options),
    }
  })
}

/** What `manual` takes. */
export interface ManCommandOptions
  extends Loose<Omit<Described, 'deprecated' | 'details'>>, Omit<ManOptions, 'name'> {}

/**
 * The command `man`, as one more branch of a `oneOf` or `variant`. It prints the man page. Your
 * handler never runs for it.
 *
 * @example
 * P.oneOf(manual(), P.command('list', P.flag('--all')))
 */
export function manual(options: ManCommandOptions = {}): Parser<never> {
  demandRecord(options, 'manual', 'section: 1')
  const { help, hidden, meta, ...forPage } = options
  const about = { builtInHelp: phrase('printManual'), hidden, help, meta }
  return endingCommand(
    'man',
    about,
    of(undefined),
    (_, { scanned: { top }, input: { settings } }) => {
      const { messages, name } = settings
      const text = manPage(parserOf(top.root), { messages, ...forPage, name })
      return { exit: { _tag: 'Help', outline: outlineOf(top, settings), text } }
    },
  )
}
