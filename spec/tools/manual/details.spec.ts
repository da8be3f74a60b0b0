import * as P from 'argweave'
import { manPages, markdown } from 'argweave/manual'
import { int } from '../../support/run'

const URL = 'https://example.com/a_very/long_path/that-does-not-fit?in=one&line#at_all'

const EXAMPLE = 'ship push --format json --connection-timeout 5 a-host-with-a-long-name'

const push = P.tuple(
  P.option('--format', P.choice(['text', 'json'], { help: { json: 'For scripts' } }), {
    help: 'How to write',
    details: 'It goes to stdout.',
  }),
  int('--connection-timeout', { metavar: 'SECONDS' }),
  P.argument('HOST', P.string()),
)

const ship = P.program(
  {
    name: 'ship',
    description: 'Expédie une version.',
    notes: `See ${URL}.\nSteps:\n  one and then a long tail of words that has to wrap\n    two`,
  },
  P.oneOf(
    P.command('push', push, {
      help: 'Send it',
      details: 'It is atomic.',
      examples: [{ line: EXAMPLE, help: 'To one host' }],
    }),
    P.command('send', P.of(1), { deprecated: 'use push' }),
  ),
)

describe('the manuals', () => {
  it('have details, examples and links, and keep the layout, in Markdown', () => {
    const page = markdown(ship)
    for (const part of [
      `See <${URL}>.`,
      '```text\n  one and then a long tail of words that has to wrap\n    two\n```',
      `To one host\n\n\`\`\`text\n${EXAMPLE}\n`,
      '&nbsp;&nbsp;json: For scripts<br>It goes to stdout.',
      'It is atomic.',
    ])
      expect(page).toContain(part)
  })
  it('have a man page for each command, which point to each other', () => {
    const pages = manPages(ship)
    expect(pages.map(({ name }) => name)).toEqual(['ship', 'ship-push', 'ship-send'])
    expect(pages[0].text).toMatch(/SEE ALSO"\n\\fBship\\-push\\fR\(1\), /)
    expect(pages[0].text).not.toContain('atomic')
    expect(pages[1].text).toMatch(/\.TH "SHIP\\-PUSH"[^]*atomic[^]*"EXAMPLES"[^]*\\fBship\\fR\(1\)/)
  })
})
