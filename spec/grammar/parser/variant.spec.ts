import * as E from 'fp-ts/lib/Either.js'
import * as P from 'argweave'
import { unparse } from 'argweave/inspect'
import { exitOf, int, operand, tagsOf, textOf, valueOf } from '../../support/run'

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
