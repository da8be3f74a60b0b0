import { executable, scratch, spawn } from '../support/process'

describe('javascript', () => {
  const app = executable(
    'app',
    `import * as P from 'argweave'
    import { javascript, main } from 'argweave/node'
    const file = P.configFile('-c', { formats: [javascript] })
    main(P.apSecond(P.option('-x', P.integer(), { config: 'x', secret: true }))(file), console.log)`,
  )
  const load = (name, source) => {
    const { stdout, stderr } = spawn(app, ['-c', name], { cwd: scratch({ [name]: source }) })
    return stdout || stderr
  }
  it.each([
    ['a.js', 'module.exports = { x: 1 + 1 }', /^2/],
    ['a.cjs', 'const a = { x: 2 }; a.self = a; module.exports = a', /^2/],
    ['a.mjs', 'export default { x: 2 }', /^2|cannot load a config that uses ES modules/],
    ['a.ts', 'export default { x: 2 as number }', /^2|cannot load a config that uses TypeScript/],
    ['a.mjs', 'export const x = 2', /no default export|cannot load/],
    ['a.mjs', 'export default await 2', /cannot load/],
    ['a.js', '\nthrow new Error("mine")', /cannot read a.js:2: mine/],
    ['a.js', 'module.exports = Promise.resolve({ x: 2 })', /not a promise/],
    ['a.js', 'module.exports = () => ({ x: 2 })', /not a function/],
    ['a.js', 'exports.default = { x: 2 }', /^2/],
    [
      'a.js',
      'module.exports = { get x() { throw new Error("hunter2") } }',
      /^(?![^]*hunter2).*a.js: an error was thrown/,
    ],
    ['a.js', 'module.exports = { x: hunter2 }', /^(?![^]*hunter2).*could quote x/],
  ])('loads %s: %s', (name, source, shown) => expect(load(name, source)).toMatch(shown))
})
