import { type Described, nodeOf, of, type Parser, parserOf } from '../parser/index.js'
import { scopeOf } from '../scope/index.js'
import { outlineOf } from '../describe/index.js'
import { endingCommand } from '../run/index.js'
import { describeItem, escape, labelOf, pack } from '../text/index.js'
import { type ManualOptions, type Page, pagesOf, variablesIn } from './pages.js'

interface ManOptions extends ManualOptions {
  /** 1 by default. */
  readonly section?: number
  /** The date in the footer. Without one, the formatter decides. */
  readonly date?: Date
}

type Lines = ReadonlyArray<string>

const SPECIAL: Readonly<Record<string, string>> = {
  '\\': '\\e',
  '-': '\\-',
  '"': '\\(dq',
  "'": '\\(aq',
  '`': '\\(ga',
  '^': '\\(ha',
  '~': '\\(ti',
}

/** One line of text, safe anywhere in roff but at the start of a line. */
function roff(text: string): string {
  return escape(text.replace(/\s+/g, ' ').trim()).replace(
    /[-\\"'`^~]|[^ -~]/gu,
    (character) =>
      SPECIAL[character] ??
      `\\[u${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}]`,
  )
}

/** Short source lines, as mandoc likes them. `\&` keeps a leading dot from being a request. */
function filled(source: string): Lines {
  return pack(
    source.split(' ').map((word) => `${word} `),
    74,
  ).map((line) => line.replace(/^\./, '\\&.'))
}

function paragraph(text: string): Lines {
  return text
    .split('\n')
    .flatMap((line, nth) => [...(nth ? ['.br'] : []), ...filled(roff(line) || '\\&')])
}

/** A blank line starts a paragraph, with the request `gap`. Other line breaks are kept. */
function prose(text: string | undefined, gap: string = '.PP'): Lines {
  return (text ?? '')
    .trim()
    .split(/\n\s*\n/)
    .filter(Boolean)
    .flatMap((each, nth) => [...(nth ? [gap] : []), ...paragraph(each)])
}

function entry(label: string, text: string): Lines {
  return ['.TP', `\\fB${roff(label)}\\fR`, ...(text.trim() ? prose(text, '.IP') : ['\\&'])]
}

function section(request: string, title: string, body: Lines): Lines {
  return body.length ? [`${request} "${roff(title) || '\\&'}"`, ...body] : []
}

function entries(items: Page['items']): Lines {
  return items.flatMap((item) => entry(labelOf(item), describeItem(item)))
}

function commandPage({ path, usage, description, notes, sections }: Page): Lines {
  const blocks = [
    prose(usage),
    prose(description),
    ...sections.map(([title, items]) => [`\\fI${roff(title)}:\\fR`, ...entries(items)]),
    prose(notes),
  ]
  const body = blocks
    .filter((block) => block.length)
    .flatMap((block, nth) => (nth ? ['.PP', ...block] : block))
  return section('.SS', path.join(' '), body)
}

/** A man page for the program and all of its commands. It forces lazy commands. */
export function manPage(parser: Parser<unknown>, options: ManOptions = {}): string {
  const pages = pagesOf(parser, options)
  const [{ path, usage, description, notes, sections }, ...commands] = pages as [Page, ...Page[]]
  const name = path[0]!
  const source = roff(`${name} ${scopeOf(nodeOf(parser)).program?.version ?? ''}`)
  const date = options.date?.toJSON()?.slice(0, 10)
  const lines = [
    // mandoc warns of an empty date and fills this one in. groff, which sets .x, would print it as is.
    ...(date ? [] : ['.ds Da $Mdocdate$', '.if \\n[.x] .ds Da \\&']),
    `.TH "${roff(name.toUpperCase()).replace(/\\(\(\w\w|e|\[\w+\])/g, '_')}" ${options.section ?? 1} "${date ?? '\\*(Da'}" "${source}"`,
    ...section(
      '.SH',
      'NAME',
      filled(
        `${roff(name)} \\- ${roff(description?.trim().split('\n', 1)[0] || `manual page for ${name}`)}`,
      ),
    ),
    ...section('.SH', 'SYNOPSIS', prose(usage)),
    ...section('.SH', 'DESCRIPTION', prose(description)),
    ...sections
      .filter(([, [first]]) => first!.kind !== 'Variable')
      .flatMap(([title, items]) => section('.SH', title.toUpperCase(), entries(items))),
    ...section('.SH', 'COMMAND REFERENCE', commands.flatMap(commandPage)),
    ...section(
      '.SH',
      'ENVIRONMENT',
      variablesIn(pages).flatMap(([variable, text]) => entry(variable, text)),
    ),
    ...section('.SH', 'NOTES', prose(notes)),
  ]
  return `${lines.join('\n')}\n`
}

/** The command `man`, as one more branch of a `oneOf`. It prints the man page, and gives no value. */
export function manual({
  help,
  hidden,
  ...options
}: Omit<Described, 'deprecated'> & Omit<ManOptions, 'name'> = {}): Parser<never> {
  return endingCommand(
    'man',
    { help: help ?? 'Print the man page', hidden: !!hidden },
    of(undefined),
    (_, { scanned: { top: scope }, input: { settings } }) => ({
      _tag: 'Help',
      outline: outlineOf(scope, settings),
      text: manPage(parserOf(scope.root), { ...options, name: settings.name }),
    }),
  )
}
