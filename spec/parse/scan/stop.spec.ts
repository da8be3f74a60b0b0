// A command that hands on every word.
import fc from 'fast-check'
import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { breakingChanges, check, describe as described, unparse } from 'argweave/inspect'
import { validArgv } from 'argweave/testing'
import { textOf, valueOf, words } from '../../support/run'

const git = (stop = true, body = P.rest('ARG')) =>
  P.program({ name: 'git' }, P.tuple(P.flag('-v'), P.command('lfs', body, { stop })))

it.each(['', '--help', 'track -- -x', '-- -v', '@file help'])('gets %j as it was typed', (line) => {
  expect(valueOf(git(), `-v lfs ${line}`, { responseFiles: true })).toEqual([true, words(line)])
  expect(unparse(git(), [true, words(line)]).right).toEqual(words(`-v lfs ${line}`))
})

it('is known to the tools', () => {
  expect(textOf(git(), 'help lfs')).toContain('Usage: git lfs [ARG...]\n')
  expect(complete(git(), ['lfs', '-'])).toEqual([])
  expect([check(git()), check(git(true, P.flag('-x')))]).toMatchObject([
    [],
    [{ message: '-x can never be typed, because lfs has stop' }],
  ])
  expect(breakingChanges(described(git(false)), described(git()))).toMatchObject([
    { message: 'the command lfs now ends the options' },
  ])
  expect(
    fc.sample(validArgv(git()), 30).filter((argv) => valueOf(git(), argv)[1].length).length,
  ).toBeGreaterThan(5)
})
