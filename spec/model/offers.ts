/** What completion must offer along a line that `run` accepts, and what it must not. */
import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { scanLine } from '../../lib/parse/scan/scanned'

/** Errors that no later word can mend. */
const FINAL = ['UnknownOption', 'AmbiguousOption', 'Conflict']

const isFinal = (parser, argv, settings, index) =>
  (P.run(parser, argv, settings).left?.errors ?? []).some(
    ({ _tag, origin }) => FINAL.includes(_tag) && (index === undefined || origin.index === index),
  )

export const checkOffers = (parser, argv, settings, note) => {
  if (settings.responseFiles && argv.some((word) => word[0] === '@')) return
  const offers = (before, start) =>
    complete(parser, [...before, start], settings).map(({ word }) => word)
  for (const { entry, index } of scanLine(parser, argv, settings).tokens) {
    const [before, word] = [argv.slice(0, index), argv[index]]
    const isName = entry.kind === 'command' || entry.spelling === 'name'
    if (!isName || word !== entry.name || isFinal(parser, before, settings)) continue
    if (entry.leaves.some(({ info }) => !info.hidden)) {
      note('needed')
      // By the rules, `--x` is offered in place of `--no-no-x`.
      const name = entry.negated ? word.replace(/^--no-no-/, '--') : word
      expect({ before, offers: offers(before, name) }).toEqual({
        before,
        offers: expect.arrayContaining([name]),
      })
    }
    for (const offer of [...offers(before, '-'), ...offers(before, '')]) {
      note('offered')
      const line = [...before, offer]
      expect([line, isFinal(parser, line, settings, index)]).toEqual([line, false])
    }
  }
}
