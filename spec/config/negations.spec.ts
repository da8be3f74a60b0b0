// Keys and variables that turn a flag off.
import * as P from 'argweave'
import { breakingChanges, describe as described, unparse } from 'argweave/inspect'
import { outcome, told } from '../support/layers'
import { errorsOf, textOf, valueOf } from '../support/run'

describe('a negation in a namespace', () => {
  const tls = P.flag('--tls', { negatable: true, default: true })
  it.each([
    ['a.yaml', 'db: { no-tls: true }'],
    ['a.yaml', 'no-db: { tls: true }'],
    ['.env', 'APP_DB_NO_TLS=1'],
    ['.env', 'APP_NO_DB_TLS=1'],
  ])('is read from %s as %s', (name, source) => {
    const { result, warnings } = told(P.namespace('db.')(tls), { [name]: source })
    expect([result.right, warnings]).toEqual([false, []])
    expect(outcome(P.namespace('db.')(P.flag('--no-tls')), { [name]: source })).toBe(true)
  })
  it('needs no dot in the prefix', () =>
    expect(outcome(P.namespace('db-')(tls), { '.env': 'APP_DB_NO_TLS=1' })).toBe(false))
})

describe('negatable, of withSources', () => {
  const flags = P.tuple(P.flag(['-c', '--cache']), P.flag('--own', { env: false }))
  const parser = P.withSources({ env: 'APP_', negatable: true })(P.command('go', flags))
  const env = { APP_GO_CACHE: '1' }
  it('lets the line turn off each flag that has a source', () => {
    expect(
      ['go', 'go --no-cache', 'go --no-cache -c'].map((line) => valueOf(parser, line, { env })[0]),
    ).toEqual([true, false, true])
    expect(errorsOf(parser, 'go --no-own')).toMatchObject([{ _tag: 'UnknownOption' }])
  })
  it('is known to the tools', () => {
    const plain = P.withSources({ env: 'APP_' })(P.command('go', flags))
    expect(textOf(P.program({}, parser), 'go -h')).toContain('--[no-]cache')
    expect(unparse(parser, [false, false], { env }).right).toEqual(['go', '--cache=no'])
    expect(breakingChanges(described(parser), described(plain))).toMatchObject([
      { message: '--cache can no longer be turned off' },
    ])
  })
  it('is what the error for --no-x cannot offer, so it says where the flag was turned on', () => {
    const cache = P.flag('--cache')
    expect(outcome(cache, { 'a.yaml': '\ncache: true' }, '--no-cache')).toMatch(
      /--cache is on, from the config key cache in a.yaml:2/,
    )
    expect(outcome(cache, { '.env': 'APP_CACHE=1' }, '--no-cache')).toContain(
      'from the variable APP_CACHE in .env:1',
    )
    expect(outcome(cache, { 'a.yaml': 'cache: false' }, '--no-cache')).not.toContain('is on')
  })
})
