// A pseudo-language in which every entry is "§", followed by its parts. All that the grammar and the
// lines hold is in capitals or digits, so any word in lower case is English that was left.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as P from 'argweave'
import { completion } from 'argweave/completion'
import { manPage, manual, markdown } from 'argweave/manual'
import { yaml } from 'argweave/yaml'
import { memoryFiles } from 'argweave/harness'
import { root } from '../support/root'
import { errorsOf, exitOf, orNull, range, text } from '../support/run'

const used = new Set()
const KEYED = ['heading', 'note', 'jsonExpected', 'metavar']
const messages = new Proxy(
  {},
  {
    get:
      (_, key) =>
      (...parts) => (
        used.add(key),
        `§${KEYED.includes(key) ? '' : parts.filter((part) => typeof part !== 'object' || Array.isArray(part)).join(' ')}`
      ),
  },
)
const english = (shown) =>
  shown
    .replace(
      /-?-(help|version|no-|h\b)|\[no-\]|\b(completion|man|bash|zsh|fish|nushell|powershell|true|false|yaml)\b/g,
      '',
    )
    .match(/[a-z]{2,}|OPTIONS|COMMAND|TEXT|FILE/g)

const VALUES = {
  I: P.integer({ min: 1, max: 9 }),
  N: P.number(),
  B: P.boolean(),
  D: P.date(),
  T: P.duration(),
  S: P.bytes(),
  U: P.url(),
  L: P.list(P.date()),
  K: P.keyValue(P.bigint()),
  C: P.choice(['ONE', 'TWO']),
  P: P.path({ kind: 'file', readable: true }),
  W: P.path({ kind: 'directory', writable: true }),
  X: P.path({ exists: false }),
}
const flag = P.flag('--FLAG', { negatable: true, deprecated: true })
const app = P.program(
  { name: 'APP', version: '1', examples: [{ line: 'APP GO' }], notes: 'NOTE' },
  P.tuple(
    P.configFile('--RC', { defaults: ['RC'], formats: [yaml], unknownKeys: 'error' }),
    ...Object.entries(VALUES).map(([name, value]) =>
      orNull(P.option(`-${name}`, value, { env: name, config: `G.${name}` })),
    ),
    flag,
    P.pipe(P.count('-Q'), P.requires(flag), P.uselessWith(flag)),
    P.uselessWithout(flag)(P.flag('-Z')),
    orNull(
      P.oneOf(
        P.optionTuple('-2', [P.string(), P.string()]),
        P.optionList('-3', P.string(), { min: 2, max: 3, env: 'THREE' }),
        P.optionUntil('-E', ';'),
      ),
    ),
    P.oneOf(
      P.command(
        'GO',
        P.sequence(
          P.flag('-A'),
          P.repeat({ min: 2 })(P.argument('FILE', P.string())),
          text('--NEED', { env: 'NEED' }),
        ),
      ),
      completion(),
      manual(),
    ),
  ),
)
const files = memoryFiles(
  {
    'DIR/A': '',
    SHUT: '',
    SELF: '@SELF',
    Q1: '"',
    Q2: 'A\\',
    Q3: "A'B",
    Q4: '“',
    ARGS: '-IX',
    BYTES: Buffer.from([0xc3]),
    'J1.JSON': '{',
    'J2.JSON': '/*',
    'J3.JSON': '"',
    'J4.JSON': '```',
    'J5.JSON': '[]',
    'J6.JSON': '['.repeat(20),
    'J7.JSON': '{"GG":1,"G":1}',
    'J8.JSON': '{"G":{"I":[],"L":{}}}',
    'Y.yaml': 'A: 1\nA: 2',
  },
  ['SHUT'],
)

const LINES = [
  '',
  '--help',
  'GO --help',
  'GOO',
  'ZZZ',
  'GO',
  'GO 1 2 -A',
  '-A',
  '--FLA',
  '—FLAG',
  '-Q',
  '-Q --FLAG --FLAG',
  '-Z',
  '-Z=1',
  '-2',
  '-3 1',
  '-E',
  '-2 1 2 -3 1 2',
  'GO --NEED',
  'completion X Y',
  '-I0 -N1,5 -BX -DX -TX -SX -UX -LX -KX -CONO -P=',
  '-I99999999999999999999 -N99999999999999999999 -D01/02/2026 -T5 -KA=X -L2026-02-30',
  '-PDIR -WSHUT -XSHUT',
  '-PNONE -WNONE/A',
  '-PSHUT',
  ...['SELF', 'Q1', 'Q2', 'Q3', 'Q4', 'ARGS', 'BYTES', 'DIR'].map((name) => `@${name}`),
  ...[...range(8).map((n) => `J${n + 1}.JSON`), 'Y.yaml'].map((name) => `--RC ${name}`),
  range(25)
    .map((n) => `--X${n}`)
    .join(' '),
]

it('a translation leaves no English in help, errors or manuals', () => {
  const settings = { files, responseFiles: true, strict: true, env: { THREE: '1 2 3 4' } }
  for (const line of LINES) {
    // A copy, because an Exit has to be translatable after it has been stored.
    const exit = JSON.parse(JSON.stringify(exitOf(app, line, settings)))
    expect([line, english(P.render(exit, { messages }).text)]).toEqual([line, null])
    expect(english(P.render(exit).text)).not.toBe(null)
  }
  expect(english(markdown(app, { messages }).replaceAll('```text', ''))).toBe(null)
  expect(
    english(
      manPage(app, { messages }).replace(/^\.(?!S[HS]).*|\\f[BIR]|\\\(\w\w|\\\[u\w+\]|\\/gm, ''),
    ),
  ).toBe(null)
  expect(used.size).toBeGreaterThan(85)
})

it('every entry of Messages is one that the library uses, and that the example translates', () => {
  const read = (name) => readFileSync(join(root, 'lib', name), 'utf8')
  const source = readdirSync(join(root, 'lib'), { recursive: true })
    .filter((name) => name.endsWith('.ts') && !/words.(messages|english)/.test(name))
    .map(read)
    .join('')
  const keys = read('words/english.ts')
    .match(/^const MESSAGES[^]*^const MORE_TEXTS[^]*?^\}/m)[0]
    .match(/(?<=^ {2})\w+(?=: \()/gm)
  expect(keys.length).toBeGreaterThan(170)
  expect(keys.filter((key) => !source.includes(`'${key}'`))).toEqual([])
  const french = read('../docs/examples/saluer.ts')
  expect(keys.filter((key) => !french.includes(`\n  ${key}:`))).toEqual([])
})

it('error data stays in English, and an entry gets the parts to word for itself', () => {
  const digit = P.option('-n', P.integer({ min: 1, max: 9 }))
  expect(errorsOf(digit, '-n0')).toMatchObject([{ expected: 'a whole number from 1 to 9' }])
  const german = {
    wholeNumber: ({ min, max }) => `eine Zahl von ${min} bis ${max}`,
    needsOther: (name, expected, word) => `statt ${word} ist für ${name} ${expected} nötig`,
  }
  expect(P.render(exitOf(digit, '-n0'), { messages: german }).text).toContain(
    'error: statt 0 ist für -n eine Zahl von 1 bis 9 nötig',
  )
})
