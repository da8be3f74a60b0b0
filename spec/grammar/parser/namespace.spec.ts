import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { check, describe as describeGrammar, unparse } from 'argweave/inspect'
import { capture, memoryFiles } from 'argweave/harness'
import { main } from 'argweave/node'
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

describe.each([
  ['a command', (body) => body],
  ['a lazy command', (body) => () => body],
])('%s that mentions an option of its parent', (_, bodyOf) => {
  const parts = () => {
    const verbose = P.flag('--verbose')
    return [verbose, P.command('go', bodyOf(P.requires(verbose)(P.flag('--x'))))]
  }
  const under = P.namespace('n.')

  it.each([true, false])(
    'means the one in its own grammar (the whole is built first: %s)',
    (isFirst) => {
      const [verbose, go] = parts()
      const makers = [() => P.tuple(verbose, under(go)), () => under(P.tuple(verbose, go))]
      const [part, whole] = isFirst
        ? makers
            .toReversed()
            .map((make) => make())
            .toReversed()
        : makers.map((make) => make())
      expect(valueOf(part, '--verbose go --n.x')).toEqual([true, true])
      expect(valueOf(whole, '--n.verbose go --n.x')).toEqual([true, true])
      expect(errorsOf(whole, 'go --n.x')).toMatchObject([{ names: ['--n.verbose'] }])
    },
  )
  it('gets as many prefixes as that option has', () => {
    const [verbose, go] = parts()
    const needed = (parser, line) => errorsOf(parser, line)[0].names
    expect([
      needed(under(P.tuple(verbose, under(go))), 'go --n.n.x'),
      needed(under(under(P.tuple(verbose, go))), 'go --n.n.x'),
      needed(under(P.tuple(verbose, P.command('in', go))), 'in go --n.x'),
      needed(P.tuple(verbose, under(verbose), under(go)), 'go --n.x'),
    ]).toEqual([['--n.verbose'], ['--n.n.verbose'], ['--n.verbose'], ['--verbose']])
  })
  it('is one command in two branches that each have the prefix', () => {
    const [verbose, go] = parts()
    const branch = (name) => under(P.tuple(verbose, P.flagAs(name, name), go))
    expect(valueOf(P.oneOf(branch('--a'), branch('--b')), '--n.b go')).toEqual([
      false,
      '--b',
      false,
    ])
  })
})

describe('get', () => {
  const got = async (grammar, line, ...wanted) => {
    let values
    const load = ({ get }) => ((values = wanted.map(get)), [])
    await capture(() => main(grammar, () => {}, { argv: line.split(' '), load }))
    return values
  }
  const files = P.many(operand())
  const group = P.struct({ host, files })

  it('finds the copy of an option, an argument or a group', async () => {
    const grammar = P.withSources({ env: 'A_' })(P.namespace('a.')(P.namespace('db.')(group)))
    const all = [host, files, group, P.namespace('db.')(host), P.struct({ only: host })]
    expect(await got(grammar, '--a.db.host x f', ...all)).toEqual([
      'x',
      ['f'],
      { host: 'x', files: ['f'] },
      'x',
      { only: 'x' },
    ])
  })
  it('finds a copy in a command, but only on a line that enters it', async () => {
    const grammar = P.namespace('db.')(
      P.oneOf(
        P.command('a', () => group),
        P.command('b', P.Do),
      ),
    )
    expect([await got(grammar, 'a --db.host x', host), await got(grammar, 'b', host)]).toEqual([
      ['x'],
      [undefined],
    ])
  })
  it('does not guess between two prefixes, and prefers the parser itself', async () => {
    expect(await got(both, '--db.host x', host, P.namespace('db.')(host))).toEqual([undefined, 'x'])
    expect(await got(P.tuple(both, host), '--db.host x --host y', host)).toEqual(['y'])
  })
  it('lets fromLine change the folder by a copy, whose own path starts where the program did', async () => {
    const folder = P.option('--in', P.path({ kind: 'directory' }))
    const { stdout } = await capture(() =>
      main(P.namespace('x.')(folder), (path) => console.log(path), {
        argv: ['--x.in', 'sub'],
        cwd: '/top',
        files: memoryFiles({ '/top/sub/a': '' }),
        fromLine: ({ get }) => ({ cwd: get(folder) }),
      }),
    )
    expect(stdout).toBe('/top/sub\n')
  })
})
