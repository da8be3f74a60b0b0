// Where a search ends, and files that cannot be reached or would keep the program waiting.
import * as P from 'argweave'
import { completion } from 'argweave/completion'
import { memoryFiles } from 'argweave/harness'
import { through } from '../support/main'
import { text, valueOf } from '../support/run'

const url = P.orUndefined(text('--url', { env: 'URL', config: 'url' }))

it.each([
  ['/home/ann', { '/home/ann/rc': '{"url":"a"}' }, 'a'],
  ['/home/ann/', { '/home/rc': '{"url":"a"}' }, undefined],
  ['~', { '/home/rc': '{"url":"a"}' }, undefined],
  ['/elsewhere', { '/home/rc': '{"url":"a"}', '/elsewhere/': '' }, 'a'],
])('stopAt %s ends a search with that folder', (folder, contents, expected) => {
  const config = P.configFile('-c', { defaults: ['rc'], search: true, stopAt: ['.git', folder] })
  const files = memoryFiles({ '/home/ann/a/b/': '', ...contents })
  expect(
    valueOf(P.tuple(url, config), '', { cwd: '/home/ann/a/b', home: '/home/ann', files })[0],
  ).toBe(expected)
})

describe.each([
  ['a default file', { defaults: ['rc'] }, {}],
  ['a layer', { layers: ['rc'] }, {}],
  ['a .env file', {}, { envFiles: ['.env'] }],
])('%s', (_, options, settings) => {
  const parser = P.program(
    { version: '1' },
    P.tuple(url, P.configFile('-c', options), P.oneOf(completion(), P.Do)),
  )
  const seenAs = (found, read) => ({ ...settings, files: { stat: () => found, read } })
  const denied = (reason) => [
    { kind: 'other', readable: false, writable: false, denied: reason },
    () => P.left(reason),
  ]

  it('is skipped in a folder that may not be entered', async () =>
    expect(await through(parser, '', seenAs(...denied('access is denied')))).toMatchObject({
      status: 0,
      stderr: '',
    }))
  it.each([
    [
      'exists, and cannot be read',
      [{ kind: 'file', readable: false }, () => P.left('access is denied')],
    ],
    ['needs a permission of the runtime', denied('access is denied without --allow-read')],
  ])('is an error if it %s', async (_, file) =>
    expect((await through(parser, '', seenAs(...file))).stderr).toMatch(
      /^error: .*access is denied/,
    ),
  )
  it('that is a pipe is read for a run, and not for help, the version or a Tab', async () => {
    const read = jest.fn(() => P.right(new Uint8Array()))
    const pipe = {
      ...seenAs({ kind: 'other', readable: true }, read),
      fromLine: ({ get }) => (get(url), {}),
    }
    for (const line of ['--help', '--version', 'completion bash'])
      expect((await through(parser, line, pipe)).stdout).not.toBe('')
    expect(read).not.toHaveBeenCalled()
    await through(parser, '', pipe)
    expect(read).toHaveBeenCalledTimes(1)
  })
})
