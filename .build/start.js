// `npm start -- NAME ARGS...` runs docs/examples/NAME.ts, or NAME/bin.ts, against the built package.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'

const root = fileURLToPath(new URL('..', import.meta.url))
const folder = join(root, 'docs/examples')
const examples = readdirSync(folder).map((file) => file.replace(/\.ts$/, ''))
const [name, ...words] = process.argv.slice(2)

const entryOf = (example) =>
  join(folder, existsSync(join(folder, example)) ? `${example}/bin.ts` : `${example}.ts`)
const summaryOf = (example) => readFileSync(entryOf(example), 'utf8').split('\n')[0].slice(3)
const listing = `Usage: npm start -- NAME ARGS...\n\n${examples.map((each) => `  ${each.padEnd(8)}${summaryOf(each)}`).join('\n')}`

if (name === undefined) console.log(listing)
else if (!examples.includes(name)) {
  console.error(`There is no example named ${JSON.stringify(name)}.\n\n${listing}`)
  process.exitCode = 2
} else {
  if (!existsSync(join(root, 'dist/esm/core.js'))) await import('./build.js')
  const outdir = join(root, '.cache/examples', name)
  const bundling = { bundle: true, splitting: true, packages: 'external', format: 'esm' }
  buildSync({ entryPoints: { start: entryOf(name) }, outdir, platform: 'node', ...bundling })
  // npm starts scripts in the package's folder, but the user's paths are relative to their own.
  const cwd = process.env.INIT_CWD
  process.exitCode =
    spawnSync(process.execPath, [join(outdir, 'start.js'), ...words], { cwd, stdio: 'inherit' })
      .status ?? 1
}
