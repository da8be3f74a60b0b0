import fc from 'fast-check'
import * as P from 'argweave'
import { manPage, markdown } from 'argweave/manual'
import { text, textOf } from '../../support/run'
import { itAtScale } from '../../support/scale'
import { awkward, HOSTILE, saying } from './texts'

describe('the man page', () => {
  it('covers the whole tree, with variables and defaults, but nothing hidden', () => {
    const page = manPage(saying('Hi'), { date: new Date('2026-01-02'), section: 8 })
    for (const part of [
      '.TH "APP" 8 "2026-01-02" "app 1.2"',
      '.SS "app remote add"',
      '.SH "ENVIRONMENT"',
      'APP_HOME',
      '[default: Hi] [env: APP_OUT]',
    ])
      expect(page).toContain(part)
    expect(page).not.toContain('secret')
  })
  it('is what the man command prints, whatever the program lacks', () =>
    expect(textOf(saying('Hi'), 'man')).toBe(manPage(saying('Hi'))))
  itAtScale('ends for commands that recur without end', () => {
    const tree = () => P.oneOf(P.command('a', tree), P.command('b', tree))
    expect(manPage(tree(), { name: 't' })).toContain('.SS "t b a b"')
  })
})

describe('the Markdown reference', () => {
  it('covers the whole tree', () => {
    const page = markdown(saying('Hi'))
    expect(page).toContain('## app remote add\n')
    expect(page).toContain('| `-o, --out TEXT` | Hi \\[default: Hi\\] \\[env: APP\\_OUT\\] |')
    expect(page).not.toContain('secret')
  })
  it('keeps hostile text as text', () => {
    expect(markdown(saying(HOSTILE))).toContain(
      '.SH OOPS\\\n\'br \\\\fBbold\\\\n \\| &lt;b&gt;x&lt;/b&gt; &amp; \\`y\\` \\*z\\* "q" é\n\n\\# two\\\n\\- 1. \\[a\\](b)',
    )
    expect(markdown(P.program({ usage: '```\n# x' }, text('-a', { metavar: 'A|`B`' })))).toMatch(
      /````text\n```\n# x\n````[^]*`` -a A\\\|`B` ``/,
    )
  })
  it('gives every table row two cells, whatever the text', () =>
    fc.assert(
      fc.property(awkward, (help) => {
        const rows = markdown(P.withDefault(help)(text('-a', { help, metavar: help })))
          .split('\n')
          .filter((line) => line.startsWith('|'))
        expect(rows.map((row) => row.replace(/\\./g, '').split('|').length)).toEqual([4, 4, 4])
      }),
    ))
})
