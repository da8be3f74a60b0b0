import type { Exit } from '../run/exit.js'
import { showErrors } from './errors.js'
import { type Layout, showHelp } from './help.js'

/** What to print, where, and the status to end with. */
export interface Rendered {
  readonly text: string
  readonly stream: 'stdout' | 'stderr'
  readonly code: number
}

/** Errors go to stderr with status 2. Help, the version and completion go to stdout with 0. */
export const render = (exit: Exit, layout: Layout = {}): Rendered => {
  if (exit._tag === 'Errors') return { text: showErrors(exit, layout), stream: 'stderr', code: 2 }
  const text =
    exit._tag === 'Help'
      ? (exit.text ?? showHelp(exit.outline, layout))
      : exit._tag === 'Version'
        ? exit.text.replace(/\n?$/, '\n')
        : exit.text
  return { text, stream: 'stdout', code: 0 }
}
