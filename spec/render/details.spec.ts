import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { manPage, markdown } from 'argweave/manual'
import { int, range, text, textOf } from '../support/run'
import { EXAMPLE, ship, URL } from '../support/ship'

const narrow = (line) => textOf(ship, line, {}, { width: 40 })

describe('longer help', () => {
  it('has details and what each choice means under --help, but not under -h or in the parent', () => {
    for (const line of ['push --help', 'help push'])
      expect(narrow(line)).toMatch(/It is atomic\.[^]*json: For scripts\n +It goes to stdout\./)
    expect(narrow('push -h')).toMatch(
      /\[choices: text, json\][^]*Run 'ship push --help' for more\.\n$/,
    )
    expect(narrow('push -h') + narrow('--help')).not.toMatch(/atomic|stdout|scripts/)
  })
  it('never breaks an example, a URL, or a name from its metavar', () => {
    expect(narrow('push -h')).toContain(`Examples:\n  ${EXAMPLE}\n      To one host\n`)
    expect(narrow('-h')).toContain(`\n${URL}.\n`)
    for (const width of range(40).map((n) => n + 20))
      expect(textOf(ship, 'push x', {}, { width })).toMatch(
        /Usage:[^]*--format CHOICE[^]*--connection-timeout SECONDS/,
      )
    expect(
      P.helpText(P.program({ usage: 'a-program-with-a-name --output FILE' }, P.of(1)), {
        width: 38,
      }),
    ).toContain('--output FILE')
  })
  it('hangs an indented line', () =>
    expect(narrow('-h')).toContain(
      '\n  one and then a long tail of words that\n    has to wrap\n    two\n',
    ))
  it('says that a command is deprecated on its own page', () =>
    expect(narrow('send -h')).toContain('ship send is deprecated: use push'))
  it('folds a negation into its name', () =>
    expect(P.helpText(P.flag(['-c', '--color'], { negatable: true }))).toContain(
      '  -c, --[no-]color\n',
    ))
  it('shows the default of an option that has a hidden twin', () =>
    expect(
      P.helpText(P.withDefault(5)(P.lastOf(int('--new'), int('--old', { hidden: true })))),
    ).toContain('[default: 5]'))

  const red = '\x1b[31mred\x1b[0m and \x1b]8;;https://example.com\x1b\\a link\x1b]8;;\x1b\\'
  const styled = P.tuple(
    text('-x', { help: `${red} `.repeat(9), default: '\x1b[31m' }),
    P.flag('-y', { help: '\x1b[2J' }),
  )
  it("keeps the author's colours and links only when colour is on, and gives them no width", () => {
    const [on, off] = [true, false].map((color) => P.helpText(styled, { color, width: 50 }))
    expect(on).toContain(red)
    expect(on.replace(/\x1b\[[\d;]*m|\x1b\]8;.*?\x1b\\/g, '')).toBe(off)
    expect(on).toMatch(/default: \\x1b\[31m[^]*\\x1b\[2J/)
    for (const shown of [
      off,
      manPage(styled),
      markdown(styled),
      complete(styled, ['-x'])[0].description,
    ])
      expect(shown).toContain('red and a link')
  })
  it('follows a theme', () => {
    const theme = Object.fromEntries(
      ['heading', 'label', 'note', 'error', 'caret', 'advice'].map((role) => [
        role,
        (words) => `<${role}:${words}>`,
      ]),
    )
    const shown = ['push -h', 'psuh']
      .map((line) => textOf(ship, line, {}, { theme, color: true, width: 200 }))
      .join('')
    expect(shown).toMatch(
      /<heading:Usage:>[^]*<label:HOST>[^]*<note:\[required\]>[^]*<error:error:>[^]*<caret:\^+> <advice:did you/,
    )
    expect(shown).not.toContain('\x1b')
    expect(textOf(ship, '-h', {}, { theme })).not.toContain('<')
  })
})
