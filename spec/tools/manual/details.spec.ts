import { manPages, markdown } from 'argweave/manual'
import { EXAMPLE, ship, URL } from '../../support/ship'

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
