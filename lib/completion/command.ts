import { NONE } from '../loops.js'
import { phrase } from '../wording/index.js'
import { choice } from '../value/index.js'
import { argument, type Described, type Parser, parserOf, rest, struct } from '../parser/index.js'
import type { Exit } from '../outcome/index.js'
import type { Prepared } from '../read/index.js'
import { outlineOf } from '../describe/index.js'
import { endingCommand, type Wait } from '../run/index.js'
import { fitting, offersFor } from './complete.js'
import { replyTo, requestOf } from './protocol.js'
import { scriptFor } from './scripts.js'
import { type Shell, SHELLS, typedIn, wordsTyped } from './typed.js'
import { isReady, type Offer, type Offered, pathsFor } from './values.js'

interface Asked {
  readonly shell: Shell
  readonly request: ReadonlyArray<string>
}

function scriptExit({ shell }: Asked, { scanned, input }: Prepared): Exit {
  return {
    _tag: 'Completion',
    text: scriptFor(shell, outlineOf(scanned.deepest, input.settings).path),
  }
}

/** What there is to offer, and the way to answer once it is all there. */
function consider(
  asked: Asked,
  { scanned, input: { settings } }: Prepared,
): { readonly offered: Offered; readonly answer: (offers: ReadonlyArray<Offer>) => Exit } {
  const request = requestOf(asked.shell, asked.request)
  const typed = typedIn(request.line, request.shell, settings)
  return {
    offered: typed.isTarget
      ? pathsFor(typed.word, settings)
      : offersFor(parserOf(scanned.top.root), wordsTyped(typed), settings),
    answer: (offers) => ({
      _tag: 'Completion',
      text: replyTo(request, fitting(offers, typed.word), settings),
    }),
  }
}

function end(asked: Asked, prepared: Prepared): Exit {
  if (!asked.request.length) return scriptExit(asked, prepared)
  const { offered, answer } = consider(asked, prepared)
  return answer(offered.filter(isReady))
}

async function endLater(asked: Asked, prepared: Prepared, wait: Wait): Promise<Exit> {
  if (!asked.request.length) return scriptExit(asked, prepared)
  const { offered, answer } = consider(asked, prepared)
  const all = await Promise.all(
    offered.map(async (offer) => (isReady(offer) ? [offer] : ((await wait(offer)) ?? NONE))),
  )
  return answer(all.flat())
}

/**
 * The command `completion SHELL`, as one more branch of a `oneOf`. It prints the shell's script,
 * and answers that script's requests. It never gives a value, so no handler runs.
 */
export function completion(options: Described = {}): Parser<never> {
  return endingCommand(
    'completion',
    {
      builtInHelp: phrase('printCompletion', 'Print a script that adds tab completion to a shell'),
      ...options,
    },
    struct({
      shell: argument('SHELL', choice(SHELLS), {
        builtInHelp: phrase('whichShell', 'The shell to write it for'),
      }),
      request: rest('LINE', { hidden: true }),
    }),
    { end, endLater },
  )
}
