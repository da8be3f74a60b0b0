// A program must work however its author bundles it.
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { scratch, spawn } from '../support/process'
import { root } from '../support/root'

const BODY = `
  const cli = P.program({ name: 'app' }, P.struct({
    jobs: P.withDefault(1)(P.option('-j', P.integer())),
    files: P.many(P.argument('FILE', P.string(), { help: 'What to read' })),
  }))
  main(cli, (value) => console.log(JSON.stringify(value)))`

const SOURCES = {
  'app.mjs': `import * as P from 'argweave'; import { main } from 'argweave/node'; ${BODY}`,
  'app.cjs': `const P = require('argweave'); const { main } = require('argweave/node'); ${BODY}`,
}

const installed = (files) => {
  const cwd = scratch(files)
  for (const name of ['package.json', 'dist', 'lib'])
    cpSync(join(root, name), join(cwd, 'node_modules/argweave', name), { recursive: true })
  return cwd
}

const BUNDLERS = {
  esbuild: `require('esbuild').build({ entryPoints: [input], outfile: output, bundle: true, platform: 'node', format })`,
  Rollup: `require('rollup')
    .rollup({ input, plugins: [require('@rollup/plugin-node-resolve').nodeResolve(), require('@rollup/plugin-commonjs')()] })
    .then((bundle) => bundle.write({ file: output, format }))`,
  webpack: `require('webpack')({
      mode: 'production', target: 'node20', entry: input, experiments: { outputModule: format === 'esm' },
      output: { path: path.dirname(output), filename: path.basename(output), module: format === 'esm' },
    }, (error, stats) => { if (error || stats.hasErrors()) throw error ?? new Error(stats.toString()) })`,
}

describe.each(Object.entries(BUNDLERS))('bundled by %s', (_, script) => {
  it.each([
    ['esm', 'app.mjs'],
    ['cjs', 'app.cjs'],
  ])('a program in %s runs, and shows help and errors', (format, name) => {
    const [input, output] = [join(installed(SOURCES), name), join(scratch(), name)]
    const setUp = `const [input, output, format] = process.argv.slice(1);`
    expect(
      spawn(process.execPath, ['-e', setUp + script, input, output, format], { cwd: root }),
    ).toMatchObject({ status: 0 })
    const run = (...words) => spawn(process.execPath, [output, ...words])
    expect(run('-j2', 'a', 'b').stdout).toBe('{"jobs":2,"files":["a","b"]}\n')
    expect(run('--help').stdout).toMatch(/FILE\.\.\. +What to read/)
    expect(run('-jx').stderr).toContain('-j needs a whole number, not "x"')
  })
})

describe('the published code', () => {
  const cwd = installed({
    'app.mjs': `import * as P from 'argweave'
      P.run(P.map(() => { throw new Error('mine') })(P.of(1)), [])`,
  })

  it('gives a stack trace with the names of the source', () => {
    expect(spawn(process.execPath, ['app.mjs'], { cwd }).stderr).toMatch(
      /at readLine [^]*at conclude [^]*run /,
    )
  })
  it('has no function of its own that the build had to rename', () => {
    const textOf = (folder, ending) =>
      readdirSync(join(root, folder), { recursive: true })
        .filter((name) => name.endsWith(ending))
        .map((name) => readFileSync(join(root, folder, name), 'utf8'))
        .join('')
    const ours = textOf('lib', '.ts').match(/(?<=function )\w+/g)
    const renamed = textOf('dist/esm', '.js').match(/(?<=^function )\w+(?=\$\d)/gm) ?? []
    expect(renamed.filter((name) => ours.includes(name))).toEqual([])
  })
})
