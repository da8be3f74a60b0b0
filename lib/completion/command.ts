import { choice } from '../value/index.js'
import { argument, type Described, type Parser, parserOf, rest, struct } from '../parser/index.js'
import { outlineOf } from '../describe/index.js'
import { endingCommand } from '../run/index.js'
import { complete } from './complete.js'
import { replyTo, wordsTyped } from './protocol.js'
import { scriptFor, SHELLS } from './scripts.js'

/**
 * The command `completion bash|zsh|fish`, as one more branch of a `oneOf`. It prints the shell's
 * script, and answers that script's requests. It never gives a value, so no handler runs.
 */
export function completion(options: Described = {}): Parser<never> {
  return endingCommand(
    'completion',
    { help: 'Print a script that adds tab completion to a shell', ...options },
    struct({
      shell: argument('SHELL', choice(SHELLS), { help: 'The shell to write it for' }),
      request: rest('LINE', { hidden: true }),
    }),
    (
      { shell, request: [line, replaced = ''] },
      { scanned: { top, deepest }, input: { settings } },
    ) => ({
      _tag: 'Completion',
      text:
        line === undefined
          ? scriptFor(shell, outlineOf(deepest, settings).path)
          : replyTo(
              shell,
              line,
              replaced,
              complete(parserOf(top.root), wordsTyped(line), settings),
            ),
    }),
  )
}
