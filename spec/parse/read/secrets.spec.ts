import * as E from 'fp-ts/lib/Either.js'
import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { eachCase } from '../../support/cases'
import { errorsOf } from '../../support/run'

describe('masking', () => {
  const quoting = P.value({
    metavar: 'X',
    decode: (word) => E.left(`expected better than ${word}`),
  })
  eachCase([
    [P.path({ exists: true }), 'e', 'it does not exist'],
    [P.path({ exists: true }), 'exist', 'it does not exist'],
    [P.date(), '2026-01-01T10:00 XYZ', 'the zone *** is not known'],
    [P.list(P.date(), ';'), '2026-01-01;Mon 1 Aug 2026', 'item 2: that day is not a ***'],
    [quoting, 'e', 'expected better than ***'],
    [P.list(quoting), 'hunter2,b', 'item 1: expected better than ***'],
    [P.keyValue(quoting), 'k=hunter2', 'the part after =: expected better than ***'],
  ])("touches the user's text alone, and every part of it", (value, word, message) =>
    expect(
      errorsOf(P.option('-s', value, { secret: true }), ['-s', word], { files: memoryFiles({}) }),
    ).toMatchObject([{ message }]),
  )
})
