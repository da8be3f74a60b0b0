import * as E from 'fp-ts/lib/Either.js'
import * as P from 'argweave'
import { check, unparse } from 'argweave/inspect'
import { errorsOf, exitOf, int, operand, tagsOf, text, textOf, valueOf } from '../../support/run'

describe('the key default', () => {
  const parser = P.tuple(
    int('-n', { default: 3, env: 'N' }),
    P.flag('--color', { default: true, negatable: true }),
    operand('A', { default: 'a', defaultText: 'the first' }),
  )
  it('works as withDefault does', () => {
    expect(valueOf(parser, '')).toEqual([3, true, 'a'])
    expect(valueOf(parser, '--no-color b', { env: { N: '0' } })).toEqual([0, false, 'b'])
    expect(tagsOf(parser, '-nx')).toEqual(['InvalidValue'])
    expect(P.helpText(parser)).toMatch(
      /\[default: the first\][^]*\[default: 3\][^]*\[default: true\]/,
    )
  })
  it('has ~ and cwd applied to a path, which help shows as written', () => {
    const paths = P.tuple(
      P.option('-a', P.path({ exists: true }), { default: '~/a' }),
      P.option('-b', P.list(P.path()), { default: ['b', '-'] }),
    )
    const settings = { home: '/h', cwd: '/w' }
    expect(valueOf(paths, '', settings)).toEqual(['/h/a', ['/w/b', '-']])
    expect(unparse(paths, ['/h/a', ['/w/b', '-']], settings)).toEqual(E.right([]))
    expect(P.helpText(paths)).toContain('[default: ~/a]')
  })
})

it('orUndefined gives the value or undefined, but never hides a bad one', () => {
  const n = P.orUndefined(int('-n'))
  expect([valueOf(n, ''), valueOf(n, '-n0'), tagsOf(n, '-nx')]).toEqual([
    undefined,
    0,
    ['InvalidValue'],
  ])
})

describe('variant and match', () => {
  const remote = P.variant({ add: P.command('add', operand()), rm: P.command('rm', operand()) })
  const git = P.variant({ remote: P.command('remote', remote), log: P.command('log', int('-n')) })
  it('tag the branch, and call its handler', () => {
    const value = valueOf(git, 'remote rm x')
    expect(value).toEqual({ _tag: 'remote', value: { _tag: 'rm', value: 'x' } })
    expect(
      P.match({
        log: String,
        remote: P.match({ add: () => 'added', rm: (name) => `removed ${name}` }),
      })(value),
    ).toBe('removed x')
  })
  it('are gone through by unparse', () => {
    expect(unparse(git, valueOf(git, 'remote rm x'))).toEqual(E.right(['remote', 'rm', 'x']))
    expect(unparse(git, { _tag: 'log', value: 'x' }).left.path).toBe('value.value')
  })

  it.each([
    ['', 'remote'],
    ['remote', 'rm'],
  ])('show help and then the error where %j needs a command', (line, listed) => {
    const { text, stream, code } = P.render(exitOf(git, line))
    expect(text).toMatch(
      RegExp(`^Usage: [^]*Commands:[^]*  ${listed}\n[^]*\nerror: missing command: .*\n$`),
    )
    expect([stream, code, tagsOf(git, line)]).toEqual(['stderr', 2, ['Missing']])
  })
  it('show only the error once a word is given', () =>
    expect(textOf(P.tuple(P.flag('-v'), git), '-v')).toMatch(/^error: missing command/))
})

describe('a mistake that only plain JavaScript can make', () => {
  it.each([
    [P.option('-n', P.integer), "option('-n', integer())"],
    [P.option('-n'), "option('-n', integer())"],
    [P.option('-n', P.list(P.integer)), "option('-n', integer())"],
    [P.option('-n', P.integer(), 5), '{ default: 1 }'],
    [P.optionTuple('-n', P.integer()), "option('-n', integer())"],
    [P.argument(P.string()), "argument('FILE', path())"],
    [P.flag('-p, --port'), "write ['-p', '--port']"],
    [text('--port <n>'), "write '--port'"],
    [P.flag('verbose'), "write '--verbose'"],
    [P.flag(), "flag('-v')"],
    [P.struct({ n: P.integer() }), 'a value stands where a parser should'],
    [P.struct({ v: P.flag }), 'call it'],
    [P.struct(P.flag('-v')), 'struct takes a record'],
    [P.withDefault(1, int('-n')), 'withDefault(1)(parser)'],
    [P.oneOf([text('-a'), text('-b')]), 'oneOf(a, b)'],
    [P.program(text('-a')), "program({ name: 'app' }, parser)"],
    [P.command('go'), 'undefined stands where a parser should'],
    [P.command('go', () => ({ v: P.flag('-v') })), 'struct({'],
    [undefined, 'undefined stands where a parser should'],
  ])('is an InvalidGrammar that shows the right form (%#)', (parser, form) => {
    const expected = [{ _tag: 'InvalidGrammar', message: expect.stringContaining(form) }]
    expect(errorsOf(parser, 'go')).toMatchObject(expected)
    expect(check(parser)).toMatchObject(expected)
    expect(textOf(parser, 'go')).toContain(form)
  })
})
