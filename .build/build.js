// Builds dist/: esbuild strips the types, tsc writes the declarations, and Rollup joins the modules of
// each. With --sourcemap, the code gets source maps that lead to lib/.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, join, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { transform } from 'esbuild'
import { rollup } from 'rollup'
import { dts } from 'rollup-plugin-dts'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
const require = createRequire(import.meta.url)
const fpTs = dirname(require.resolve('fp-ts/package.json'))
const peers = Object.keys(require('../package.json').peerDependencies)

const ENTRIES = readdirSync('lib').filter((name) => name.endsWith('.ts'))

/**
 * What the entry points share. Loading a file costs more than parsing it, so these folders, and
 * what they import, are one file: core.js, which `exports` does not offer. So `argweave` and
 * `argweave/node` are only lists of names. The other entry points each hold the rest of their code.
 */
const CORE = [
  'prelude',
  'words',
  'grammar',
  'parse',
  'render',
  'config/config-file.ts',
  'effects/node',
]

const isIn = (id) => (part) => id.startsWith(join(process.cwd(), 'lib', part))
const isInCore = (id) =>
  id.startsWith(fpTs + sep) || (CORE.some(isIn(id)) && !isIn(id)('grammar/value/combinators.ts'))

const sources = {
  name: 'sources',
  resolveId(path, importer) {
    if (path.startsWith('fp-ts/')) return join(fpTs, 'es6', basename(path))
    if (!importer || !path.startsWith('.')) return null
    const stem = join(dirname(importer), dirname(path), basename(path, '.js'))
    return `${stem}.${importer.endsWith('.ts') ? 'ts' : 'js'}`
  },
  transform: (code, id) =>
    transform(code, { loader: 'ts', target: 'es2023', sourcemap: true, sourcefile: id }),
}

rmSync('dist', { recursive: true, force: true })
// Node looks upwards from each file for its type, so a package.json beside it also saves time.
for (const [format, type] of Object.entries({ esm: 'module', cjs: 'commonjs' })) {
  mkdirSync(`dist/${format}`, { recursive: true })
  writeFileSync(`dist/${format}/package.json`, `{ "type": "${type}", "sideEffects": false }\n`)
}
cpSync(join(fpTs, 'LICENSE'), 'dist/LICENSE.fp-ts')

const tsc = '--noEmit false --declaration --emitDeclarationOnly --outDir dist/all'.split(' ')
execFileSync(process.execPath, [require.resolve('typescript/lib/tsc.js'), ...tsc], {
  stdio: 'inherit',
})
// Only the declarations that an entry point reaches are kept.
const declarations = await rollup({
  input: Object.fromEntries(
    ENTRIES.map((file) => basename(file, '.ts')).map((name) => [name, `dist/all/${name}.d.ts`]),
  ),
  // A spec shows that a library can emit its declarations without the types that are not exported.
  onwarn: (warning, warn) => warning.message.includes('private shared type') || warn(warning),
  external: (name) => peers.includes(name.split('/')[0]),
  plugins: [dts()],
})
rmSync('dist/all', { recursive: true })

const bundle = await rollup({
  input: ENTRIES.map((name) => join('lib', name)),
  external: (name) => name.startsWith('node:') || (name !== 'fp-ts' && peers.includes(name)),
  plugins: [sources],
  // Without the second key, fp-ts's unused instances leave statements that no bundler can drop.
  treeshake: { moduleSideEffects: false, propertyReadSideEffects: false },
  // fp-ts has cycles, and ES5 helpers that mention `this`.
  onwarn: (warning, warn) => (warning.id ?? warning.ids?.[0])?.startsWith(fpTs) || warn(warning),
})

for (const format of ['esm', 'cjs']) {
  await bundle.write({
    format,
    dir: `dist/${format}`,
    manualChunks: (id) => (isInCore(id) ? 'core' : undefined),
    chunkFileNames: '[name].js',
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    generatedCode: { preset: 'es2015', symbols: false },
    esModule: true,
    sourcemap: process.argv.includes('--sourcemap'),
    sourcemapExcludeSources: true,
  })
  // Each format needs its own copy: fast-check's two sets of types do not accept each other.
  await declarations.write({
    dir: `dist/${format}`,
    chunkFileNames: 'types/[name].ts',
    minifyInternalExports: false,
  })
}
