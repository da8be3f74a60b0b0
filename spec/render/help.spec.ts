import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as P from 'argweave'
import * as V from 'argweave/value'
import { eachCase } from '../support/cases'
import { widthOf } from '../../lib/render/terminal'
import { operand, operands, orNull, text, textOf } from '../support/run'

const deploy = P.program(
  {
    name: 'ship',
    version: '1.0.0',
    description: 'Build a release and send it to one or more hosts.',
    notes: 'Examples:\n  ship --tag v1 push web1 web2\n  ship --latest status',
  },
  P.struct({
    release: P.oneOf(
      text('--tag', { metavar: 'TAG', help: 'The release to ship' }),
      P.flagAs('--latest', null, { help: 'Ship the newest release' }),
    ),
    output: P.group('Output')(
      P.struct({
        color: P.withDefault(true)(
          P.flag('--color', { help: 'Colour the log', negatable: true, env: 'SHIP_COLOR' }),
        ),
        format: P.withDefault('text')(
          P.option(['-f', '--format'], P.choice(['text', 'json']), {
            help: 'How to write the log',
            metavar: 'FORMAT',
          }),
        ),
        verbose: P.count(['-v', '--verbose'], { help: 'Say more.\nTwice shows every request.' }),
        name: orNull(
          text('--名前', {
            metavar: '名',
            help: '表示する名前。長い説明は、空白がなくても端末の幅で折り返されます。',
          }),
        ),
        party: P.flag('--café', { help: 'Celebrate 🎉 afterwards' }),
      }),
    ),
    timeout: P.withDefault(90_000)(
      P.option('--connection-timeout-for-each-host', P.duration(), {
        help: 'Give up after this long',
        config: 'timeout',
      }),
    ),
    old: P.flag('--fast', { help: 'Skip the checks', deprecated: 'it is always fast' }),
    secret: P.flag('--debug', { hidden: true }),
    command: P.oneOf(
      P.command('push', P.some(operand('HOST', { help: 'Where to send it' })), {
        help: 'Send the release',
        aliases: ['p'],
      }),
      P.command('status', P.of(null), {
        help: 'Show what each host runs',
        usage: 'ship status',
        notes: 'It changes nothing.',
      }),
    ),
  }),
)

const usage = (parser) =>
  P.helpText(parser, { width: 200 }).split('\n')[0].replace('Usage: program ', '')
const on = (name) => P.flagAs(name, 1)

describe('help', () => {
  it.each([40, 80, 120])('matches its golden file at %d columns', (width) => {
    const [shown, file] = [
      P.helpText(deploy, { width }),
      join(__dirname, `golden/help-${width}.txt`),
    ]
    if (process.env.UPDATE) writeFileSync(file, shown)
    expect(shown).toBe(readFileSync(file, 'utf8'))
    expect(Math.max(...shown.split('\n').map(widthOf))).toBeLessThanOrEqual(width)
  })

  eachCase([
    [
      P.tuple(operand('A'), P.flag('-v'), text('-o'), orNull(operand('B'))),
      '[OPTIONS] -o TEXT A [B]',
    ],
    [P.oneOf(on('-a'), P.tuple(on('-b'), operand())), '[OPTIONS] (-a | -b A)'],
    [P.tuple(orNull(P.oneOf(on('-a'), on('-b'))), operands), '[OPTIONS] [-a | -b] [A...]'],
    [P.some(P.tuple(text('-i'), operand())), '(-i TEXT A)...'],
    [P.many(P.oneOf(text('-i'), text('-e'))), '[OPTIONS] [(-i TEXT | -e TEXT)...]'],
    [P.tuple(P.rest('ARGS'), P.optionRest('--exec'), operand()), 'A [-- ARGS...] --exec [TEXT...]'],
    [P.tuple(operand('HOST'), orNull(P.command('a', P.of(1)))), 'HOST [COMMAND]'],
    [
      P.tuple(text('--color', { bare: 1 }), P.optionTuple('-p', [P.integer(), P.path()])),
      '--color[=TEXT] -p N PATH',
    ],
  ])('shows the real structure', (parser, expected) => expect(usage(parser)).toBe(expected))

  it("shows a command's own page, with what it inherits", () => {
    const page = textOf(deploy, 'p --help', {}, { width: 100 })
    expect(page).toContain(
      'Send the release\n\nUsage: ship (--tag TAG | --latest) push [OPTIONS] HOST...',
    )
    expect(page).toMatch(/Output:[^]*--verbose[^]*Global options:[^]*--tag/)
    expect(page).not.toContain('status')
    expect(textOf(deploy, 'status -h')).toMatch(/Usage: ship status\n[^]*It changes nothing\.\n$/)
  })

  it('follows the layout', () => {
    const parser = P.tuple(text('-a', { help: 'One\nTwo' }), P.flag('-b', { help: 'Bee' }))
    expect(P.helpText(parser, { indent: 4, labelWidth: 5, title: 'Flags' })).toContain(
      'Flags:\n    -a TEXT\n           One\n           Two [required]\n    -b     Bee\n',
    )
    expect(P.helpText(parser, { only: 'required' })).not.toContain('Bee')
    expect(P.helpText(parser, { only: 'optional' })).not.toContain('One')
  })

  it("does not fail on a default that is not of the value's type", () => {
    const upper = P.value({
      metavar: 'X',
      decode: P.string().decode,
      encode: (word) => word.toUpperCase(),
    })
    expect(textOf(P.withDefault(0)(P.option('-x', upper)), '--what')).toContain('unknown option')
  })

  it('shows no default of which the inverse of imap can make nothing', () => {
    const boxed = V.imap(
      (word) => ({ word }),
      ({ word }) => word,
    )(P.string())
    const help = (fallback) => P.helpText(P.withDefault(fallback)(P.option('-x', boxed)))
    expect(help('none')).not.toContain('undefined')
    expect(help({ word: 'one' })).toContain('[default: one]')
  })

  it('writes defaults as they would be typed', () => {
    const shown = (fallback, value) =>
      /\[default: (.*)\]/.exec(P.helpText(P.withDefault(fallback)(P.option('-x', value))))?.[1]
    expect([
      shown(2048, P.bytes()),
      shown(new Date(0), P.date()),
      shown([1, 2], P.list(P.integer())),
      shown('', P.string()),
      shown(null, P.date()),
      shown('a\nb', P.string()),
    ]).toEqual(['2KiB', '1970-01-01', '1,2', '""', undefined, 'a\\nb'])
  })
})

describe('display width', () => {
  it.each([
    ['日本語', 6],
    ['é', 1],
    ['e\u0301', 1],
    ['🎉', 2],
    ['👩‍👩‍👧', 2],
    ['👍🏽', 2],
    ['🇯🇵', 2],
    ['❤️', 2],
    ['한'.normalize('NFD'), 2],
    ['ｱ', 1],
    ['a\u200bb', 2],
  ])('of %s is %d', (shown, width) => expect(widthOf(shown)).toBe(width))
})
