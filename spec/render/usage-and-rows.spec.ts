// Help shows the line that a user should type.
import * as P from 'argweave'
import { completion } from 'argweave/completion'
import { manPage, markdown } from 'argweave/manual'
import { int, range, text, textOf } from '../support/run'

const app = (parser) => P.program({ name: 'app' }, parser)
/** Help, the Markdown page and the man page, without their markup. */
const pagesOf = (parser) =>
  [P.helpText(app(parser), { width: 200 }), markdown(app(parser)), manPage(app(parser))].map(
    (page) => page.replace(/\\~|\n\.br\n|\s+/g, ' ').replace(/\\f.|\\/g, ''),
  )
const shows = (parser, ...texts) =>
  pagesOf(parser).forEach((page) => texts.forEach((each) => expect(page).toContain(each)))

it('a required secret that has a variable is not in the usage line', () =>
  shows(
    P.tuple(text('--token', { secret: true, env: 'TOKEN' }), text('--user')),
    'app [OPTIONS] --user TEXT ',
    '[env: TOKEN] [required]',
  ))

it('completion needs no global option', () => {
  const parser = P.tuple(text('--token'), P.oneOf(completion(), P.command('go', P.Do)))
  expect(textOf(app(parser), 'completion --help')).toMatch(
    /^Usage: app completion \[OPTIONS\] SHELL$(?![^]*required)/m,
  )
  expect(markdown(app(parser))).toContain('\napp completion [OPTIONS] SHELL\n')
})

describe('branches that share an option', () => {
  const strategy = (words, more?) => P.option('--strategy', P.choice(words), more)
  const parser = P.oneOf(
    P.tuple(strategy(['rolling'], { default: 'rolling' }), P.flag('--fast')),
    P.tuple(strategy(['canary', 'blue']), int('--percent')),
  )
  it('get a usage line each, and one row', () => {
    shows(
      parser,
      'app [OPTIONS] [--strategy rolling] [--fast] app [OPTIONS] --strategy (canary|blue) --percent N',
      '[choices: rolling, canary, blue] [default: rolling]',
    )
    expect(P.helpText(parser).match(/--strategy CHOICE/g)).toHaveLength(1)
  })
  it('get one line when they are many', () =>
    expect(
      P.helpText(P.oneOf(...range(5).map((n) => P.tuple(strategy([`s${n}`]), int(`--n${n}`)))), {
        width: 300,
      }).match(/program/g),
    ).toHaveLength(1))
})

it('two conflicts are one note', () => {
  const [a, b] = [P.flag('--a'), P.flag('--b')]
  shows(
    P.tuple(a, b, P.conflicts(b)(P.conflicts(a)(P.flag('--c')))),
    '[conflicts with: --b or --a]',
  )
})

it('a flag that is off by default has no note', () =>
  pagesOf(P.flag('-v', { default: false })).forEach((page) =>
    expect(page).not.toContain('default'),
  ))

it('a row has its derived variable and key, and a configFile its default file', () =>
  shows(
    P.withSources({ env: 'APP_', config: true })(
      P.tuple(int('--port'), P.configFile('-c', { help: 'Settings', defaults: ['app.json'] })),
    ),
    '[env: APP_PORT] [config: port]',
    'Settings [default: app.json]',
  ))

it('a global setting is hidden with the global options, and shown with them', () => {
  const help = (count) =>
    textOf(
      app(
        P.tuple(
          ...range(count).map((n) => P.flag(`--f${n}`)),
          P.setting('theme', P.string()),
          P.command('go', P.Do),
        ),
      ),
      'go -h',
    )
  expect(
    [3, 13].map((count) => [help(count).includes('--f0'), help(count).includes('theme')]),
  ).toEqual([
    [true, true],
    [false, false],
  ])
})
