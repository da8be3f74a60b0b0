/** How text is laid out, coloured and worded. */
import type { Translation } from '../words/english.js'
import type { Heading } from '../words/messages.js'
import { say, translate, type Wording } from '../words/phrase.js'

/** A style for each kind of text. They apply only when colour is on. */
export interface Theme {
  /** A heading in help. */
  readonly heading?: (text: string) => string
  /** The names of an option, argument or command in help. */
  readonly label?: (text: string) => string
  /** What is in brackets after a description, such as `[default: 5s]`. */
  readonly note?: (text: string) => string
  /** The word `error:`. */
  readonly error?: (text: string) => string
  /** The word `warning:`. */
  readonly warning?: (text: string) => string
  /** The marks under a wrong word. */
  readonly caret?: (text: string) => string
  /** What to do about an error. */
  readonly advice?: (text: string) => string
}

/** How help and errors are laid out. */
export interface Layout {
  /** Columns to wrap at: 80 by default, and at least 20. */
  readonly width?: number | undefined
  /** Whether to use colour. It is off by default, and `main` turns it on at a terminal. */
  readonly color?: boolean | undefined
  /** Spaces before each label: 2 by default. */
  readonly indent?: number
  /** Columns for labels. A wider label gets a line of its own. By default it fits the labels. */
  readonly labelWidth?: number
  /** The heading for options that are in no group: `Options` by default. */
  readonly title?: string
  /** Lists only what is required, or only what is not. */
  readonly only?: 'required' | 'optional'
  /** Your own styles, for when colour is on. */
  readonly theme?: Theme | undefined
  /** Replaces built-in texts. Those that it leaves out stay in English. */
  readonly messages?: Translation | undefined
  /** With `'json'`, errors are one line of JSON, for scripts and agents. */
  readonly format?: 'text' | 'json' | undefined
}

const SGR: Readonly<Record<keyof Theme, string>> = {
  heading: '1;4',
  label: '1',
  note: '',
  error: '1;31',
  warning: '1;33',
  caret: '1;31',
  advice: '32',
}

export function paint(role: keyof Theme, text: string, { color, theme }: Layout): string {
  if (!color || !text) return text
  return theme?.[role]?.(text) ?? (SGR[role] ? `\x1b[${SGR[role]}m${text}\x1b[0m` : text)
}

export function widthIn({ width }: Layout): number {
  return Math.max(20, Math.min(10_000, Math.floor(width || 80)))
}

export function headingText(name: Heading, layout: Layout): string {
  return say(layout, 'heading', name)
}

/** The pieces of a usage line or a label, joined. */
export function piecesText(pieces: ReadonlyArray<Wording>, layout: Layout): string {
  return pieces.map((piece) => translate(piece, layout)).join('')
}
