// Slips on the line, each of which is one error that names its cause.
import * as P from 'argweave'
import { capture } from 'argweave/harness'
import { explain } from 'argweave/inspect'
import { main } from 'argweave/node'
import { eachCase } from '../../support/cases'
import { errorsOf, int, operand, operands, orNull, text, textOf, words } from '../../support/run'

describe('a name that is taken as a value', () => {
  const parser = (more?) =>
    P.tuple(
      text(['-o', '--out'], more),
      P.flag(['-n', '--dry-run']),
      P.optional(P.optionRest('--exec')),
    )
  const warnings = (line, more?) =>
    explain(parser(more), words(line)).warnings.map(({ message }) => message)
  it('stays the value, with a warning that shows how to mean it', () => {
    expect(P.run(parser(), ['--out', '--dry-run']).right[0]).toBe('--dry-run')
    expect(warnings('--out --dry-run')).toEqual([expect.stringContaining('write --out=--dry-run')])
    expect(warnings('-o --dry-run')).toEqual([expect.stringContaining('write -o--dry-run')])
    expect(warnings('--out --dry-run', { secret: true })).toEqual([
      expect.not.stringContaining('dry'),
    ])
  })
  it.each(['--out=--dry-run', '--out=-n', '--out --other', '--out x --exec --dry-run'])(
    'is not %s',
    (line) => expect(warnings(line)).toEqual([]),
  )
  it('is translated, and is JSON where that is asked for', async () => {
    const settings = {
      argv: ['--out', '--dry-run'],
      format: 'json',
      messages: { nameAsValue: (name) => `oups ${name}` },
    }
    expect(
      JSON.parse((await capture(() => main(parser(), () => {}, settings))).stderr).warnings,
    ).toMatchObject([{ message: 'oups --out', origin: { index: 1 } }])
  })
})

describe('a -- that a package manager forwards', () => {
  const spawn = P.command(
    'spawn',
    P.tuple(text('--project'), orNull(text('--token', { secret: true }))),
  )
  eachCase([
    [spawn, '-- spawn --project x --token hunter2', 'spawn'],
    [text('--token', { secret: true }), '-- --token=hunter2', '--token'],
  ])('is one error that says to drop it', (parser, line, word) => {
    expect(errorsOf(parser, line)).toMatchObject([{ _tag: 'UnexpectedArgument', origin: { word } }])
    expect(textOf(parser, line)).toMatch(/^(?![^]*hunter2)[^]*drop the -- before it/)
  })
  it('is no mistake where an argument takes the words', () =>
    expect(textOf(P.tuple(P.flag('-v'), operands, text('-x')), '-- -v')).toMatch(
      /^error: missing -x/,
    ))
})

describe('branches that each have their own choices', () => {
  const store = (name, more) =>
    P.tuple(P.option('--store', P.choice([name]), { env: 'STORE' }), ...more)
  const parser = P.oneOf(
    store('memory', []),
    store('s3', [text('--bucket')]),
    store('disk', [text('--dir')]),
  )
  eachCase([
    ['--store nfs', {}],
    ['', { STORE: 'nfs' }],
  ])('name them all', (line, env) =>
    expect(errorsOf(parser, line, { env })).toMatchObject([
      { expected: 'memory, s3 or disk', choices: ['memory', 's3', 'disk'] },
    ]),
  )
  it('name what the one that was meant lacks', () =>
    expect(errorsOf(parser, '--store disk')).toMatchObject([{ _tag: 'Missing', names: ['--dir'] }]))
})

it.each(['v --path f', '--path f v'])(
  '%s says that an argument and an option exclude each other',
  (line) =>
    expect(textOf(P.oneOf(operand('NAME'), text('--path')), line)).toMatch(
      /^error: (NAME|--path) cannot be used with (--path|NAME)\n[^]*\^\n\nUsage/,
    ),
)

describe('several words in one', () => {
  it('are one error that says so', () => {
    expect(errorsOf(int(['-p', '--port']), ['--port 8080'])).toMatchObject([
      { _tag: 'UnknownOption' },
    ])
    expect(textOf(int('--port'), ['--port 8080'])).toContain('it is one word')
    expect(textOf(P.command('go', P.flag('-v')), ['go -v'])).toContain('it is one word')
  })
  it('show no secret', () =>
    expect(textOf(text('--pin', { secret: true }), ['--pin 1234'])).not.toContain('1234'))
})

it.each(['\u200b', '\u202f', '\u00a0', '\u200d'])('%j is shown as its escape', (blank) => {
  const escape = `\\u${blank.charCodeAt(0).toString(16).padStart(4, '0')}`
  for (const argv of [
    [`--port${blank}`, '1'],
    ['--port', `1${blank}`],
    ['--port=1', `a${blank}`],
  ]) {
    const shown = textOf(int('--port'), argv)
    expect([shown.includes(blank), shown.split(escape).length]).toEqual([false, 3])
  }
})

it('a no- inside a dotted name is never told to turn the flag on', () => {
  const suggestions = (negatable) =>
    errorsOf(P.flag('--coverage.all', { negatable }), '--coverage.no-all')[0].suggestions
  expect([suggestions(true), suggestions(false)]).toEqual([['--no-coverage.all'], undefined])
})

it.each(['ifValid', undefined])(
  'the word after a secret with no value is masked (greedy: %s)',
  (greedy) =>
    expect(textOf(int('--pin', { secret: true, bare: 0, greedy }), '--pin 1234x')).toMatch(
      /^error: unexpected argument "\*\*\*"(?![^]*1234)/,
    ),
)

it('a blank around an item of a list is named', () =>
  expect(textOf(P.option('-n', P.list(P.integer())), ['-n', '1, 2'])).toContain(
    'remove the blank space around item 2',
  ))

it('a mistyped option is one mistake, and its twin that is really missing another', () => {
  expect(errorsOf(P.prefixed('--size:', P.integer()), '--szie:1').map(({ _tag }) => _tag)).toEqual([
    'UnknownOption',
  ])
})

describe('a caret', () => {
  eachCase([
    [P.tuple(P.flag('-a'), P.flag('-b')), '-ab -ab', { strict: true }, { offset: 0, length: 2 }],
    [text('/o'), '/o:a /o:b', { strict: true }, { offset: 0, length: 2 }],
    [text('/o', { keepEquals: true }), '/o:a /o:b', { strict: true }, { offset: 0, length: 2 }],
  ])('marks the first letter of a word with its sign', (parser, line, settings, origin) =>
    expect(errorsOf(parser, line, settings)[0].origin).toMatchObject(origin),
  )
})

it('an error in the words for rest goes by its metavar', () =>
  expect(
    errorsOf(P.refine(() => P.left('no'))(P.map(String)(P.rest('WORD'))), '-- a'),
  ).toMatchObject([{ name: 'WORD' }]))

it('in a chain, an operand that an option rules out is a conflict, unless it is close to a command', () => {
  const source = P.oneOf(P.option('--url', P.string()), P.argument('FILE', P.string()))
  const chain = P.many(P.command('fetch', source))
  const tags = (line) => P.run(chain, line.split(' ')).left.errors.map(({ _tag }) => _tag)
  expect(
    ['fetch a --url u', 'fetch --url u ftech', 'fetch a b', 'fetch a b fetch --url u'].map(tags),
  ).toEqual([['Conflict'], ['UnknownCommand'], ['UnknownCommand'], ['UnknownCommand']])
})
