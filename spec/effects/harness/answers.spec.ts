import * as P from 'argweave'
import { answers, capture } from 'argweave/harness'
import { main } from 'argweave/node'
import { int, operand, text, words } from '../../support/run'

jest.mock('@clack/prompts', () => {
  throw new Error('answers needs no library')
})

const print = (value) => console.log(JSON.stringify(value))
const ask = (parser, list, line = '', settings = {}) =>
  capture(() =>
    main(parser, print, {
      name: 'app',
      argv: words(line),
      env: {},
      prompt: answers(list),
      ...settings,
    }),
  )
const lines = (...all) => all.map((line) => `${line}\n`).join('')

const size = P.choice(['s', 'm', 'l'])
const push = P.tuple(
  P.option('--to', P.choice(['test', 'live'])),
  P.some(P.option('--size', size)),
  int('-n', { help: 'How many' }),
)
const ship = P.oneOf(P.command('status', P.of(0)), P.command('push', push))

describe('answers', () => {
  it('writes each question on a line, and gives it the next answer', async () =>
    expect(await ask(ship, ['push', 'live', ['s', 'l'], '3'])).toEqual({
      status: 0,
      stdout: '["live",["s","l"],3]\n',
      stderr: lines(
        'Which command? [status, push]',
        '--to [test, live]',
        '--size [s, m, l]',
        'How many (-n)',
        'Next time, run: app push --to=live --size=s --size=l -n=3',
      ),
    }))

  it('works under CI', async () => {
    const env = jest.replaceProperty(process, 'env', { ...process.env, CI: 'true', TERM: 'dumb' })
    expect((await ask(int('-n'), ['1']).finally(() => env.restore())).stdout).toBe('1\n')
  })

  it.each([
    [int('-n'), 'x', '1', '-n', '-n needs a whole number, not "x"'],
    [int('-n'), ['1'], '1', '-n', '-n needs a whole number'],
    [text('-o'), '', 'a', '-o', '-o needs a value'],
    [P.option('-s', size), 'xl', 's', '-s [s, m, l]', '-s needs s, m or l, not "xl"'],
    [P.option('-s', size), ['s', 'm'], 's', '-s [s, m, l]', '-s needs s, m or l, not "s, m"'],
    [P.some(P.option('-s', size)), [], 's', '-s [s, m, l]', '-s needs s, m or l, not ""'],
    [
      ship,
      'pull',
      'status',
      'Which command? [status, push]',
      'the command line needs status or push, not "pull"',
    ],
  ])(
    'reports a refused answer, and asks again (%#)',
    async (parser, wrong, right, question, why) => {
      const { status, stderr } = await ask(parser, [wrong, right])
      expect([status, ...stderr.split('\n').slice(0, 3)]).toEqual([
        0,
        question,
        `error: ${why}`,
        question,
      ])
    },
  )

  it('asks again for the value of what was chosen in a menu', async () =>
    expect((await ask(P.oneOf(int('-n'), text('-o')), ['-n', 'x', '2'])).stdout).toBe('2\n'))

  it('ends with 130 when the answers run out', async () =>
    expect(await ask(ship, ['push'])).toEqual({
      status: 130,
      stdout: '',
      stderr: lines('Which command? [status, push]', '--to [test, live]'),
    }))

  it('asks nothing where the real prompt would not', async () => {
    const ended = [
      await ask(int('-n'), ['1'], '--what'),
      await ask(int('-n'), ['1'], '', { format: 'json' }),
      await ask(P.variable('A', P.string()), ['1']),
    ]
    expect(ended.map(({ status }) => status)).toEqual([2, 2, 2])
  })

  it('never shows the answer for a secret', async () => {
    const pin = int('--pin', { secret: true, complete: () => ['4711'] })
    const { stdout, stderr } = await ask(pin, ['hunter2', ['hunter2'], '4711'])
    expect([stdout, stderr.match(/error/g).length]).toEqual(['4711\n', 2])
    expect(stderr).not.toMatch(/hunter2|4711/)
  })

  it('keeps its place across load, and starts afresh for each run', async () => {
    const parser = P.command('get', P.tuple(text('--host', { config: 'host' }), operand()))
    const load = () => [{ name: 'store', data: { host: 'h' } }]
    const settings = { prompt: answers(['get', 'key']), argv: [], load }
    const run = async () => (await ask(parser, [], '', settings)).stdout
    expect([await run(), ...(await Promise.all([run(), run()]))]).toEqual(
      Array(3).fill('["h","key"]\n'),
    )
  })

  it('refuses a list of anything else', () => {
    for (const list of ['Ann', [1], [[['a']]], undefined])
      expect(() => answers(list as never)).toThrow('answers needs an array')
  })
})

describe('a question for an option with a completer', () => {
  const zone = text('--zone')
  const pods = (complete) => P.tuple(zone, operand('POD', { complete }))

  it('offers the candidates, for the line so far, and takes another value too', async () => {
    const parser = pods(async (_, { get }) => [`${get(zone)}-1`, { word: 'db' }])
    expect(await ask(parser, ['eu', 'other'])).toMatchObject({
      stdout: '["eu","other"]\n',
      stderr: expect.stringContaining('\nPOD [eu-1, db]\n'),
    })
  })

  it('quotes a candidate where the answer is several words', async () => {
    const parser = P.optionList('-t', P.string(), { complete: () => ['a b'] })
    expect(await ask(parser, ["'a b'"])).toMatchObject({
      stdout: '["a b"]\n',
      stderr: expect.stringContaining("-t ['a b']\n"),
    })
  })

  it.each([
    ['throws', () => JSON.parse('')],
    ['rejects', () => Promise.reject(new Error('offline'))],
    ['never answers', () => new Promise(() => {})],
  ])('is asked without them if that %s', async (_, complete) =>
    expect((await ask(pods(complete), ['a'], '--zone eu')).stderr).toMatch(/^POD\nNext time/),
  )
})
