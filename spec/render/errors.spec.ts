import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as P from 'argweave'
import { eachCase } from '../support/cases'
import { exitOf, operand, operands, orNull, range, strict, text, textOf } from '../support/run'

const cp = P.program(
  { name: 'cp' },
  P.struct({
    verbose: P.flag(['-v', '--verbose'], { negatable: true }),
    hidden: P.flag('--internal', { hidden: true }),
    level: orNull(P.option('-L', P.integer({ min: 1, max: 9 }), { env: 'LEVEL' })),
    sources: P.some(operand('SOURCE')),
    target: operand('TARGET'),
  }),
)

describe('an error', () => {
  it('says what is wrong, where, and what to do', () =>
    expect(P.render(exitOf(cp, '--verbsoe -L x a b'))).toEqual({
      stream: 'stderr',
      code: 2,
      text: `error: unknown option --verbsoe
  cp --verbsoe -L x a b
     ^^^^^^^^^ did you mean --verbose?

error: -L needs a whole number from 1 to 9, not "x"
  cp --verbsoe -L x a b
                  ^

Usage: cp [OPTIONS] SOURCE... TARGET
Run 'cp --help' for more.
`,
    }))

  it.each(['--verbsoe', '--VERBOSE', '-verbose', '--verb', '—verbose', '–-verbose', '-–verbose'])(
    'suggests --verbose for %s, once',
    (word) => {
      const shown = textOf(cp, [word, 'a', 'b'])
      expect(shown.match(/error:/g)).toHaveLength(1)
      expect(shown).toContain(`unknown option ${word}`)
      expect(shown).toContain('did you mean --verbose?')
    },
  )
  it('names a pasted dash', () =>
    expect(textOf(cp, '—verbose a b')).toContain('— is a typographic dash'))
  it('suggests a negation, but nothing hidden or far off', () => {
    expect(textOf(cp, '--no-verbos a b')).toContain('--no-verbose?')
    for (const word of ['--internl', '--quiet'])
      expect(textOf(cp, [word, 'a', 'b'])).not.toContain('did you mean')
  })
  it('points at one letter of a cluster, past wide characters', () =>
    expect(textOf(cp, ['日本', 'a b', '-vqv'])).toContain(
      `  cp 日本 'a b' -vqv\n${' '.repeat(18)}^\n`,
    ))
  it('names a variable', () =>
    expect(textOf(cp, 'a b', { env: { LEVEL: '0' } })).toContain(
      'not "0"\n  from the variable LEVEL',
    ))

  it('knows commands, and whose option a stray one is', () => {
    const git = P.program(
      { name: 'git' },
      P.oneOf(
        P.command('push', () => text('--force')),
        P.command('pull', P.flag('--rebase')),
      ),
    )
    expect(textOf(git, 'psuh')).toContain('did you mean push?')
    expect(textOf(git, '')).toContain('missing command: push or pull')
    expect(textOf(git, 'push --force x --rebase')).toContain("it belongs to 'git pull'")
    expect(textOf(git, '--force x push').match(/error:|belongs to 'git push'/g)).toHaveLength(2)
  })

  eachCase([
    [text('--name', { env: 'NAME' }), '', 'missing --name\n  or set the variable NAME'],
    [P.option('-n', P.integer()), '-n', '-n needs a whole number'],
    [P.flag('-v'), '-v=1', '-v takes no value'],
    [P.flag('-v'), '-vv', '-v is given more than once'],
    [P.oneOf(text('-a'), text('-b')), '-a1 -b2', '-b cannot be used with -a'],
    [
      P.uselessWithout(P.flag('-a'), P.flag('-b'))(P.flag('-c')),
      '-c',
      '-c has no effect without -a or -b',
    ],
    [P.requires(P.flag('-a'))(P.flag('-c')), '-c', '-c requires -a'],
    [
      P.refine(() => E.left('a must be below b'))(P.tuple(text('-a'), text('-b'))),
      '-a2 -b1',
      'error: a must be below b',
    ],
    [P.repeat({ min: 2 })(operand()), 'x', 'A is needed at least 2 times'],
  ])('is put in plain words', (parser, line, message) =>
    expect(textOf(parser, line, strict)).toContain(message),
  )

  it('cuts a long line to the part around the fault', () => {
    const filler = range(500).map((n) => `file${n}`)
    const [, line, caret] = textOf(
      cp,
      [...filler, '-L', 'oops', ...filler],
      {},
      { width: 60 },
    ).split('\n')
    expect(line).toMatch(/^ {2}\.\.\..*file499 -L oops file0.*\.\.\.$/)
    expect(line.length).toBeLessThanOrEqual(60)
    expect(caret).toBe(`${' '.repeat(line.indexOf('oops'))}^^^^`)
  })
  it('counts those past the twentieth', () => {
    const shown = textOf(cp, ['a', 'b', ...range(25).map((n) => `--x${n}`)])
    expect(shown.match(/^error:/gm)).toHaveLength(20)
    expect(shown).toContain('and 5 more errors')
  })
  it('never sends a control character to the terminal', () => {
    expect(textOf(cp, ['-L', '\x1b[2J\n\u202e', 'a', 'b'])).toContain('"\\x1b[2J\\n\\u202e"')
    const word = fc.string({ unit: fc.constantFrom(...'-Lx=\x1b\x9b\r\x07\t') })
    fc.assert(
      fc.property(fc.array(word), word, (argv, LEVEL) =>
        expect(textOf(cp, ['--x', ...argv], { env: { LEVEL } }).replaceAll('\n', '')).not.toMatch(
          /\p{Cc}/u,
        ),
      ),
    )
  })
  it('is coloured only when asked', () => {
    const coloured = textOf(cp, '--x', {}, { color: true })
    expect(coloured).toContain('\x1b[1;31merror:')
    expect(coloured.replace(/\p{Cc}\[[\d;]+m/gu, '')).toBe(textOf(cp, '--x'))
  })
})

describe('a secret', () => {
  const secret = { secret: true, env: 'PIN', config: 'pin' }
  const echoing = P.value({
    metavar: 'X',
    decode: (word) => E.left({ message: `${word} is bad`, hint: word.slice(1) }),
  })
  const pin = (value) =>
    P.tuple(P.flag('-v'), orNull(P.option(['-p', '--password'], value, secret)))
  const login = (body) => P.command('login', body)

  eachCase([
    [pin(P.integer()), '-p hunter2'],
    [pin(P.integer()), '-vphunter2'],
    [pin(P.json()), '--password=hunter2'],
    [pin(echoing), '-p hunter2'],
    [pin(P.string()), '-p hunter2 -p other --what'],
    [pin(P.string()), '--pasword hunter2'],
    [pin(P.string()), '--pasword=hunter2'],
    [pin(P.string()), '-password=hunter2 --what'],
    [pin(P.string()), '-xphunter2'],
    [pin(P.string()), '-p hunter2 -p hunter2', strict],
    [pin(echoing), '', { env: { PIN: 'hunter2' } }],
    [pin(echoing), '', { config: { pin: 'hunter2' } }],
    [P.refine((value) => E.left(`bad: ${JSON.stringify(value)}`))(pin(P.string())), '-p hunter2'],
    [login(pin(P.string())), '--password hunter2 login'],
    [login(() => pin(P.string())), 'logn -p hunter2'],
    [P.tuple(P.argument('PIN', P.integer(), { secret: true }), operands), 'hunter2'],
    [P.optionList('-k', P.integer(), secret), '-k 1 hunter2'],
  ])('is in neither the text nor the data of an error', (parser, line, settings = {}) => {
    const exit = exitOf(parser, line, settings)
    expect(exit._tag).toBe('Errors')
    expect(P.render(exit).text + JSON.stringify(exit)).not.toContain('unter2')
  })
  it('is not shown as a default', () =>
    expect(P.helpText(P.withDefault('hunter2')(text('-p', secret)))).not.toContain('hunter2'))
})

describe('a caret', () => {
  const never = P.refine(() => E.left('no good'))
  eachCase([
    [never(P.tuple(P.flag('-p'), P.flag('--sort'), operands)), '-p --sort a.js', false],
    [never(operands), 'a b', false],
    [never(text('-o')), '-o a', true],
    [never(P.option('-o', P.list(P.string()))), '-o a,b', true],
  ])('stands only under a word that is surely at fault', (parser, line, isShown) =>
    expect(textOf(parser, line).includes('^')).toBe(isShown),
  )
})
