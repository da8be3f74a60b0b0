import * as P from 'argweave'
import { check } from 'argweave/inspect'
import { ship } from '../../support/ship'

describe('check, on examples', () => {
  const problems = (line, settings?) =>
    check(
      P.program(
        { name: 'cat', examples: [{ line }] },
        P.tuple(P.flag('--all'), P.argument('F', P.path({ exists: true }))),
      ),
      settings,
    )
  it.each(['cat --all a.txt | less', 'cat a.txt > b # copy', 'cat --help'])('passes %s', (line) =>
    expect(problems(line)).toEqual([]),
  )
  it.each([
    ['cat --al a', 'unknown option --al'],
    ['cat', 'missing F'],
    ['dog a', 'does not start with cat'],
    ['cat "a', 'never closed'],
  ])('reports %s', (line, why) =>
    expect(problems(line)).toMatchObject([{ message: expect.stringContaining(why) }]),
  )
  it('runs them with the settings given', () =>
    expect([problems('cat --al a', { abbreviations: true }), check(ship)]).toEqual([[], []]))
})
