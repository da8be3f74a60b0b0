import { demandRecord, NONE } from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import { choice } from '../../grammar/value/words.js'
import { struct } from '../../grammar/parser/combinators.js'
import { parserOf } from '../../grammar/parser/node.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { argument, rest } from '../../grammar/parser/primitives.js'
import type { HelpOptions } from '../../grammar/parser/records.js'
import type { Exit } from '../../parse/outcome/exit.js'
import type { Prepared } from '../../parse/read/context.js'
import { outlineOf } from '../../parse/outline/outline.js'
import { type Ended, endingCommand, type Wait } from '../../parse/run/hooks.js'
import { fitting, offersFor } from './complete.js'
import { replyTo, requestOf } from './protocol.js'
import { scriptFor } from './scripts.js'
import { type Shell, SHELLS, typedIn, wordsTyped } from './typed.js'
import { isReady, type Offer, type Offered, pathsFor } from './values.js'

interface Asked {
  readonly shell: Shell
  readonly request: ReadonlyArray<string>
}

function end({ shell, request: words }: Asked, { scanned, input: { settings } }: Prepared): Ended {
  const reply = (text: string): Exit => ({ _tag: 'Completion', text })
  if (!words.length)
    return { exit: reply(scriptFor(shell, outlineOf(scanned.deepest, settings).path)) }
  const request = requestOf(shell, words)
  const typed = typedIn(request.line, shell, settings)
  const offered: Offered = typed.isTarget
    ? pathsFor(typed.word, settings)
    : offersFor(parserOf(scanned.top.root), wordsTyped(typed), settings)
  const answer = (offers: ReadonlyArray<Offer>): Exit =>
    reply(replyTo(request, fitting(offers, typed.word), settings))
  const later = async (wait: Wait): Promise<Exit> => {
    const all = offered.map(async (offer) =>
      isReady(offer) ? [offer] : ((await wait(offer)) ?? NONE),
    )
    return answer((await Promise.all(all)).flat())
  }
  return {
    exit: answer(offered.filter(isReady)),
    later: offered.every(isReady) ? undefined : later,
  }
}

/**
 * The command `completion SHELL`, as one more branch of a `oneOf` or `variant`. It prints the
 * script for that shell, and answers the script's requests. Your handler never runs for it.
 *
 * @example
 * P.oneOf(completion(), P.command('list', P.flag('--all')))
 */
export function completion(options: HelpOptions = {}): Parser<never> {
  demandRecord(options, 'completion', 'hidden: true')
  const asked = struct({
    shell: argument('SHELL', choice(SHELLS), { builtInHelp: phrase('whichShell') }),
    request: rest('LINE', { hidden: true }),
  })
  return endingCommand(
    'completion',
    { builtInHelp: phrase('printCompletion'), ...options },
    asked,
    end,
  )
}
