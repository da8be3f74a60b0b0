// What main makes of what a handler returns or throws.
import { readFileSync } from 'node:fs'
import * as TE from 'fp-ts/lib/TaskEither.js'
import * as P from 'argweave'
import { capture } from 'argweave/harness'
import { exitError, main, mainTask, usageError } from 'argweave/node'

const running = (handler, more?, start = main) =>
  capture(() => start(P.Do, handler, { argv: [], ...more }))

it.each([
  ['an exitError', () => exitError('no', { status: 3 }), 3],
  ['a promise of a usageError', async () => usageError('no'), 2],
])('a handler that returns %s fails', async (_, handler, status) =>
  expect(await running(handler)).toMatchObject({
    status,
    stderr: expect.stringContaining('error: no'),
  }),
)

it('so does a task whose Right is one', async () =>
  expect((await running(() => TE.right(exitError('no', { status: 3 })), {}, mainTask)).status).toBe(
    3,
  ))

it.each([
  ['a function', () => TE.left('x')],
  ['a Left', () => TE.left('x')()],
  ['an error', () => new Error('x')],
])('a handler that returns %s gets a warning that names mainTask', async (found, handler) =>
  expect(await running(handler)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(`^warning: the handler returned ${found}.*mainTask`),
  }),
)

describe('as JSON', () => {
  const errorOf = async (handler) =>
    JSON.parse((await running(handler, { format: 'json' })).stderr).errors[0]
  it('an exitError has its code and data', async () =>
    expect(await errorOf(() => exitError('gone', { code: 'NOT_FOUND', data: { id: 7 } }))).toEqual({
      _tag: 'HandlerFailed',
      message: 'gone',
      code: 'NOT_FOUND',
      data: { id: 7 },
      advice: null,
      origin: null,
    }))
  it('one without them has neither key', async () =>
    expect(Object.keys(await errorOf(() => exitError('gone')))).toEqual([
      '_tag',
      'message',
      'advice',
      'origin',
    ]))
  it('any other error has its own code', async () =>
    expect((await errorOf(() => readFileSync('/no/such/file'))).code).toBe('ENOENT'))
  it('data that is no JSON says so', async () =>
    expect((await errorOf(() => exitError('x', { data: 1n }))).data).toContain('not JSON'))
})
