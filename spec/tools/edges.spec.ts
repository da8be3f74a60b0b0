// Where two features meet, in help, errors and the tools.
import * as E from 'fp-ts/lib/Either.js'
import fc from 'fast-check'
import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { breakingChanges, check, describe as describeGrammar, unparse } from 'argweave/inspect'
import { validArgv } from 'argweave/testing'
import {
  errorsOf,
  int,
  operand,
  operands,
  range,
  tagsOf,
  text,
  textOf,
  valueOf,
} from '../support/run'

it.each(['!', '(', '-', '+', '😀'])(
  'validArgv writes lines for the literal %s beside an option',
  (word) =>
    expect(
      fc
        .sample(validArgv(P.tuple(P.literal(word), P.flag('-v'))), 30)
        .filter((line) => !line.includes(word)),
    ).toEqual([]),
)

describe('check', () => {
  it.each([
    P.sequence(P.optionRest('-a'), P.literal('(')),
    P.sequence(P.optionRest('-a'), text('-b', { hidden: true })),
    P.many(int('-n', { default: 1 })),
    text('-o', { greedy: true }),
  ])('reports a grammar that cannot do what it says (%#)', (parser) =>
    expect(check(parser)).not.toEqual([]),
  )
  const even = (word) => (+word % 2 ? E.left('odd') : E.right(word))
  it.each([
    P.value({ metavar: 'X', decode: even }),
    P.value({ ...P.string(), decode: even }),
    { ...P.string(), decode: even },
  ])('does not take a value of your own to accept every word (%#)', (value) =>
    expect(check(P.oneOf(P.argument('A', value), operand('B')))).toEqual([]),
  )
  const withExample = (line) =>
    check(
      P.program(
        { name: 'app', examples: [{ line }] },
        P.tuple(P.flag('-v'), text('-k', { env: 'A' })),
      ),
    )
  it.each([
    'cat f | A=1 app -v > out',
    'cd x && app -k "a|b" 2>&1|less',
    'app <in -k $(cat f) >>log # note',
    'app -k1; app \\\n  -k2 &',
  ])("tries only the program's own words in %j", (line) => expect(withExample(line)).toEqual([]))
  it.each([
    ['cat f | A=1 app -x > out', 'unknown option -x'],
    ['app -k1 | app', 'missing -k'],
    ['cat f | apq -k1', 'does not start with app'],
  ])('still refuses %j', (line, why) =>
    expect(withExample(line)).toMatchObject([{ message: expect.stringContaining(why) }]),
  )
})

it('unparse says that a map in a oneOf is one-way', () =>
  expect(
    unparse(P.oneOf(int('-n'), P.map((word) => [word])(text('-s'))), ['a']).left.message,
  ).toContain('one-way'))

describe('help', () => {
  const [a, b] = [P.flagAs('-a', 1), P.flagAs('-b', 2)]
  it.each([
    [P.optional(P.lastOf(a, b, P.flagAs('-c', 3, { hidden: true }))), '[OPTIONS] A'],
    [P.oneOf(a, b, P.tuple(P.flag('-c'), P.flag('-d'))), '[OPTIONS] A'],
    [P.withDefault(0)(P.lastOf(a, P.flag('-c'))), '[OPTIONS] A'],
    [P.optional(P.oneOf(a, b)), '[OPTIONS] [-a | -b] A'],
    [P.oneOf(a, b, P.flagAs('-c', 3, { hidden: true })), '[OPTIONS] (-a | -b) A'],
  ])('shows a choice whole, or folds it into the options (%#)', (choice, usage) =>
    expect(P.helpText(P.tuple(choice, operand()))).toContain(`Usage: program ${usage}\n`),
  )
  const globals = (count, name = 'g') =>
    P.tuple(...range(count).map((n) => P.flag(`--${name}${n}`)))
  const app = (count, body = P.flag('--own')) =>
    P.program({ name: 'app' }, P.tuple(globals(count), P.command('go', body)))
  it('lists up to twelve global options', () =>
    expect(textOf(app(12), 'go --help')).toContain('--g11'))
  it('names the help that lists more', () => {
    expect(textOf(app(13), 'go --help')).toBe(
      "Usage: app go [OPTIONS]\n\nOptions:\n  --own\n\nGlobal options: see 'app --help'.\n",
    )
    expect(
      textOf(app(7, P.tuple(globals(7, 'h'), P.command('on', P.of(1)))), 'go on -h'),
    ).toContain("see 'app --help', 'app go --help'.")
  })
})

describe('a caret', () => {
  const never = P.refine(() => E.left('no good'))
  it.each([
    [never(P.tuple(P.flag('-p'), P.flag('--sort'), operands)), '-p --sort a.js', false],
    [never(operands), 'a b', false],
    [never(text('-o')), '-o a', true],
    [never(P.option('-o', P.list(P.string()))), '-o a,b', true],
  ])('stands only under a word that is surely at fault (%#)', (parser, line, isShown) =>
    expect(textOf(parser, line).includes('^')).toBe(isShown),
  )
})

describe('masking', () => {
  const quoting = P.value({
    metavar: 'X',
    decode: (word) => E.left(`expected better than ${word}`),
  })
  it.each([
    [P.path({ exists: true }), 'e', 'it does not exist'],
    [P.path({ exists: true }), 'exist', 'it does not exist'],
    [P.date(), '2026-01-01T10:00 XYZ', 'the zone *** is not known'],
    [P.list(P.date(), ';'), '2026-01-01;Mon 1 Aug 2026', 'item 2: that day is not a ***'],
    [quoting, 'e', 'expected better than ***'],
    [P.list(quoting), 'hunter2,b', 'item 1: expected better than ***'],
    [P.keyValue(quoting), 'k=hunter2', 'the part after =: expected better than ***'],
  ])("touches the user's text alone, and every part of it (%#)", (value, word, message) =>
    expect(
      errorsOf(P.option('-s', value, { secret: true }), ['-s', word], { files: memoryFiles({}) }),
    ).toMatchObject([{ message }]),
  )
})

describe('a value', () => {
  it('expands a path in the default of a keyValue', () =>
    expect(
      valueOf(P.option('-m', P.keyValue(P.path()), { default: ['a', '~/x'] }), '', { home: '/h' }),
    ).toEqual(['a', '/h/x']))
  it('refuses JSON that would be Infinity, on the line or in a file', () => {
    const data = P.apSecond(P.option('-j', P.json(), { config: 'j' }))(P.configFile('-c'))
    const files = memoryFiles({ rc: '{ "j": { "a": [1e400] } }' })
    for (const line of ['-j 1e400', '-j [-1E999]', '-c rc'])
      expect(tagsOf(data, line, { files })).toEqual(['InvalidValue'])
    expect(valueOf(data, '-j "1e400"')).toBe('1e400')
  })
  it('reads nested tables as dotted keys', () =>
    expect(
      valueOf(P.optionMap('-D', P.integer(), { config: 'd' }), '', {
        config: { d: { a: { b: 1 }, 'c.d': 2 } },
      }),
    ).toEqual({ 'a.b': 1, 'c.d': 2 }))
})

describe('plain JavaScript', () => {
  it.each([
    () => P.argument('N', P.integer(), 5),
    () => P.flag('-v', null),
    () => P.optionMap('-D'),
    () => P.optionMap('-D', P.string(), null),
    () => P.command('a', P.of(1), null),
    () => P.program(null, P.of(1)),
    () => P.configFile('-c', 'app.json'),
    () => P.help('-h', 'Help'),
    () => P.namespace()(P.flag('--all')),
  ])('gets an InvalidGrammar for a wrong call: %s', (make) =>
    expect(tagsOf(make(), '')).toEqual(['InvalidGrammar']),
  )

  const app = P.tuple(
    P.option('-c', P.list(P.choice(['a']))),
    P.optional(P.command('go', operands)),
  )
  const described = () => describeGrammar(app)
  /** The path of everything inside some data. */
  const pathsIn = (data) =>
    Object.entries(Object(data) === data ? data : {}).flatMap(([key, part]) => [
      [key],
      ...pathsIn(part).map((path) => [key, ...path]),
    ])
  const at = (data, path) => path.reduce((part, key) => part[key], data)

  it('may change all that describe gave', () => {
    const [before, mine] = [JSON.stringify(described()), described()]
    for (const path of pathsIn(mine)) at(mine, path)?.push?.('junk')
    expect([JSON.stringify(described()), valueOf(app, '-ca')[0]]).toEqual([before, ['a']])
  })
  it('is told where a description is damaged, and never gets an exception', () => {
    const damaged = (path, junk) => {
      const data = described()
      at(data, path.slice(0, -1))[path.at(-1)] = junk
      return [...breakingChanges(data, described()), ...breakingChanges(described(), data)].map(
        ({ message }) => message,
      )
    }
    expect(damaged(['commands', 0, 'parameters', 0, 'values', 0, 'item'], undefined)).toEqual(
      ['before', 'after'].map(
        (name) => `cannot compare: ${name}.commands[0].parameters[0].values[0].item is missing`,
      ),
    )
    for (const path of pathsIn(described()))
      for (const junk of [undefined, null, 7, 'x', [], {}])
        expect([path, junk, damaged(path, junk).join()]).toEqual([
          path,
          junk,
          expect.not.stringContaining('TypeError'),
        ])
  })
})
