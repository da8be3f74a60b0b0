import * as P from 'argweave'
import { breakingChanges, describe as describeGrammar } from 'argweave/inspect'
import { operands, valueOf } from '../../support/run'

describe('a caller in plain JavaScript', () => {
  const app = P.tuple(
    P.option('-c', P.list(P.choice(['a']))),
    P.optional(P.command('go', operands)),
  )
  const described = () => describeGrammar(app)
  /** The path of everything inside some data. */
  const pathsIn = (data) =>
    Object.entries(Object(data) === data ? data : {}).flatMap(([key, part]) => [
      [key],
      ...pathsIn(part).map((path) => [key, ...path]),
    ])
  const at = (data, path) => path.reduce((part, key) => part[key], data)

  it('may change all that describe gave', () => {
    const [before, mine] = [JSON.stringify(described()), described()]
    for (const path of pathsIn(mine)) at(mine, path)?.push?.('junk')
    expect([JSON.stringify(described()), valueOf(app, '-ca')[0]]).toEqual([before, ['a']])
  })
  it('is told where a description is damaged, and never gets an exception', () => {
    const damaged = (path, junk) => {
      const data = described()
      at(data, path.slice(0, -1))[path.at(-1)] = junk
      return [...breakingChanges(data, described()), ...breakingChanges(described(), data)].map(
        ({ message }) => message,
      )
    }
    expect(damaged(['commands', 0, 'parameters', 0, 'values', 0, 'item'], undefined)).toEqual(
      ['before', 'after'].map(
        (name) => `cannot compare: ${name}.commands[0].parameters[0].values[0].item is missing`,
      ),
    )
    for (const path of pathsIn(described()))
      for (const junk of [undefined, null, 7, 'x', [], {}])
        expect([path, junk, damaged(path, junk).join()]).toEqual([
          path,
          junk,
          expect.not.stringContaining('TypeError'),
        ])
  })
})
