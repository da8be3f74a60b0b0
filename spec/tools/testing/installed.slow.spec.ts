// `.ci/peers` runs this on fast-check 5 too, whose `assert` and `sample` are asynchronous.
import { compile } from '../../support/compile'
import { spawn } from '../../support/process'
import { root } from '../../support/root'

const PROGRAM = `
  import * as fc from 'fast-check'
  import * as P from 'argweave'
  import { invalidArgv, respellings, validArgv } from 'argweave/testing'
  const even = P.pipe(P.option(['-n', '--number'], P.integer()), P.refine((n) => (n % 2 ? P.left('odd') : P.right(n))))
  const parser = P.oneOf(P.command('a', () => P.tuple(even, P.flag('-v'))), P.command('b', P.many(P.argument('A', P.string()))))
  // \`sample\` would give the generators these examples in place of their own words.
  const settings = { seed: 1, numRuns: 200, examples: [[['not a line']]] }
  fc.configureGlobal(settings)
  const options = { examples: [] }
  const tags = async (lines = validArgv(parser)) => [...new Set((await fc.sample(lines, options)).map((argv) => P.run(parser, argv)._tag))]
  let lastFailed = ['']
  const property = fc.asyncProperty(validArgv(parser), async (argv) => {
    if (argv.includes('-v')) lastFailed = argv
    return !argv.includes('-v')
  })
  // The last line to fail is the one that shrinking ended on.
  const shrunk = await fc.assert(property, options).catch(() => lastFailed)
  console.log(JSON.stringify([await tags(), await tags(invalidArgv(parser)), await tags(respellings(parser, ['a', '-vn2'])), shrunk]))`

it('the generators give their lines, and shrink, with the fast-check that is installed', () => {
  const { stdout, stderr } = spawn(process.execPath, ['--input-type=module', '-e', PROGRAM], {
    cwd: root,
  })
  expect(stderr).toBe('')
  const [valid, invalid, respelt, shrunk] = JSON.parse(stdout)
  expect([valid, invalid, respelt]).toEqual([['Right'], ['Left'], ['Right']])
  expect(shrunk).toEqual(['a', '--number', '0', '-v'])
})

it('and have its types', () =>
  expect(compile({ 'property.mts': PROGRAM }, { skipLibCheck: true }).errors).toEqual([]))
