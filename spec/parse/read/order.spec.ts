import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { check, explain, unparse } from 'argweave/inspect'
import { eachCase } from '../../support/cases'
import {
  errorsOf,
  int,
  operand,
  operands,
  orNull,
  range,
  tagsOf,
  text,
  textOf,
  valueOf,
  words,
} from '../../support/run'
import { itAtScale } from '../../support/scale'

const offered = (parser, line) => complete(parser, line.split(' ')).map(({ word }) => word)
const times = (count, ...unit) => range(count).flatMap(() => unit)

describe('a sequence', () => {
  const ffmpeg = P.many(
    P.sequence(P.tuple(orNull(int('-ss')), P.flag('-an')), P.oneOf(text('-i'), operand('OUT'))),
  )

  it('refuses a word out of order, with one error that says which goes first', () => {
    const parser = P.sequence(P.tuple(P.flag('-v'), P.flag('-q')), operand('FILE'), P.flag('-x'))
    expect(valueOf(parser, '-qv f -x')).toEqual([[true, true], 'f', true])
    expect(errorsOf(parser, 'f -v -q')).toMatchObject([
      { _tag: 'Conflict', name: '-v', other: 'FILE', goesBefore: true, origin: { index: 1 } },
    ])
    expect(textOf(parser, '-x f')).toMatch(/^error: FILE goes before -x\n(?![^]*error)/)
  })
  it('parts operands at an option between them', () =>
    expect(valueOf(P.sequence(operands, P.literal('to'), operands), 'a b to c')).toEqual([
      ['a', 'b'],
      'to',
      ['c'],
    ]))
  it('gives each round the options before it', () => {
    const line = '-ss 5 -i a -i b -an out'
    expect(valueOf(ffmpeg, line)).toEqual([
      [[5, false], 'a'],
      [[null, false], 'b'],
      [[null, true], 'out'],
    ])
    expect(valueOf(ffmpeg, unparse(ffmpeg, valueOf(ffmpeg, line)).right)).toEqual(
      valueOf(ffmpeg, line),
    )
    expect(errorsOf(ffmpeg, 'out -an')).toMatchObject([{ _tag: 'Missing', origin: { index: 1 } }])
    expect(P.helpText(ffmpeg)).toContain('[([OPTIONS] (-i TEXT | OUT))...]')
  })
  it('frees the names of the options before its commands', () => {
    const git = P.program(
      { name: 'git' },
      P.sequence(P.tuple(orNull(text('-C')), P.flag('--bare')), P.command('log', P.flag('-C'))),
    )
    expect(valueOf(git, '-C dir log -C')).toEqual([['dir', false], true])
    expect(textOf(git, 'log --bare')).toContain("it goes before 'log'")
    expect(textOf(git, 'log --help')).toMatch(
      /^Usage: git \[OPTIONS\] log \[OPTIONS\]\n(?![^]*--bare)/,
    )
    expect(offered(git, 'log --')).toEqual(['--help'])
  })
  it('offers no option that would come too late', () =>
    expect(offered(P.sequence(P.flag('--early'), operand(), P.flag('--late')), 'a --')).toEqual([
      '--late',
    ]))
  itAtScale('takes 100,000 rounds', () =>
    expect(valueOf(ffmpeg, times(1e5, '-an', 'out'))).toHaveLength(1e5),
  )
})

describe('a chain of commands', () => {
  const fast = P.flag('--fast')
  const gradle = P.tuple(
    P.flag('-q'),
    P.some(
      P.variant({
        clean: P.command('clean', P.of(0)),
        build: P.command('build', fast),
        test: P.command('test', () => P.tuple(fast, operand('SUITE'), operands)),
      }),
    ),
  )
  const tasks = (line) => valueOf(gradle, line)[1].map(({ _tag, value }) => [_tag, value])

  it('gives each command its own options, and all of them those of the parent', () => {
    expect(tasks('clean build --fast build -q test a')).toEqual([
      ['clean', 0],
      ['build', true],
      ['build', false],
      ['test', [false, 'a', []]],
    ])
    expect(valueOf(gradle, 'clean -q build')[0]).toBe(true)
    expect(tagsOf(gradle, 'build clean --fast')).toEqual(['UnknownOption'])
  })
  it('starts a round only once the command has its required operands', () =>
    expect(tasks('test clean b clean')).toEqual([
      ['test', [false, 'clean', ['b']]],
      ['clean', 0],
    ]))
  it('makes one error of a mistyped link', () =>
    expect(errorsOf(gradle, 'clean biuld --fast test a')).toMatchObject([
      { _tag: 'UnknownCommand', suggestions: ['build'] },
    ]))
  it('is known to completion, explain, unparse and check', () => {
    expect([offered(gradle, 'clean b'), offered(gradle, 'test c')]).toEqual([['build'], []])
    expect(explain(gradle, words('build --fast test a')).table).toContain('test SUITE')
    expect(unparse(gradle, valueOf(gradle, 'build --fast clean')).right).toEqual([
      'build',
      '--fast',
      'clean',
    ])
    expect(check(gradle)).toEqual([])
  })
  it("masks an earlier command's secret", () => {
    const chain = P.many(
      P.oneOf(P.command('login', text('-p', { secret: true })), P.command('go', int('-n'))),
    )
    expect(textOf(chain, 'login -p hunter2 go -n x')).not.toContain('hunter2')
  })
  itAtScale('takes 100,000 rounds', () =>
    expect(tasks(times(5e4, 'build', '--fast', '-q', 'test', 'a'))).toHaveLength(1e5),
  )
})

describe('optional arguments before a command', () => {
  const commands = P.oneOf(P.command('run', operands), P.command('stop', P.of(0)))
  it('can be given where the command is required', () => {
    const parser = P.tuple(operand('HOST'), orNull(operand('PORT')), commands)
    expect(['h run a', 'run 1 run stop'].map((line) => valueOf(parser, line))).toEqual([
      ['h', null, ['a']],
      ['run', '1', ['stop']],
    ])
    expect(errorsOf(parser, 'h 1 rnu')).toMatchObject([{ _tag: 'UnknownCommand', name: 'rnu' }])
    expect(check(parser)).toEqual([])
  })
  it('are reported by check where it is optional', () =>
    expect(check(P.tuple(orNull(operand()), orNull(commands)))).toMatchObject([
      { _tag: 'StarvedArgument', message: expect.stringContaining('optional') },
    ]))
})

it('check reports a stop whose place is not fixed', () =>
  expect(
    check(
      P.tuple(
        P.many(P.argument('VAR', P.keyValue(P.string()))),
        operand('PROGRAM', { stop: true }),
        P.rest('R'),
      ),
    ),
  ).toMatchObject([
    { _tag: 'StarvedArgument', message: expect.stringContaining('PROGRAM has no fixed place') },
  ]))

describe('a bad config value in a nested choice', () => {
  const [bad, half] = [int('-n', { config: 'n' }), P.tuple(text('-a', { env: 'A' }), text('-b'))]
  const settings = { env: { A: 'a' }, config: { n: 'x', c: 'c' } }
  eachCase([(p) => p, P.map(String), (p) => P.tuple(p, P.flag('-v'))])(
    'is the error of the flat choice',
    (wrap) =>
      expect(errorsOf(P.oneOf(wrap(P.oneOf(bad, half)), P.of(0)), '', settings)).toEqual(
        errorsOf(P.oneOf(bad, half, P.of(0)), '', settings),
      ),
  )
  it('does not beat a branch that the config serves as well', () =>
    expect(valueOf(P.oneOf(P.oneOf(bad, half), text('-c', { config: 'c' })), '', settings)).toBe(
      'c',
    ))
  it('leaves no trace in an error that is shown instead', () =>
    expect(errorsOf(P.oneOf(bad, half), '', settings)).toEqual([
      { _tag: 'Missing', names: ['-b'] },
    ]))
})
