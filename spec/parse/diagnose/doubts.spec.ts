// Lines that the rules accept or refuse, but that were probably meant otherwise.
import * as P from 'argweave'
import { capture, memoryFiles } from 'argweave/harness'
import { explain } from 'argweave/inspect'
import { main } from 'argweave/node'
import {
  errorsOf,
  int,
  operand,
  operands,
  tagsOf,
  text,
  textOf,
  valueOf,
  words,
} from '../../support/run'

const warnings = (parser, line) =>
  explain(parser, words(line)).warnings.map(({ message }) => message)
const firstLines = (...args) => textOf(...args).split('\n\nUsage')[0]

describe('a name that is taken as a value', () => {
  const parser = P.tuple(text('--ref'), P.flag('-n'), P.flag('-v'), P.flag('-1'), P.flag('/s'))
  it.each(['-n', '-nv', '/s'])('is warned of, and kept: %s', (word) => {
    expect(valueOf(parser, `--ref ${word}`)[0]).toBe(word)
    expect(warnings(parser, `--ref ${word}`)).toEqual([
      expect.stringContaining(`write --ref=${word}`),
    ])
    expect(warnings(parser, `--ref=${word}`)).toEqual([])
  })
  it('is warned of once, however often it is typed', () =>
    expect(warnings(parser, '--ref -n --ref -n')).toHaveLength(1))
  it.each(['-1', '-x', '-', '/usr', 'n'])('is not %s', (word) =>
    expect(warnings(parser, `--ref ${word}`)).toEqual([]),
  )
})

describe('a yes or a no after a flag', () => {
  const force = P.flag('--force')
  it('stays an operand, with a warning that shows both readings', () => {
    expect(valueOf(P.tuple(force, operands), '--force false db')).toEqual([true, ['false', 'db']])
    expect(warnings(P.tuple(force, operands), '--force false db')).toEqual([
      'false is taken as an argument, not as the value of --force; if that is meant, put it before --force or after --; otherwise leave out "--force false"',
    ])
  })
  it.each(['false --force db', '--force -- false db', '--force db false'])(
    'gets none in %s',
    (line) => expect(warnings(P.tuple(force, operands), line)).toEqual([]),
  )
  it('gets none where an argument is a boolean', () =>
    expect(warnings(P.tuple(force, P.argument('ON', P.boolean())), '--force false')).toEqual([]))
  it('is the surplus word when there is no room', () => {
    const parser = P.tuple(P.flag('--force', { negatable: true }), operand())
    expect(errorsOf(parser, '--force false db')).toMatchObject([
      { _tag: 'UnexpectedArgument', origin: { word: 'false' }, hint: 'write --force=false' },
    ])
  })
  it('is like a choice after an optional value', () =>
    expect(
      warnings(
        P.tuple(P.option('--color', P.choice(['auto']), { bare: 'on' }), operands),
        '--color auto',
      ),
    ).toEqual([expect.stringContaining('write --color=auto')]))
})

describe('a greedy flag beside arguments', () => {
  const write = P.flag('--write', { negatable: true, greedy: 'ifValid' })
  it.each(['f', '1', 'on'])('warns when it takes %s', (word) =>
    expect(warnings(P.tuple(write, operands), `--write ${word}`)).toEqual([
      expect.stringContaining(`write --write=${word}; for an argument, write --write=true ${word}`),
    ]),
  )
  it.each(['--write true', '--write no', '--write=f', '--write=true f'])(
    'is silent on %s',
    (line) => expect(warnings(P.tuple(write, operands), line)).toEqual([]),
  )
  it('is silent where nothing else could take the word', () =>
    expect(warnings(write, '--write 1')).toEqual([]))
})

describe('a sentence that starts with a dash', () => {
  const parser = P.program({}, P.tuple(P.optional(text('-m')), P.optional(text('-e')), operand()))
  it.each(['- fix it', '-hello there', '--fix it'])('is one error that shows --: %s', (word) => {
    expect(tagsOf(parser, [word])).toEqual(['UnknownOption'])
    expect(textOf(parser, [word])).toContain('put -- before it')
  })
  it('is a value after its letter', () =>
    expect(valueOf(parser, ['-mfix it', 'a'])[0].value).toBe('fix it'))
})

it('a needless -- is named though an operand comes first', () =>
  expect(
    firstLines(
      P.command('build', P.tuple(P.flag('--watch'), P.optional(operand()))),
      'build -- src --watch',
    ),
  ).toMatch(/^error: unexpected argument "--watch"[^]*drop the -- before it$/))

describe.each(['--', '/', '+'])('branches that each have their own choice for %smode', (sign) => {
  const mode = (word) => P.option(`${sign}mode`, P.choice([word]))
  const parser = P.oneOf(P.tuple(mode('a'), P.flag('--fast')), P.tuple(mode('b'), int('--percent')))
  it('say what the chosen branch lacks', () =>
    expect(firstLines(parser, `${sign}mode b`)).toBe('error: missing --percent'))
  it('say which choice an option goes with', () =>
    expect(firstLines(parser, `${sign}mode a --percent 5`)).toContain(
      `error: --percent goes only with ${sign}mode b`,
    ))
})

it('a command with stop gives its required arguments their words', () => {
  const run = (first) => P.command('run', P.tuple(first, P.rest('ARG')), { stop: true })
  expect(valueOf(run(operand('CMD')), 'run ls -l')).toEqual(['ls', ['-l']])
  expect(valueOf(run(operand('CMD', { env: 'C' })), 'run ls', { env: { C: 'sh' } })).toEqual([
    'sh',
    ['ls'],
  ])
})

it('the --header that --no-header implies is abbreviated only where no other name fits', () => {
  const parser = P.tuple(P.flag('--no-header', { negatable: true }), P.flag('--heading'))
  expect(
    ['--head', '--heade'].map((word) =>
      valueOf(parser, `--no-header ${word}`, { abbreviations: true }),
    ),
  ).toEqual([
    [true, true],
    [false, false],
  ])
})

it('a flag called --no-header is turned off by --header', () => {
  const parser = P.withSources({ env: 'A_', negatable: true })(P.flag('--no-header'))
  expect(
    ['--header', '--no-no-header', '--no-header'].map((line) =>
      valueOf(parser, line, { env: { A_NO_HEADER: '1' } }),
    ),
  ).toEqual([false, false, true])
  expect(P.helpText(parser)).toMatch(/ --\[no-\]header {2}\[/)
})

describe("under warnings: 'error'", () => {
  const parser = P.tuple(
    P.orUndefined(text('--ref', { config: 'reference' })),
    P.flag('--dry-run'),
    P.flag('--old', { deprecated: true }),
    P.configFile('-c'),
  )
  const files = memoryFiles({ rc: '{ "refrence": 1 }' })
  const running = (line) =>
    capture(() =>
      main(parser, () => console.log('ran'), { argv: words(line), warnings: 'error', files }),
    )
  it.each([
    ['--ref --dry-run', 'error: --dry-run is taken as the value'],
    ['-c rc', 'error: rc:1: unknown key refrence'],
  ])('%s is refused', async (line, message) =>
    expect(await running(line)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    }),
  )
  it('a deprecation stays a warning', async () =>
    expect(await running('--ref=--dry-run --old')).toEqual({
      status: 0,
      stdout: 'ran\n',
      stderr: 'warning: --old is deprecated\n',
    }))
})
