// Which words of a refused line are shown, in a program that has a secret.
import * as P from 'argweave'
import { capture, memoryFiles } from 'argweave/harness'
import { explain } from 'argweave/inspect'
import { main } from 'argweave/node'
import { yaml } from 'argweave/yaml'
import { exitOf, int, operand, operands, range, text, textOf, words } from '../../support/run'

const secret = { secret: true }
const password = P.orUndefined(text(['-p', '--password'], secret))
const login = P.tuple(P.orUndefined(text(['-u', '--user'])), password, P.flag('--force'))
const commands = (lazily) =>
  P.oneOf(
    P.command('login', lazily(P.tuple(P.orUndefined(int('--port')), operand('TOKEN', secret)))),
    P.command(
      'push',
      lazily(P.tuple(P.orUndefined(int('--port')), password, P.many(P.argument('N', P.integer())))),
    ),
  )

const showsOnly = (parser, line, shown) => {
  expect(exitOf(parser, line).words.join(' ')).toBe(shown)
  expect(JSON.stringify([explain(parser, words(line)), textOf(parser, line)])).not.toMatch(
    /hunter|horse/,
  )
}

it.each([
  ['--user --password hunter2', '--user --password ***'],
  ['-u -phunter2 x', '-u -p*** ***'],
  ['--password hunter2 horse --user ann', '--password *** *** --user ann'],
  ['--password=hunter2 horse horse', '--password=*** *** ***'],
  ['--pasword hunter2 horse', '--pasword *** ***'],
  ['--user --pasword=hunter2 --what', '--user --pasword=*** --what'],
  ['--pasword -hunter2', '--pasword ***'],
  ['--passwordhunter2', '--password***'],
  ['--password:hunter2', '--password:***'],
  ['--password-file', '--password-file'],
  ['password hunter2', '*** ***'],
  ['z--password hunter2', '*** ***'],
  ['--user ann hunter2', '--user ann ***'],
  ['--force false', '--force false'],
  ['extra --password hunter2', 'extra --password ***'],
])('with a secret option, %s is shown as %s', (line, shown) => showsOnly(login, line, shown))

describe.each([
  ['built', (body) => body],
  ['lazy', (body) => () => body],
])('with commands that are %s', (_, lazily) =>
  it.each([
    ['logn hunter2', 'logn ***'],
    ['frobnicate hunter2', 'frobnicate ***'],
    ['hunter2 login', '*** login'],
    ['login --port hunter2', 'login --port ***'],
    ['login --port x hunter2', 'login --port x ***'],
    ['--password hunter2 push', '--password *** push'],
    ['login x --passwordhunter2', 'login *** --password***'],
    ['push --port x 1 two', 'push --port x 1 two'],
    ['push 1 password hunter2', 'push 1 password ***'],
  ])('%s is shown as %s', (line, shown) => showsOnly(commands(lazily), line, shown)),
)

it.each([
  ['zzz hunter2', '*** ***'],
  ['zzz', 'zzz'],
])('where arguments may come before a command, %s is shown as %s', (line, shown) =>
  showsOnly(P.tuple(operands, P.command('login', operand('TOKEN', secret))), line, shown),
)

it.each([
  ['--port x extra hunter2', '--port x *** ***'],
  ['--prot -- hunter2', '--prot -- ***'],
])('beside a secret argument and rest, %s is shown as %s', (line, shown) =>
  showsOnly(
    P.tuple(int('--port'), operand('TOKEN', { ...secret, stop: true }), P.rest('R')),
    line,
    shown,
  ),
)

it.each([
  ['+q=hunter2', '+q=***'],
  ['+qhunter2', '+q***'],
  ['+p hunter2 stop', '+p *** ***'],
])('with a secret +p, %s is shown as %s', (line, shown) =>
  showsOnly(P.tuple(P.orUndefined(text('+p', secret)), P.command('go', P.Do)), line, shown),
)

it('the same words are hidden after a help command that is refused', () =>
  showsOnly(
    P.program({}, P.tuple(text('--user'), P.command('login', operand('TOKEN', secret)))),
    '--user login --user hunter2 help nope',
    '--user login --user *** help ***',
  ))

it('the value of a secret map is hidden if its mistyped name makes it an operand', () =>
  showsOnly(
    P.tuple(P.optionMap('+env', P.string(), secret), P.many(P.argument('N', P.integer()))),
    '+evn.pin=hunter2 a=b',
    '+evn.pin=*** ***',
  ))

it.each([
  ['x.key=hunter2', 'x.key=***'],
  ['z-db hunter2', 'z-db ***'],
  ['+all=hunter2 go', '+all=*** go'],
  ['go +alz=hunter2', 'go +alz=***'],
])('a slip in a sign, or a name that a prefix takes: %s is shown as %s', (line, shown) =>
  showsOnly(
    P.tuple(
      P.many(P.prefixed('+', P.integer())),
      P.optionMap('+x', P.string(), secret),
      P.orUndefined(text('--db', secret)),
      P.command('go', P.orUndefined(text('+all', secret))),
    ),
    line,
    shown,
  ),
)

it('and so it is after a colon in place of =', () =>
  showsOnly(
    P.optionMap('--header', P.string(), secret),
    '--header.Auth:hunter2',
    '--header.Auth:***',
  ))

it.each([
  ['run -x a login hunter2', 'run -x *** login ***'],
  ['run logn hunter2 run --what', 'run *** *** run --what'],
])('in a chain, %s is shown as %s', (line, shown) => {
  const run = P.tuple(P.orUndefined(P.optionUntil('-x', [';'])), operands)
  showsOnly(
    P.many(P.oneOf(P.command('run', run), P.command('login', operand('TOKEN', secret)))),
    line,
    shown,
  )
})

it('the name of a file that has a wrong secret is shown', () => {
  const parser = P.tuple(
    P.configFile('-c', { formats: [yaml] }),
    text('--token', { ...secret, config: 'token' }),
  )
  const said = textOf(parser, '-c a.yaml', { files: memoryFiles({ 'a.yaml': 'token: !hunter2' }) })
  expect(said).toContain('cannot read a.yaml:1')
  expect(said).not.toContain('hunter2')
})

it('a mistyped secret is hidden where a command belongs', () =>
  showsOnly(
    P.tuple(P.orUndefined(text('--pin', secret)), P.command('go', P.Do)),
    'z--pin=hunter2',
    'z--pin=***',
  ))

it.each([
  ['--config --password=hunter2', '--config --password=***', 'cannot read --password=***'],
  [
    '--config nope.json --password=hunter2',
    '--config nope.json --password=***',
    'cannot read nope.json',
  ],
])('with a config file, %s is shown as %s', (line, shown, error) => {
  const parser = P.tuple(P.configFile('--config'), password)
  showsOnly(parser, line, shown)
  expect(textOf(parser, line)).toContain(error)
})

it('a warning does not show it either', async () => {
  const argv = words('--user --password=hunter2')
  const { stderr } = await capture(() => main(P.tuple(login, operands), () => {}, { argv }))
  expect(stderr).toContain('--password=*** is taken as the value of --user')
  expect(stderr).toContain('write --user=--password=***')
})

describe('with lazy commands, and no secret in any', () => {
  const built = []
  const lazy = (count) =>
    P.oneOf(
      P.command('run', () => P.orUndefined(text('--scope'))),
      ...range(count).map((n) => P.command(`plan${n}`, () => (built.push(n), text('--issue')))),
    )
  beforeEach(() => built.splice(0))
  it.each([[['run', '--scpoe', 'a']], [['--issue', 'a b']]])('%j is shown whole', (argv) =>
    expect(exitOf(lazy(3), argv).words).toEqual(argv),
  )
  it('none is built for a line that has nothing to hide', () => {
    exitOf(lazy(3), 'rnu')
    expect(built).toEqual([])
  })
  it('at most 50 are built, and the others may have a secret', () => {
    expect(exitOf(lazy(80), 'run --scpoe a').words).toEqual(['run', '--scpoe', '***'])
    expect(built).toHaveLength(50)
  })
})

it("hides a secret argument when an unknown option's value has entered another command", () => {
  const parser = P.oneOf(
    P.command('list', P.many(P.argument('WORD', P.string()))),
    P.command('login', P.argument('TOKEN', P.string(), { secret: true })),
  )
  expect(textOf(parser, '--nmae list login hunter2')).toContain('--nmae list login ***')
  expect(textOf(parser, '--nmae list all users')).toContain('--nmae list all users')
})
