import { spawn } from '../support/process'
import { root } from '../support/root'

const CASES = [
  ['parse/run/x.ts', 'let a = 1\nexport { a }', 'functional/no-let'],
  ['parse/run/x.ts', 'for (const a of []) String(a)', 'functional/no-loop-statements'],
  ['parse/run/x.ts', 'export class A {}', 'functional/no-classes'],
  ['parse/run/x.ts', 'const a = { b: 1 }\na.b = 2', 'no-restricted-syntax'],
  ['parse/run/x.ts', 'const a = [1]\na.push(2)', 'no-restricted-syntax'],
  ['parse/run/x.ts', 'new Map().set(1, 2)', 'no-restricted-syntax'],
  ['parse/run/x.ts', 'Date.now()', 'no-restricted-syntax'],
  ['parse/run/x.ts', 'String(/[\\p{L}]/u)', 'no-restricted-syntax'],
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

it('ESLint refuses impurity, patterns that slow the start, and imports that point down', () => {
  const script = `
    const eslint = new (require('eslint/use-at-your-own-risk').LegacyESLint)()
    Promise.all(${JSON.stringify(CASES)}.map(([file, code]) => eslint.lintText(code, { filePath: 'lib/' + file })))
      .then((all) => console.log(JSON.stringify(all.map(([{ messages }]) => messages.map(({ ruleId }) => ruleId)))))`
  const found = JSON.parse(spawn(process.execPath, ['-e', script], { cwd: root }).stdout)
  expect(found).toEqual(CASES.map(([, , rule]) => expect.arrayContaining([rule])))
})
