import fc from 'fast-check'
import { manPage, manPages } from 'argweave/manual'
import { describeWith, scratch, spawn } from '../../support/process'
import { range } from '../../support/run'
import { EXAMPLE, ship } from '../../support/ship'
import { awkward, HOSTILE, saying } from './texts'

describeWith('mandoc')('mandoc', () => {
  const mandoc = (input, ...args) => spawn('mandoc', args, { input, env: { LANG: 'C.UTF-8' } })
  it('has no complaint, whatever the text', () =>
    fc.assert(
      fc.property(awkward, (help) =>
        expect(mandoc(manPage(saying(help)), '-T', 'lint')).toMatchObject({
          status: 0,
          stdout: '',
        }),
      ),
      { examples: [[HOSTILE], ['']] },
    ))
  it('shows hostile text as it was written', () => {
    const shown = mandoc(manPage(saying(HOSTILE)), '-T', 'utf8').stdout
    for (const line of HOSTILE.split('\n')) expect(shown).toContain(line.trim())
  })
})

describeWith(
  'groff',
  'lexgrog',
  'mandoc',
)('a man page, as its readers show it', () => {
  const env = { LANG: 'C.UTF-8' }
  const shown = (input, width) =>
    spawn('groff', ['-k', '-man', '-Tutf8', '-P-cbou', `-rLL=${width}n`], { input, env }).stdout
  it('keeps an accent in whatis', () => {
    const cwd = scratch({ 'ship.1': manPage(ship) })
    expect(spawn('lexgrog', ['ship.1'], { cwd, env }).stdout).toContain(
      'ship - Expédie une version.',
    )
  })
  it('hyphenates nothing, and keeps indents and examples whole', () => {
    for (const width of range(8).map((n) => 40 + 3 * n))
      expect(shown(manPage(ship), width)).not.toMatch(/[\u2010-]\n/)
    expect(shown(manPage(ship), 60)).toMatch(
      RegExp(`${EXAMPLE}\n[^]*\n {9}one and .* wrap\n {11}two\n`),
    )
  })
  it('is clean under mandoc, for each command too', () => {
    for (const input of [manPage(ship), ...manPages(ship).map((page) => page.text)])
      expect(spawn('mandoc', ['-T', 'lint', '-W', 'warning'], { input, env }).stdout).toBe('')
  })
})
