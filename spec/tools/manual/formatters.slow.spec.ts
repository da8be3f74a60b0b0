import fc from 'fast-check'
import * as P from 'argweave'
import { manPage, manPages, manual } from 'argweave/manual'
import { describeWith, scratch, spawn } from '../../support/process'
import { int, operand, range, text } from '../../support/run'

const saying = (help) =>
  P.program(
    { name: 'app', version: '1.2', description: help, notes: help },
    P.tuple(
      P.group(help)(P.withDefault(help)(text(['-o', '--out'], { help, env: 'APP_OUT' }))),
      P.variable('APP_HOME', P.path(), { help }),
      P.oneOf(
        P.command('remote', () =>
          P.command('add', operand('NAME', { help }), { help, usage: help }),
        ),
        P.command('secret', P.of(1), { hidden: true }),
        manual(),
      ),
    ),
  )

const HOSTILE = '.SH OOPS\n\'br \\fBbold\\n | <b>x</b> & `y` *z* "q" é\n\n  # two\n- 1. [a](b)'

const awkward = fc.string({ unit: fc.constantFrom(...'.\'\\"|<>`#-a \n\té😀\x1b'), size: 'medium' })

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
