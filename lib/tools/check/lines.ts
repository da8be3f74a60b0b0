/** Tells a program's command lines from the other code of a document: output, remarks and mere names. */
import { E, filterMap, lineFinder, NONE } from '../../prelude/index.js'
import { type Call, callIn } from './call.js'
import { type Code, codeIn } from './markdown.js'
import { commandsIn, type Written } from './shell.js'

export interface Found {
  readonly line: number
  readonly call: Call
  /** All the words of the command, and the text that they stand in. */
  readonly words: ReadonlyArray<Written>
  readonly source: string
  /** The start of what the document shows after it. */
  readonly output: string
}

const SHELLS = /^(?:(?:ba|z|fi|k)?sh|shell|shell-?(?:script|session)|sh-session|console|terminal|)$/

/** `$ `, after an optional `(venv)` and `me@host:~`, `[me@host ~]` or `~/app`. Root's prompt ends in `#`. */
const DOLLAR =
  /^[ \t]*(?:\([\w.-]+\) )?(?:(?:[\w.-]+@[\w.:~/-]+ ?|\[[\w.-]+@[\w.:~/ -]+\]|[~/][\w./-]* ?)?\$|root@[\w.:~/-]+#) /gm
const OTHER_PROMPT = /(?<!\\\n)^[%>❯] /gm

/** The picture of a folder, which may well have the program's name. */
const TREE = /^[ \t]*[├└]─/m

/** What follows the program's name in a banner, a title or an assignment. */
const PROSE = /^(?:v?\d+\.\d+\S*(?:$| [^-])|[-–—=:] +\w|is an? )/

/** The next line of a synopsis that is wrapped without a backslash. */
const WRAPPED = /^[ \t]+(?:[-<[({]|[A-Z]{2})/

/** How much of a line's output is looked at. */
const MAX_OUTPUT = 1000

/** A remark follows an arrow or a dash, or stands in a column of its own, as in a list of commands. */
function remarkAt(words: ReadonlyArray<Written>, source: string): number {
  return words.findIndex(({ from }, nth) => {
    const [gap, text] = [
      source.slice(words[nth - 1]?.to ?? from, from),
      source.slice(from, from + 40),
    ]
    const isColumn = /^[ \t]*$/.test(gap) && gap !== ' ' && /^[a-z\u00c0-\uffff]|^- /i.test(text)
    return (
      nth > 0 && (isColumn || /^(?:[-=]>|\/\/|[→⇒–—]) |^- [A-Za-z]{3,} [a-z]+ [a-z]/.test(text))
    )
  })
}

/** Where a block has prompts, only the line after each is a command. `next` may show the output of the last. */
function linesOf(code: Code, next: Code | undefined, name: string): ReadonlyArray<Found> {
  const { line, text, isInline, label } = code
  const source = isInline ? text.replaceAll('\n', ' ').replaceAll('\\|', '|') : text
  const prompts = [
    ...source.matchAll(
      /^\s*[%>❯] /.test(source) && source.search(DOLLAR) < 0 ? OTHER_PROMPT : DOLLAR,
    ),
  ]
  if (!SHELLS.test(label) || (!prompts.length && TREE.test(source))) return NONE
  const lineAt = lineFinder(source)
  const isNext = next && !next.isInline && !isInline && next.line < line + lineAt(source.length) + 6
  return (prompts.length ? prompts : [undefined]).flatMap((prompt, nth) => {
    const [from, to] = [prompt ? prompt.index + prompt[0].length : 0, prompts[nth + 1]?.index]
    const own = source.slice(from, to)
    const commands = commandsIn(prompt ? own.replaceAll('\\\n> ', '\\\n  ') : own, from)
    return filterMap(commands, ({ words: all, lineEnd }) => {
      const remark = remarkAt(all, source)
      const words = remark < 0 ? all : all.slice(0, remark)
      const isCommand = !prompt || lineEnd === commands[0]!.lineEnd
      const call = isCommand && words.every(({ word }) => E.isRight(word)) && callIn(words, name)
      if (!call) return false
      const [first, end] = [call.words[0]?.written.from, words.at(-1)!.to]
      const isProse = !prompt && PROSE.test(source.slice(first ?? end, end))
      // A name alone may be a label of `case`, or the path that `which` prints.
      const mayBeName = isInline || source[end] === ')' || (!prompt && words[0]!.raw[0] === '/')
      if (isProse || (mayBeName && first === undefined)) return false
      const rest = source.slice(lineEnd, Math.min(to ?? Infinity, lineEnd + MAX_OUTPUT))
      const output =
        rest.trim() || (isNext && to === undefined ? next.text.slice(0, MAX_OUTPUT) : '')
      // In `app add|remove <id>`, the bar is no pipe.
      const goesOn = /^\|\S/.test(source.slice(end, end + 2)) || (!prompt && WRAPPED.test(rest))
      const isOpen = call.isOpen || isInline || remark >= 0 || goesOn
      return {
        line: line + lineAt(words[0]!.from) - 1,
        call: { ...call, isOpen },
        words,
        source,
        output,
      }
    })
  })
}

export function linesIn(markdown: string, name: string): ReadonlyArray<Found> {
  return codeIn(markdown).flatMap((code, nth, all) => linesOf(code, all[nth + 1], name))
}
