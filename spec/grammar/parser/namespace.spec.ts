import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { check, describe as describeGrammar, unparse } from 'argweave/inspect'
import { errorsOf, int, operand, tagsOf, text, valueOf } from '../../support/run'

const tls = P.flag('--tls', { negatable: true, default: true })
const host = text(['-H', '--host'], { env: 'HOST', config: 'address', default: 'local' })
const server = P.struct({ host, tls, cert: P.orUndefined(P.requires(tls)(text('--cert'))) })
const both = P.struct({ db: P.namespace('db.')(server), cache: P.namespace('cache-')(server) })
const namesIn = (parser) =>
  describeGrammar(parser).commands.flatMap(({ parameters }) =>
    parameters.flatMap(({ names }) => names),
  )

describe('namespace', () => {
  it('lets one group be used twice', () => {
    const value = valueOf(both, '--db.host a --no-cache-tls --db.cert c --db.tls')
    expect(value).toEqual({
      db: { host: 'a', tls: true, cert: 'c' },
      cache: { host: 'local', tls: false },
    })
    expect(valueOf(both, unparse(both, value).right)).toEqual(value)
    expect([check(both), tagsOf(both, '-H')]).toEqual([[], ['UnknownOption']])
  })
  it('renames every kind of long name, and no other', () => {
    const all = P.tuple(
      P.flag('-v'),
      P.flag('--no-cache'),
      P.flag('-long'),
      P.optionMap(['-D', '--define'], P.string()),
      P.prefixed('if=', P.string()),
      P.literal('not'),
      P.help(),
      operand(),
      P.variable('KEY', P.string()),
      P.setting('key', P.string()),
    )
    expect(namesIn(P.namespace('a.')(P.namespace('b.')(all)))).toEqual([
      '-v',
      '--no-a.b.cache',
      '-a.b.long',
      '--a.b.define.',
      'if=',
      'not',
      '-h',
      '--help',
      'A',
      'A_B_KEY',
      'a.b.key',
    ])
  })
  it.each([
    [{ env: { DB_HOST: 'x', HOST: 'no' } }],
    [{ env: { APP_DB_HOST: 'x' } }],
    [{ config: { db: { address: 'x' }, address: 'no' } }],
    [{ config: { db: { host: 'x' } } }],
  ])('moves own and derived sources: %j', (settings) =>
    expect(valueOf(P.withSources({ env: 'APP_', config: true })(both), '', settings)).toMatchObject(
      { db: { host: 'x' }, cache: { host: 'local' } },
    ),
  )
  it('keeps a relation inside its own copy', () => {
    expect(errorsOf(both, '--db.cert c --no-db.tls --cache-tls')).toMatchObject([
      { names: ['--db.tls'], requiredBy: '--db.cert' },
    ])
  })
  it('leaves a relation to an option outside it alone', () => {
    const offline = P.flag('--offline')
    const parser = P.tuple(offline, P.namespace('db.')(P.conflicts(offline)(P.flag('--sync'))))
    expect(errorsOf(parser, '--offline --db.sync')).toMatchObject([
      { name: '--db.sync', other: '--offline' },
    ])
  })
  it('reaches into commands, and leaves a lazy one unbuilt', () => {
    const body = jest.fn(() => P.tuple(int('--port'), host, P.optional(again)))
    const again = P.command('go', body)
    const parser = P.namespace('db.')(P.tuple(host, again))
    expect(body).not.toHaveBeenCalled()
    expect(valueOf(parser, '--db.host a go --db.port 1')).toMatchObject(['a', [1, 'a', {}]])
    expect(check(parser)).toEqual([])
  })
  it("gives a completer its own copy's values", () => {
    const group = P.tuple(host, text('--name', { complete: (_, { get }) => [get(host)] }))
    const parser = P.tuple(P.namespace('a.')(group), P.namespace('b.')(group))
    expect(complete(parser, ['--a.host=x', '--b.host=y', '--b.name', ''])).toEqual([{ word: 'y' }])
  })
})
