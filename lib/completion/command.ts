import { struct } from '../parser/combinators.js'
import { type Described, type Parser, parserOf } from '../parser/node.js'
import { argument, rest } from '../parser/primitives.js'
import { endingCommand } from '../run/ending.js'
import { outlineOf } from '../run/outline.js'
import { choice } from '../value/words.js'
import { complete } from './complete.js'
import { replyTo, wordsTyped } from './protocol.js'
import { scriptFor, SHELLS } from './scripts.js'

/**
 * The command `completion bash|zsh|fish`, as one more branch of a `oneOf`. It prints the shell's
 * script, and answers that script's requests. It never gives a value, so no handler runs.
 */
export const completion = (options: Described = {}): Parser<never> =>
  endingCommand(
    'completion',
    { help: 'Print a script that adds tab completion to a shell', ...options },
    struct({
      shell: argument('SHELL', choice(SHELLS), { help: 'The shell to write it for' }),
      request: rest('LINE', { hidden: true }),
    }),
    ({ shell, request: [line, replaced = ''] }, { scope, deepest, settings }) => ({
      _tag: 'Completion',
      text:
        line === undefined
          ? scriptFor(shell, outlineOf(deepest, settings).path)
          : replyTo(
              shell,
              line,
              replaced,
              complete(parserOf(scope.root), wordsTyped(line), settings),
            ),
    }),
  )
