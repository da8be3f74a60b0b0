import { demand } from '../prelude/index.js'
import type { Exit } from '../parse/outcome/exit.js'
import { showErrors } from './errors.js'
import { showHelp } from './help.js'
import { errorsAsJson } from './json.js'
import type { Layout } from './layout.js'
import { withoutStyles } from './terminal.js'

/** What to print, where, and the status to end with. */
export interface Rendered {
  readonly text: string
  readonly stream: 'stdout' | 'stderr'
  readonly code: number
}

function textFor(exit: Exit, layout: Layout): string {
  switch (exit._tag) {
    case 'Errors':
      return layout.format === 'json' ? errorsAsJson(exit, layout) : showErrors(exit, layout)
    case 'Help':
      return exit.text ?? showHelp(exit.outline, layout, exit.isBrief)
    case 'Version':
      return (layout.color ? exit.text : withoutStyles(exit.text)).replace(/\n?$/, '\n')
    case 'Completion':
      return exit.text
  }
}

/**
 * Turns the Left of `run` into text. Errors are for stderr, with the exit code 2. Help, the
 * version and completion are for stdout, with 0.
 *
 * @example
 * const result = P.run(P.flag('-v'), ['-x'])
 * if (result._tag === 'Left') console.error(P.render(result.left).text)
 */
export function render(exit: Exit, layout: Layout = {}): Rendered {
  demand(
    ['Errors', 'Help', 'Version', 'Completion'].includes(exit?._tag),
    'render',
    'an Exit: the left of what run returns',
  )
  const text = textFor(exit, layout)
  return exit._tag === 'Errors'
    ? { text, stream: 'stderr', code: 2 }
    : { text, stream: 'stdout', code: 0 }
}
