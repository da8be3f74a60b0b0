import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as P from 'argweave'
import { spawn } from '../support/process'
import { runs } from '../support/run'

const tricky = fc.string({ unit: fc.constantFrom(...'ab \t\n\r\\\'"$`*~#!=“’é-') })

describe('split, beside a real shell', () => {
  it('agrees with bash', () => {
    const quoted = fc.sample(fc.array(tricky)).map((words) => P.quote(words))
    const typed = fc
      .sample(fc.string({ unit: fc.constantFrom(...'ab \\\'"') }), runs(400))
      .filter((line) => E.isRight(P.split(line)))
    const lines = [...quoted, ...typed]
    const script = lines.map((line) => `printf '%s\\0' ${line} END\n`).join('')
    const expected = lines.flatMap((line) => [...P.split(line).right, 'END'])
    expect(spawn('bash', ['--norc'], { input: script }).stdout.split('\0').slice(0, -1)).toEqual(
      expected,
    )
  })
})
