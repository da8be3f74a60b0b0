// Builds dist/ with esbuild and tsc. Loading a file costs more than parsing it, so the folders behind
// `argweave` go into one file, core.js, which the other entry points import.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const root = fileURLToPath(new URL('..', import.meta.url))
const require = createRequire(import.meta.url)
process.chdir(root)

const manifest = JSON.parse(readFileSync('package.json', 'utf8'))
const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => path.slice(2) || 'index')

const sourceOf = (entry) => (entry === 'index' ? 'lib/index.ts' : `lib/${entry}/index.ts`)

/** A path into the core. Three inner folders serve only other entry points, and so are not in it. */
const CORE_PATH = String.raw`\.\.?/(loops|(?!write|data|compat)\w+/index)\.js`

const fromCore = {
  name: 'from-core',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\./ }, ({ path }) =>
      RegExp(CORE_PATH).test(path) ? { path: './core.js', external: true } : undefined,
    ),
}

const bundle = (format, options) =>
  build({
    bundle: true,
    format,
    platform: 'node',
    target: 'es2023',
    outdir: `dist/${format}`,
    sourcemap: true,
    sourcesContent: false,
    external: Object.keys(manifest.peerDependencies).filter((name) => name !== 'fp-ts'),
    // `pipe` is the one function of fp-ts that is inlined.
    alias: { 'fp-ts/lib': 'fp-ts/es6' },
    ...options,
  })

/** The source of core.js: all that the entry points import from it. Each export slows its loading. */
const coreSource = ({ inputs }) => {
  const IMPORT = RegExp(`(?:import|export) {([^}]*)} from '${CORE_PATH}'`, 'g')
  const lines = Object.keys(inputs).flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(IMPORT)].flatMap(([, names, path]) =>
      names
        .match(/(?<!type )\b(?!type )\w+/g)
        .map((name) => `export { ${name} } from './${path}.js'`),
    ),
  )
  return [...new Set(lines)].join('\n')
}

rmSync('dist', { recursive: true, force: true })
mkdirSync('dist/cjs', { recursive: true })
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n')
cpSync(join(dirname(require.resolve('fp-ts/package.json')), 'LICENSE'), 'dist/LICENSE.fp-ts')

const declarations = [
  '--noEmit',
  'false',
  '--declaration',
  '--declarationMap',
  '--emitDeclarationOnly',
]
execFileSync(
  process.execPath,
  [require.resolve('typescript/lib/tsc.js'), ...declarations, '--outDir', 'dist/cjs/types'],
  { stdio: 'inherit' },
)
// Each format needs its own copy: fast-check's two sets of types do not accept each other.
cpSync('dist/cjs/types', 'dist/esm/types', { recursive: true })

for (const format of ['esm', 'cjs']) {
  const { metafile } = await bundle(format, {
    entryPoints: Object.fromEntries(ENTRIES.map((entry) => [entry, sourceOf(entry)])),
    plugins: [fromCore],
    metafile: true,
  })
  await bundle(format, {
    stdin: { contents: coreSource(metafile), resolveDir: 'lib' },
    entryNames: 'core',
  })
  for (const entry of ENTRIES) {
    const types = sourceOf(entry).replace('lib/', 'types/').replace(/ts$/, 'js')
    writeFileSync(`dist/${format}/${entry}.d.ts`, `export * from './${types}'\n`)
  }
}
