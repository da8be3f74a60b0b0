// A program with every kind of longer text.
import * as P from 'argweave'
import { int } from './run'

export const URL = 'https://example.com/a_very/long_path/that-does-not-fit?in=one&line#at_all'

export const EXAMPLE = 'ship push --format json --connection-timeout 5 a-host-with-a-long-name'

export const push = P.tuple(
  P.option('--format', P.choice(['text', 'json'], { help: { json: 'For scripts' } }), {
    help: 'How to write',
    details: 'It goes to stdout.',
  }),
  int('--connection-timeout', { metavar: 'SECONDS' }),
  P.argument('HOST', P.string()),
)

export const ship = P.program(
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
