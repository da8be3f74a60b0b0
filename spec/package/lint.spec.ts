import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { root, spawn } from '../support/process'

const CASES = [
  ['run/x.ts', 'let a = 1\nexport { a }', 'functional/no-let'],
  ['run/x.ts', 'for (const a of []) String(a)', 'functional/no-loop-statements'],
  ['run/x.ts', 'export class A {}', 'functional/no-classes'],
  ['run/x.ts', 'const a = { b: 1 }\na.b = 2', 'no-restricted-syntax'],
  ['run/x.ts', 'const a = [1]\na.push(2)', 'no-restricted-syntax'],
  ['run/x.ts', 'new Map().set(1, 2)', 'no-restricted-syntax'],
  ['run/x.ts', 'Date.now()', 'no-restricted-syntax'],
  ['run/x.ts', 'throw 1', 'functional/no-throw-statements'],
  ['loops.ts', 'process.exit()', 'no-restricted-globals'],
  ['text/x.ts', "import 'node:fs'", 'no-restricted-imports'],
  ['text/x.ts', "import 'fast-check'", 'no-restricted-imports'],
  ['value/x.ts', "import '../parser/node.js'", 'no-restricted-imports'],
  ['run/x.ts', "import '../text/help.js'", 'no-restricted-imports'],
  ['testing/x.ts', "import '../node/main.js'", 'no-restricted-imports'],
  ['scan/x.ts', "import '../read/index.js'", 'no-restricted-imports'],
  ['read/x.ts', "import '../scan/token.js'", 'no-restricted-imports'],
  ['read/x.ts', "import type { Read } from './index.js'", 'no-restricted-imports'],
  ['manual/x.ts', "import '../inspect/index.js'", 'no-restricted-imports'],
]

it('ESLint refuses impurity, and imports that point down', () => {
  const script = `
    const eslint = new (require('eslint/use-at-your-own-risk').LegacyESLint)()
    Promise.all(${JSON.stringify(CASES)}.map(([file, code]) => eslint.lintText(code, { filePath: 'lib/' + file })))
      .then((all) => console.log(JSON.stringify(all.map(([{ messages }]) => messages.map(({ ruleId }) => ruleId)))))`
  const found = JSON.parse(spawn(process.execPath, ['-e', script], { cwd: root }).stdout)
  expect(found).toEqual(CASES.map(([, , rule]) => expect.arrayContaining([rule])))
})

it('no file of lib/ imports itself in a circle, even for a type', () => {
  const importsOf = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/ from '(\..*)\.js'/g)].map(([, path]) =>
      join(dirname(file), `${path}.ts`),
    )
  const done = new Set()
  const visit = (file, trail) => {
    expect(trail).not.toContain(file)
    if (!done.has(file)) importsOf(file).forEach((next) => visit(next, [...trail, file]))
    done.add(file)
  }
  const files = readdirSync(join(root, 'lib'), { recursive: true }).filter((name) =>
    name.endsWith('.ts'),
  )
  files.forEach((name) => visit(join(root, 'lib', name), []))
  expect(done.size).toBe(files.length)
})
