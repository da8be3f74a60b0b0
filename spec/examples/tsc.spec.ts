// A grammar like tsc's, beside TypeScript's own reading of the same lines.
import fc from 'fast-check'
import ts from 'typescript'
import * as P from 'argweave'
import { runs } from '../support/run'

const trueOrFalse = P.value({
  metavar: 'BOOL',
  decode: (word) => (/^(true|false)$/.test(word) ? P.boolean() : P.choice([])).decode(word),
})
const onOrOff = (names) =>
  P.orUndefined(P.option(names, trueOrFalse, { bare: true, greedy: 'ifValid' }))

const tsc = P.struct({
  options: P.struct({
    strict: onOrOff(['--strict', '-strict']),
    noEmit: onOrOff(['--noEmit', '-noEmit']),
    declaration: onOrOff(['--declaration', '-d']),
    outDir: P.orUndefined(P.option('--outDir', P.string())),
  }),
  fileNames: P.many(P.argument('FILE', P.string())),
})

it('reads optional booleans and letter case as parseCommandLine does', () => {
  const word = fc.constantFrom(
    ...'--strict --STRICT -strict --noEmit --noemit -NoEmit -d -D --outDir --outdir true false False a.ts b.ts --what -dd'.split(
      ' ',
    ),
  )
  fc.assert(
    fc.property(fc.array(word, { maxLength: 6 }), (argv) => {
      const { options, fileNames, errors } = ts.parseCommandLine(argv)
      const { right } = P.run(tsc, argv, { ignoreCase: true, clusters: false })
      expect(right).toEqual(errors.length ? undefined : { options, fileNames })
    }),
    runs(2000),
  )
})
