// A line that was probably meant otherwise names its cause, whether it is accepted or refused.
import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { completion } from 'argweave/completion'
import { through } from '../../support/main'
import { operand, operands, tagsOf, text, textOf } from '../../support/run'

const strictly = { warnings: 'error' }

describe('-- as a value', () => {
  const parser = P.tuple(text('--ref'), operands)
  it('is kept, with the warning that an option there gets', async () => {
    expect(await through(parser, '--ref -- a.txt')).toMatchObject({
      value: ['--', ['a.txt']],
      stderr: expect.stringContaining(
        '-- is taken as the value of --ref; if that is meant, write --ref=--',
      ),
    })
    expect((await through(parser, '--ref -- a.txt', strictly)).status).toBe(2)
  })
  it.each(['--ref=-- a.txt', '--ref a -- b'])('gets none in %s', async (line) =>
    expect(await through(parser, line)).toMatchObject({ status: 0, stderr: '' }),
  )
})

describe('a refused line', () => {
  const greedy = P.flag('--stream', { negatable: true, greedy: 'ifValid' })
  it.each([
    [
      P.tuple(text('--out'), text('--fmt')),
      '--out --fmt json',
      '--fmt is taken as the value of --out',
    ],
    [P.tuple(greedy, operand()), '--stream t', 't is taken as the value of --stream'],
  ])('shows the warning that names its cause (%#)', async (parser, line, cause) => {
    expect((await through(parser, line)).stderr).toMatch(RegExp(`^warning: ${cause}[^]*error: `))
    const { errors, warnings } = JSON.parse(
      (await through(parser, line, { format: 'json' })).stderr,
    )
    expect([errors.length > 0, warnings[0].message]).toEqual([true, expect.stringContaining(cause)])
  })
  it('does not say the same as a warning and as an error', async () =>
    expect((await through(P.flag('--force'), '--force false')).stderr).toMatch(/^error: /))
})

describe.each([
  ['built', (body) => body],
  ['lazy', (body) => () => body],
])('beside a command that is %s', (_, lazily) => {
  const update = P.command('update', lazily(P.flag('--all')))
  const parser = P.program({}, P.oneOf(update, P.command('run', P.Do), completion(), operands))
  const files = memoryFiles({ updates: '' })
  it.each(['udpate', 'rnu a'])('%s runs the default command, with a notice', async (line) =>
    expect(await through(parser, line, { files, ...strictly })).toMatchObject({
      value: line.split(' '),
      stderr: expect.stringMatching(
        /^warning: \w+ is taken as an argument.*put -- before it\n {2}did you mean \w+\?\n$/,
      ),
    }),
  )
  it.each([
    '-- udpate',
    'updates',
    './update',
    'update.js',
    'a udpate',
    'fun',
    'upgrade',
    'held',
    'completions',
  ])('%s gets none', async (line) =>
    expect(await through(parser, line, { files })).toMatchObject({ status: 0, stderr: '' }),
  )
  it("an option of that command makes it an error, and another's does not", async () => {
    expect((await through(parser, 'udpate --all')).stderr).toMatch(
      /^error: unknown command "udpate"[^]*did you mean update\?/,
    )
    expect(tagsOf(parser, 'udpate --what')).toEqual(['UnknownOption'])
  })
  it.each([[['--issue', 'a b']], [['--issue=a']], [['--issue', 'a', 'plan']]])(
    '%j is one error',
    (argv) => {
      const commands = P.oneOf(update, P.command('plan', lazily(text('--issue'))))
      expect(tagsOf(commands, argv)).toEqual(['UnknownOption'])
      expect(textOf(commands, argv)).toContain("it belongs to 'program plan'")
    },
  )
})

it.each(['-v false f', '-rl yes .'])(
  'a yes or a no after a short flag is an operand: %s',
  async (line) => {
    const parser = P.tuple(P.flag(['-v', '--invert']), P.flag('-r'), P.flag('-l'), operands)
    expect(await through(parser, line)).toMatchObject({ status: 0, stderr: '' })
    expect((await through(parser, '--invert false f')).stderr).toContain('warning')
  },
)

it.each([
  [text('--url', { config: 'url' }), 'missing --url\n  or set the config key url\n'],
  [
    text('--url', { config: 'url', env: 'URL' }),
    'or set the variable URL, or the config key url\n',
  ],
  [P.setting('url', P.string()), 'missing url\n\n'],
])('what is missing names its key (%#)', (parser, said) =>
  expect(textOf(parser, '')).toContain(said),
)
