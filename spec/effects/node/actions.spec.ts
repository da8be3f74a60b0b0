// Handlers beside their commands, and the ways in which they end.
import * as TE from 'fp-ts/lib/TaskEither.js'
import * as P from 'argweave'
import { capture } from 'argweave/harness'
import { exitError, main, mainTask, usageError } from 'argweave/node'
import { eachCase } from '../../support/cases'
import { operand, text, valueOf } from '../../support/run'

const fail = (error) => () => {
  throw error
}
const running = (handler, settings = {}, parser = P.of(1)) =>
  capture(() => main(parser, handler, { argv: [], name: 'app', ...settings }))

it('an action runs only when it is called, with the value and the context', () => {
  const handler = jest.fn((title, { store }) => `${title} in ${store}`)
  const act = valueOf(P.pipe(P.command('add', operand()), P.action(handler)), 'add milk')
  expect(handler).not.toHaveBeenCalled()
  expect(act({ store: 'a' })).toBe('milk in a')
})

describe('exitError', () => {
  eachCase([
    [exitError('no'), 1, 'error: no\n'],
    [
      exitError('no', { status: 3, hint: 'try later', cause: new Error('busy') }),
      3,
      'error: no\n  caused by: busy\n  try later\n',
    ],
    [exitError('', { status: 7 }), 7, ''],
    [exitError('', { status: 0 }), 0, ''],
    [exitError('no', { status: 256 }), 1, 'error: no\n'],
    [Object.assign(new Error('no'), { exitCode: 9 }), 1, 'error: no\n'],
  ])('sets the status, thrown or as a Left', async (error, status, stderr) => {
    expect(await running(fail(error))).toEqual({ status, stderr, stdout: '' })
    expect(
      await capture(() => mainTask(P.of(1), () => TE.left(error), { argv: [] })),
    ).toMatchObject({ status, stderr })
  })
  it('is JSON where that is asked for, and shows no secret', async () => {
    const error = exitError('bad hunter2', { hint: 'not hunter2' })
    const { stderr } = await running(
      fail(error),
      { format: 'json', argv: ['-phunter2'] },
      text('-p', { secret: true }),
    )
    expect(JSON.parse(stderr).errors).toMatchObject([{ message: 'bad ***', advice: 'not ***' }])
  })
})

describe.each([
  ['map', (error) => P.map(fail(error))(operand())],
  ['refine', (error) => P.refine(fail(error))(operand())],
  ['decode', (error) => P.argument('A', P.value({ metavar: 'A', decode: fail(error) }))],
  ['lazy command', (error) => P.command('go', fail(error))],
])('a throw in a %s', (_, make) => {
  const outcome = (error, format?) => running(() => {}, { argv: ['go'], format }, make(error))
  it("is reported as a handler's is", async () => {
    expect(await outcome(new Error('mine'))).toMatchObject({ status: 1, stderr: 'error: mine\n' })
    expect(JSON.parse((await outcome(new Error('mine'), 'json')).stderr).errors).toMatchObject([
      { message: 'mine' },
    ])
    expect(await outcome(usageError('mine'))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Usage: app'),
    })
  })
})

it('a throw in a map shows no secret', async () => {
  const parser = P.map((word) => fail(new Error(`bad ${word}`))())(text('-p', { secret: true }))
  expect((await running(() => {}, { argv: ['-phunter2'] }, parser)).stderr).toBe('error: bad ***\n')
})
