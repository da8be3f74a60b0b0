// Help and errors, for grammars that are put together from groups and nested commands.
import * as P from 'argweave'
import { check } from 'argweave/inspect'
import { markdown } from 'argweave/manual'
import { nextQuestion } from '../../lib/effects/prompt/question'
import { errorsOf, operand, text, textOf } from '../support/run'

const command = (name, body = P.Do, info?) => P.command(name, body, info)

describe('commands, of which only some need an option', () => {
  const token = text('--token', { env: 'TOKEN' })
  const task = P.oneOf(command('push'), command('pull'))
  const parser = P.program(
    { name: 'app' },
    P.variant({ login: command('login'), work: P.struct({ token, task }) }),
  )

  it.each([[{}], [{ TOKEN: 'x' }]])('lack only a command while none is typed, with %j', (env) => {
    const [error, ...others] = errorsOf(parser, '', { env })
    expect([error.names.toSorted(), others]).toEqual([['login', 'pull', 'push'], []])
    expect(P.render(P.run(parser, [], { env }).left).text).toContain('error: missing command: ')
    const { choices } = nextQuestion({ parser, argv: [], settings: { env } })
    expect(choices.map(({ label }) => label)).toEqual(error.names)
  })
  it('show that option on the usage line of the commands that need it', () =>
    expect(
      ['--help', 'push --help', 'login --help'].map((line) => textOf(parser, line).split('\n')[0]),
    ).toEqual([
      'Usage: app [OPTIONS] COMMAND',
      'Usage: app --token TEXT push [OPTIONS]',
      'Usage: app login [OPTIONS]',
    ]))
  it('lack what is left, once a word has chosen the branch', () =>
    expect(
      ['push', '--token x'].map((line) => errorsOf(parser, line).map(({ names }) => names)),
    ).toEqual([[['--token']], [['push', 'pull']]]))
  it('lack an argument first, where that comes before the command', () =>
    expect(errorsOf(P.oneOf(command('login'), P.tuple(operand(), task)), '')).toMatchObject([
      { names: ['login', 'A'] },
    ]))
})

it('a global option keeps its heading in the help of a command', () => {
  const parser = P.program(
    {},
    P.tuple(P.group('Connection')(text('--host')), P.flag('-v'), command('up', P.flag('--all'))),
  )
  expect(textOf(parser, 'up --help')).toMatch(
    /Options:\n +--all\n\nConnection:\n +--host.*\n\nGlobal options:\n +-v\n/,
  )
})

describe('a command that is typed without those above it', () => {
  const suggested = (parser, line) => errorsOf(parser, line)[0].suggestions
  const reset = command('reset', () => P.Do)
  const beside = (...others) => P.oneOf(command('up'), ...others)

  it('is suggested with them', () => {
    expect(textOf(beside(command('db', reset)), 'reset')).toContain('did you mean db reset?')
    const deep = command('a', beside(command('b', command('c', reset))))
    expect(suggested(deep, 'a reset')).toEqual(['b c reset'])
  })
  it.each([
    ['is hidden', command('db', command('reset', P.Do, { hidden: true }))],
    ['is in a hidden command', command('db', reset, { hidden: true })],
    ['follows an argument', command('db', P.tuple(operand(), reset))],
    ['is in a command that does', command('db', P.tuple(operand(), command('c', reset)))],
  ])('is not suggested if it %s', (_, other) =>
    expect(suggested(beside(other), 'reset')).toBeUndefined(),
  )
})

describe('names that withSources derives', () => {
  const parser = P.program(
    { name: 'app' },
    P.withSources({ env: 'APP_', config: true })(P.tuple(text('--url', { env: 'URL' }))),
  )
  it('are left out by -h, which says where they are', () => {
    expect(textOf(parser, '-h')).toMatch(/\[env: URL\] \[required\][^]*'app --help'/)
    for (const page of [
      textOf(parser, '--help'),
      P.helpText(parser),
      markdown(parser).replaceAll('\\', ''),
    ])
      expect(page).toContain('[env: URL, APP_URL] [config: url]')
  })
  it('are no clash where commands share the option, but are where options only look alike', () => {
    const sourced = P.withSources({ env: 'APP_', config: true })
    const inTwo = (a, b) =>
      check(P.oneOf(command('a', a), command('b', b))).map(({ message }) => message)
    const stream = sourced(P.flag('--stream'))
    expect(inTwo(stream, stream)).toEqual([])
    expect(inTwo(stream, sourced(text('--stream')))).toEqual([
      'a --stream and b --stream derive the same variable, APP_STREAM',
      'a --stream and b --stream derive the same key, stream',
    ])
  })
})

describe('an optionMap that is given its key as a word', () => {
  const map = (options?) => P.tuple(P.optionMap('--var', P.string(), options), P.many(operand()))
  it.each([
    ['--var a=b', '--var.a=b'],
    ['--var=a=b', '--var.a=b'],
    ['--var a', '--var.KEY=VALUE'],
    ['--var', '--var.KEY=VALUE'],
  ])('says how to write %s', (line, written) =>
    expect(textOf(map(), line)).toContain(`^ write ${written}\n`),
  )
  it.each(['--var a=hunter2', '--var=a=hunter2'])('quotes no secret in %s', (line) =>
    expect(textOf(map({ secret: true }), line)).not.toContain('hunter2'),
  )
})
