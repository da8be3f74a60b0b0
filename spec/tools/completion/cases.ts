// The program that all five shells complete, and the cases that they share.
import { dirname, join } from 'node:path'
import { executable } from '../../support/process'

export const app = executable(
  'my-app',
  `
  import { appendFileSync } from 'node:fs'
  import * as P from 'argweave'
  import { completion } from 'argweave/completion'
  import { main } from 'argweave/node'
  const names = ['a b', 'host:/path', 'x$(touch PWNED)', 'y\`touch PWNED\`;*!z', "q'r\\"s\\\\", '日本語', '2026-01-02T10:00:00Z', "it's", 'say "hi"']
  const space = P.orUndefined(P.option('--space', P.string()))
  const later = (action) => new Promise((resolve) => setTimeout(resolve, 20)).then(action)
  const completed = (name, complete) => P.optional(P.option(name, P.string(), { complete }))
  const parser = P.program({}, P.tuple(space, P.oneOf(completion(), P.command('list', P.tuple(
    P.optional(P.option(['-f', '--format'], P.choice(['table', 'json']), { help: 'Shape $(touch PWNED): [x]' })),
    P.flag('--force', { help: 'Do it anyway' }),
    completed('--name', () => names),
    completed('--pod', (_, context) => later(() => (setInterval(() => {}, 1000), [context.get(space) + '-web']))),
    completed('--slow', () => new Promise(() => setInterval(() => {}, 1000))),
    completed('--broken', () => later(() => { throw new Error('no cluster') })),
    P.optional(P.option('--tags', P.list(P.choice(['red', 'green', 'sky blue'])))),
    P.optional(P.option('-o', P.path())),
    P.optional(P.prefixed('-Xmx', P.bytes())),
    P.optional(P.prefixed('-D', P.string(), { complete: () => ['log.level'] })),
    P.many(P.argument('FILE', P.path())),
    P.rest('REST'),
  )))))
  main(parser, () => appendFileSync('received', JSON.stringify(process.argv.slice(2))))
`,
)

export const PATH = `${dirname(app)}:${process.env.PATH}`
export const SAVED = join(__dirname, 'saved')
export const FILES = { 'my dir/file one.txt': '', 'notes.txt': '', 'pair/one': '', 'pair/two': '' }

/** What every script does, saved ones too. A tab is the key. */
export const COMMON = [
  ['li\t', []],
  ['list --format=j\t', ['--format=json']],
  ['list -f t\t', ['-f', 'table']],
  ['list --name host:/pa\t', ['--name', 'host:/path']],
  ['list --name=host:\t', ['--name=host:/path']],
  ['list --name a\t', ['--name', 'a b']],
  ['list --name x\t', ['--name', 'x$(touch PWNED)']],
  ['list --name y\t', ['--name', 'y`touch PWNED`;*!z']],
  ['list --name q\t', ['--name', 'q\'r"s\\']],
  ['list --name 日\t', ['--name', '日本語']],
  ['list --tags red,g\t', ['--tags', 'red,green']],
  ['list -ono\t', ['-onotes.txt']],
  ['list no\t', ['notes.txt']],
  ['list --space prod --pod p\t', ['--space', 'prod', '--pod', 'prod-web']],
]

/** What the scripts of this version do too. */
export const CURRENT = [
  ['list -X\t2G', ['-Xmx2G']],
  ['list --name 20\t', ['--name', '2026-01-02T10:00:00Z']],
]
