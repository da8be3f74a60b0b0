import * as P from 'argweave'
import { eachCase } from '../support/cases'
import { errorsOf, exitOf, int, operands, orNull, text, textOf } from '../support/run'

describe('advice', () => {
  const log = P.tuple(P.flag('--oneline'), P.flag('--amend'), orNull(text('-p', { secret: true })))
  eachCase([P.variable('TOKEN', P.string(), { secret: true }), text('--token', { secret: true })])(
    'is the usual one beside a secret',
    (secret) => {
      const git = P.tuple(orNull(secret), P.command('commit', log))
      for (const word of ['-oneline', '-onelin'])
        expect(textOf(git, `commit ${word}`)).toMatch(
          RegExp(`commit ${word}\n.*did you mean --oneline\\?`),
        )
      expect(textOf(git, '--amend commit')).toContain('program --amend commit\n')
      expect(textOf(git, '-oneline commit')).toContain('program -oneline commit\n')
    },
  )
  it('masks nothing for a secret that cannot be typed', () =>
    expect(
      textOf(P.tuple(orNull(P.variable('T', P.string(), { secret: true })), operands), '--what x'),
    ).toContain('--what x\n'))

  it.each([
    ['--verbose', '--no-verbose'],
    ['--no-cache', '--cache'],
    ['--recursive', '--norecursive'],
    ['--install', '--uninstall'],
    ['--include-files', '--exclude-files'],
    ['--enable-colours', '--disable-colours'],
    ['--max-depth', '--min-depth'],
  ])('never suggests %s for %s', (name, typed) =>
    expect(textOf(P.flag(name), typed)).not.toContain('did you mean'),
  )
  it('never suggests the opposite command or choice', () => {
    expect(textOf(P.command('install', P.of(1)), 'uninstall')).not.toContain('did you mean')
    expect(textOf(P.option('-m', P.choice(['locked'])), '-m unlocked')).not.toContain(
      'did you mean',
    )
  })

  const commands = P.program(
    { name: 'x' },
    P.oneOf(...['add', 'push', 'pull'].map((name) => P.command(name, P.flag('-v')))),
  )
  it('names every command that has a stray option, unless one of them follows', () => {
    expect(textOf(commands, '-v')).toContain("it belongs to 'x add', 'x push' or 'x pull'")
    expect(errorsOf(commands, '-v pull')).toMatchObject([{ command: ['pull'] }])
  })
  it.each([
    ['ad', 'add'],
    ['hlep', 'help'],
    ['pusl', 'push or pull'],
  ])('suggests for %s: %s', (word, meant) =>
    expect(textOf(commands, word)).toContain(`did you mean ${meant}?`),
  )
})

it("format: 'json' gives each error as data, with secrets masked and controls escaped", () => {
  const exit = exitOf(P.tuple(int('--pin', { secret: true }), P.flag('--verbose'), text('-o')), [
    '--verbsoe',
    '--pin=hunter2',
    '-\x9b',
  ])
  const { text: line, stream, code } = P.render(exit, { format: 'json', color: true })
  expect([stream, code]).toEqual(['stderr', 2])
  expect(line).toMatch(/^[ -~]*\n$/)
  expect(JSON.parse(line).errors).toEqual([
    {
      _tag: 'UnknownOption',
      message: 'unknown option --verbsoe',
      advice: 'did you mean --verbose?',
      origin: exit.errors[0].origin,
    },
    {
      _tag: 'InvalidValue',
      message: '--pin needs a whole number, not "***"',
      advice: null,
      origin: expect.objectContaining({ word: '--pin=***' }),
    },
    expect.objectContaining({ _tag: 'UnknownOption' }),
    { _tag: 'Missing', message: 'missing -o', advice: null, origin: null },
  ])
})

describe('a secret stays masked when the line is read again as it was probably meant', () => {
  const secret = { secret: true }
  it.each([
    [
      'if its name is taken for a typo of another',
      P.tuple(
        P.option('--pass1', P.string()),
        P.command('go', P.option('--pass2', P.string(), secret)),
      ),
      '--pass2=hunter2 go',
      '--pass2=*** go',
    ],
    [
      'if it lacks a value, and a typo before it takes it as one',
      P.tuple(
        P.option('--name', P.string()),
        P.orUndefined(P.optionList('--keys', P.string(), { ...secret, min: 2 })),
      ),
      '--nmae --keys=hunter2',
      '--nmae --keys=***',
    ],
  ])('%s', (_, parser, line, shown) => {
    const { left } = P.run(parser, line.split(' '))
    expect(left.words.join(' ')).toBe(shown)
    expect(JSON.stringify(left)).not.toContain('hunter2')
  })
})

it('an option that lacks its prefix is told of each, and not of another command', () => {
  const url = text('--url')
  const copy = P.tuple(
    P.namespace('source-')(url),
    P.namespace('target-')(url),
    P.flag('--dry-run'),
  )
  const parser = P.oneOf(P.command('copy', copy), P.command('dump', url))
  expect(textOf(parser, 'copy --url a')).toContain('did you mean --source-url or --target-url?')
  expect(textOf(parser, 'copy --run')).not.toContain('--dry-run?')
})
