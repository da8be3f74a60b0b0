// What narrows a duration, a size, a URL, a choice or a schema.
import * as v from 'valibot'
import { z } from 'zod'
import * as P from 'argweave'
import { unparse } from 'argweave/inspect'
import { eachCase } from '../../support/cases'
import { outcome } from '../../support/layers'
import { textOf, valueOf } from '../../support/run'

const x = (value) => P.option('--x', value)
const web = P.url({ protocols: ['https', 'HTTP:'] })

/** A schema that words its refusals as that library does. */
const wholeNumber = (wrongType, notWhole) => ({
  '~standard': {
    validate: (data) =>
      Number.isInteger(data)
        ? { value: data }
        : {
            issues: [
              { message: (typeof data === 'number' ? notWhole : wrongType)(JSON.stringify(data)) },
            ],
          },
  },
})

eachCase([
  [P.duration({ unit: 's' }), '1.5', 1500],
  [P.duration({ unit: 'minutes', max: 120_000 }), '2', 120_000],
  [P.duration({ unit: 's' }), '5ms', 5],
  [P.duration({ min: 1000 }), '1s', 1000],
  [P.bytes({ min: 1, max: 1024 }), '1K', 1024],
  [web, 'http://a.example/', new URL('http://a.example/')],
  [P.choice([8, 16]), '16', 16],
  [P.choice([8, 'max'], { synonyms: { byte: 8 } }), 'byte', 8],
  ...['mailto:a@example.com', 'urn:isbn:1', 'com.example.app:/done'].map((word) => [
    P.url(),
    word,
    new URL(word),
  ]),
  [P.schema(z.coerce.date()), '1785542400000', new Date(1785542400000)],
  [P.schema(z.coerce.number()), '5', 5],
  [P.schema(z.number().transform((n) => n * 2)), '5', 10],
])('reads a word', (value, word, a) => expect(valueOf(x(value), ['--x', word])).toEqual(a))

eachCase([
  [P.duration({ min: 1000, max: 90_000 }), '2m', 'needs a duration from 1s to 90s'],
  [
    P.duration({ min: 1000 }),
    '0',
    'needs a duration of at least 1s, not "0"\n  program --x 0\n              ^\n',
  ],
  [P.bytes({ max: 1_048_576 }), '2M', 'needs a size of at most 1MiB'],
  [web, 'ftp://a.example', 'needs a URL whose scheme is https or http'],
  [P.choice([8, 16]), '12', 'needs 8 or 16'],
  ...['C:\\dir\\x', 'c:/dir', 'example.com:me/r.git', 'localhost:80'].map((word) => [
    P.url(),
    word,
    'start it with a scheme',
  ]),
  [P.schema(z.coerce.number()), 'yes', 'NaN'],
  [P.schema(z.coerce.date()), 'no', 'date'],
  [P.schema(z.coerce.date()), '20260801', 'date'],
  [P.schema(z.coerce.string().min(4)), 'no', 'Too small'],
  [P.schema(z.coerce.string().min(5)), 'no', 'Too small'],
  [P.schema(v.custom((word) => word.startsWith('a'), 'no a')), '5', 'no a'],
  [P.schema(z.number().int()), '1.5', 'expected int'],
  [P.schema(v.pipe(v.number(), v.integer())), '1.5', 'Invalid integer'],
  [
    P.schema(
      wholeNumber(
        (data) => `must be a number (was ${data})`,
        () => 'must be an integer',
      ),
    ),
    '1.5',
    'an integer',
  ],
  [
    P.schema(
      wholeNumber(
        (data) => `Expected number, actual ${data}`,
        () => 'Expected an integer',
      ),
    ),
    '1.5',
    'an integer',
  ],
])('refuses a word', (value, word, message) =>
  expect(textOf(x(value), ['--x', word])).toContain(message),
)

it('takes numbers from a config, and writes them back', () => {
  expect(
    outcome(P.tuple(x(P.choice([8, 16])), P.option('--t', P.duration({ unit: 's' }))), {
      'a.yaml': 'x: 8\nt: 2',
    }),
  ).toEqual([8, 2000])
  expect(unparse(x(P.choice([8, 16])), 16).right).toEqual(['--x=16'])
})
