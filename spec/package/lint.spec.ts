import { readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { root, spawn } from '../support/process'

const CASES = [
  ['parse/run/x.ts', 'let a = 1\nexport { a }', 'functional/no-let'],
  ['parse/run/x.ts', 'for (const a of []) String(a)', 'functional/no-loop-statements'],
  ['parse/run/x.ts', 'export class A {}', 'functional/no-classes'],
  ['parse/run/x.ts', 'const a = { b: 1 }\na.b = 2', 'no-restricted-syntax'],
  ['parse/run/x.ts', 'const a = [1]\na.push(2)', 'no-restricted-syntax'],
  ['parse/run/x.ts', 'new Map().set(1, 2)', 'no-restricted-syntax'],
  ['parse/run/x.ts', 'Date.now()', 'no-restricted-syntax'],
  ['parse/run/x.ts', 'throw 1', 'functional/no-throw-statements'],
  ['prelude/x.ts', 'process.exit()', 'no-restricted-globals'],
  ['render/x.ts', "import 'node:fs'", '@typescript-eslint/no-restricted-imports'],
  ['render/x.ts', "import 'fast-check'", '@typescript-eslint/no-restricted-imports'],
  ['prelude/x.ts', "import '../words/phrase.js'", 'no-restricted-imports'],
  ['words/x.ts', "import '../grammar/parser/node.js'", 'no-restricted-imports'],
  ['grammar/value/x.ts', "import '../../parse/run/run.js'", 'no-restricted-imports'],
  ['parse/run/x.ts', "import '../../config/load.js'", 'no-restricted-imports'],
  ['config/x.ts', "import '../render/help.js'", 'no-restricted-imports'],
  ['render/x.ts', "import '../tools/check/check.js'", 'no-restricted-imports'],
  ['tools/testing/x.ts', "import '../../effects/node/main.js'", 'no-restricted-imports'],
]

it('ESLint refuses impurity, and imports that point down', () => {
  const script = `
    const eslint = new (require('eslint/use-at-your-own-risk').LegacyESLint)()
    Promise.all(${JSON.stringify(CASES)}.map(([file, code]) => eslint.lintText(code, { filePath: 'lib/' + file })))
      .then((all) => console.log(JSON.stringify(all.map(([{ messages }]) => messages.map(({ ruleId }) => ruleId)))))`
  const found = JSON.parse(spawn(process.execPath, ['-e', script], { cwd: root }).stdout)
  expect(found).toEqual(CASES.map(([, , rule]) => expect.arrayContaining([rule])))
})

const files = readdirSync(join(root, 'lib'), { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => join(root, 'lib', name))

const importsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/ from '(\..*)\.js'/g)].map(([, path]) =>
    join(dirname(file), `${path}.ts`),
  )

it('the stages of the parse import only earlier ones', () => {
  const stages = 'outcome scope scan source read outline diagnose run'.split(' ')
  const stageOf = (file) => stages.indexOf(basename(dirname(file)))
  expect(readdirSync(join(root, 'lib/parse')).sort()).toEqual(stages.toSorted())
  const inParse = files.filter((file) => stageOf(file) >= 0)
  expect(
    inParse.filter((file) => importsOf(file).some((each) => stageOf(each) > stageOf(file))),
  ).toEqual([])
})

it('no file of lib/ imports itself in a circle, even for a type', () => {
  const done = new Set()
  const visit = (file, trail) => {
    expect(trail).not.toContain(file)
    if (!done.has(file)) importsOf(file).forEach((next) => visit(next, [...trail, file]))
    done.add(file)
  }
  files.forEach((file) => visit(file, []))
  expect(done.size).toBe(files.length)
})
