// Whole programs that parse a line and print one value, for the section `process` of bench.js.
import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { fields, LINE } from './peers.js'

const forEachOption = (flag, text, number) => Object.values(fields(flag, text, number)).join('\n')

const withArgweave = (name) => {
  const names = (short, long) => `['-${short}', '--${long}']`
  const valued = (value) => (short, long) =>
    `${long}: P.withDefault(undefined)(P.option(${names(short, long)}, P.${value}())),`
  const flag = (short, long) => `${long}: P.flag(${names(short, long)}),`
  return `import * as P from '${name}'
    import { main } from '${name}/node'
    const options = P.struct({
      ${forEachOption(flag, valued('string'), valued('integer'))}
      files: P.many(P.argument('FILE', P.string())),
    })
    main(P.program({ name: 'app' }, options), ({ jobs }) => console.log(jobs))`
}

const WITH_COMMANDER = `import { Command } from 'commander'
  new Command('app').argument('[files...]')
  ${forEachOption(
    (short, long) => `.option('-${short}, --${long}')`,
    (short, long) => `.option('-${short}, --${long} <text>')`,
    (short, long) => `.option('-${short}, --${long} <n>', '', Number)`,
  )}
  .action((_, { jobs }) => console.log(jobs)).parse()`

/** The bin of docs/tutorial.md. It names the folder of its cache, to leave nothing behind. */
const CACHING_BIN = `import module from 'node:module'
  module.enableCompileCache?.('cache')
  await import('./cli.js')`

/** commander is CommonJS, so its bundle needs this line. */
const REQUIRE = `const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);`

/** Writes each program into a folder of its own, and returns the file that starts it, by name. */
export const writePrograms = (here, hasRelease) => {
  const write = (name, file, text) => {
    const folder = join(here, 'programs', name)
    mkdirSync(folder, { recursive: true })
    writeFileSync(join(folder, file), text)
    return join(folder, file)
  }
  const bundle = (name, text, banner = '') => {
    write(name, 'cli.js', text)
    const outdir = join(here, 'programs', name, 'bin')
    buildSync({
      entryPoints: [write(name, 'bin.js', CACHING_BIN)],
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      banner: { js: banner },
      outdir,
    })
    return join(outdir, 'bin.js')
  }
  return {
    commander: write('commander', 'cli.js', WITH_COMMANDER),
    argweave: write('argweave', 'cli.js', withArgweave('argweave')),
    ...(hasRelease && { release: write('release', 'cli.js', withArgweave('release')) }),
    'argweave, bundled': bundle('argweave-bundled', withArgweave('argweave')),
    'commander, bundled': bundle('commander-bundled', WITH_COMMANDER, REQUIRE),
    'only printing': write('printing', 'cli.js', 'console.log(4)'),
  }
}

const start = (here, command) => {
  const result = spawnSync(command[0], [...command.slice(1), ...LINE], {
    cwd: here,
    encoding: 'utf8',
  })
  if (result.stdout !== '4\n') throw new Error(`${command.at(-1)}: wrong result\n${result.stderr}`)
  return result
}

export const timeOf = (here, file) => {
  const before = performance.now()
  start(here, [process.execPath, file])
  return { time: performance.now() - before }
}

export const hasValgrind = () => !spawnSync('valgrind', ['--version']).error

/** Unlike a time, this count hardly depends on what else the machine is doing. */
export const instructionsOf = (here, file) => {
  const report = join(here, 'cachegrind.out')
  const valgrind = [
    'valgrind',
    '--tool=cachegrind',
    '--cache-sim=no',
    `--cachegrind-out-file=${report}`,
  ]
  // V8 sees another processor under Valgrind, so a first run fills the compile cache anew.
  for (let runs = file.endsWith('bin.js') ? 2 : 1; runs > 0; runs--)
    start(here, [...valgrind, process.execPath, file])
  // To seed its hashes, V8 searches for random primes. That varies by 2% of a whole process.
  return readFileSync(report, 'utf8')
    .split(/^fn=/m)
    .filter((part) => !/^(detail::sprp|v8::internal::HashSeed)/.test(part))
    .flatMap((part) => part.match(/(?<=^\d+ )\d+$/gm) ?? [])
    .reduce((sum, count) => sum + Number(count), 0)
}
