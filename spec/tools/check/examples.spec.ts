import * as P from 'argweave'
import { check } from 'argweave/inspect'
import { int } from '../../support/run'

const URL = 'https://example.com/a_very/long_path/that-does-not-fit?in=one&line#at_all'

const EXAMPLE = 'ship push --format json --connection-timeout 5 a-host-with-a-long-name'

const push = P.tuple(
  P.option('--format', P.choice(['text', 'json'], { help: { json: 'For scripts' } }), {
    help: 'How to write',
    details: 'It goes to stdout.',
  }),
  int('--connection-timeout', { metavar: 'SECONDS' }),
  P.argument('HOST', P.string()),
)

const ship = P.program(
  {
    name: 'ship',
    description: 'Expédie une version.',
    notes: `See ${URL}.\nSteps:\n  one and then a long tail of words that has to wrap\n    two`,
  },
  P.oneOf(
    P.command('push', push, {
      help: 'Send it',
      details: 'It is atomic.',
      examples: [{ line: EXAMPLE, help: 'To one host' }],
    }),
    P.command('send', P.of(1), { deprecated: 'use push' }),
  ),
)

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
