import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as P from 'argweave'
import { unparse } from 'argweave/inspect'
import { range, valueOf } from '../../support/run'

describe('a long chain is one level', () => {
  const flags = range(2000).map((n) => P.flag(`--f${n}`))
  it("for fp-ts's traverse", () =>
    expect(
      valueOf(RA.sequence(P.Applicative)(flags), '--f1 --f1999').flatMap((on, n) =>
        on ? [n] : [],
      ),
    ).toEqual([1, 1999]))
  it('for apFirst and apS, which unparse still goes through', () => {
    const first = flags.slice(1).reduce((all, each) => P.apFirst(each)(all), flags[0])
    expect(unparse(first, valueOf(first, '--f0')).right).toEqual(['--f0'])
    const record = flags.slice(1, 600).reduce(
      (all, each, n) => P.apS(`f${n + 1}`, each)(all),
      P.imap(
        (f0) => ({ f0 }),
        ({ f0 }) => f0,
      )(flags[0]),
    )
    expect(unparse(record, valueOf(record, '--f0 --f7')).right).toEqual(['--f0', '--f7'])
  })
})
