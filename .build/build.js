// Builds dist/. Loading a file costs more than parsing it, so all that `argweave` holds goes into
// one file, core.js, which every entry point imports. Only the fp-ts functions in use are inlined.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import {
  asCommonJs,
  inAscii,
  withFunctions,
  withLatePatterns,
  withPureConstants,
} from './rewrite.js'

const root = fileURLToPath(new URL('..', import.meta.url))
const require = createRequire(import.meta.url)
process.chdir(root)

const CORE_FOLDERS = ['value', 'parser', 'run', 'text']
const ENTRIES = ['index', 'node', 'inspect', 'completion', 'manual', 'testing']

const sourceOf = (entry) => (entry === 'index' ? 'lib/index.ts' : `lib/${entry}/index.ts`)
const coreFiles = [
  'lib/loops.ts',
  ...CORE_FOLDERS.flatMap((folder) =>
    readdirSync(`lib/${folder}`).map((f) => `lib/${folder}/${f}`),
  ),
]

/** core.js exports what the entry points import. Two exports of one name are a build error. */
const coreSource = (wanted) =>
  [
    ...coreFiles.map((file) => {
      const names = [...readFileSync(file, 'utf8').matchAll(/^export const (\w+)/gm)].map(
        ([, name]) => name,
      )
      return `export { ${names.filter((name) => wanted.has(name))} } from './${file}'`
    }),
    "export { left, right, tryCatch } from 'fp-ts/lib/Either.js'",
    "export { pipe } from 'fp-ts/lib/function.js'",
  ].join('\n')

const fromCore = {
  name: 'from-core',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^(\.|fp-ts)/ }, ({ path, resolveDir, kind }) => {
      const file = relative(root, resolve(resolveDir, path))
        .replaceAll('\\', '/')
        .replace(/js$/, 'ts')
      const shared = path.startsWith('fp-ts') || coreFiles.includes(file)
      return shared && kind !== 'entry-point' ? { path: './core.js', external: true } : undefined
    }),
}

// fp-ts builds some exports with calls that it does not mark pure, which would keep them all.
const markPure = {
  name: 'mark-pure',
  setup: ({ onLoad }) =>
    onLoad({ filter: /fp-ts.es6/ }, ({ path }) => ({
      contents: withPureConstants(readFileSync(path, 'utf8')),
    })),
}

const licence = readFileSync(
  join(dirname(require.resolve('fp-ts/package.json')), 'LICENSE'),
  'utf8',
)
const bundle = async (options) => {
  const { outputFiles } = await build({
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2023',
    external: ['fast-check'],
    ...options,
  })
  return outputFiles[0].text
}

const emit = async (name, options, banner = '') => {
  const stdin = { contents: withLatePatterns(withFunctions(await bundle(options))) }
  const minified = await bundle({ stdin, external: ['*'], minify: true, lineLimit: 200 })
  const text = inAscii(withPureConstants(minified))
  writeFileSync(`dist/esm/${name}.js`, banner + text)
  writeFileSync(`dist/cjs/${name}.js`, banner + asCommonJs(text))
  return text
}

rmSync('dist', { recursive: true, force: true })
mkdirSync('dist/esm', { recursive: true })
mkdirSync('dist/cjs')
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n')
writeFileSync('dist/LICENSE.fp-ts', licence)

execFileSync(
  process.execPath,
  [
    require.resolve('typescript/lib/tsc.js'),
    '--noEmit',
    'false',
    '--declaration',
    '--emitDeclarationOnly',
    '--outDir',
    'dist/cjs/types',
  ],
  { stdio: 'inherit' },
)

// Each format needs its own copy: fast-check's two sets of types do not accept each other.
cpSync('dist/cjs/types', 'dist/esm/types', { recursive: true })

const imported = []
for (const entry of ENTRIES) {
  const code = await emit(entry, { entryPoints: [sourceOf(entry)], plugins: [fromCore] })
  imported.push(
    ...code
      .match(/import\s*{[^}]*}/g)
      .join()
      .match(/\w+/g),
  )
  const types = sourceOf(entry).replace('lib/', 'types/').replace(/ts$/, 'js')
  for (const format of ['cjs', 'esm'])
    writeFileSync(`dist/${format}/${entry}.d.ts`, `export * from './${types}'\n`)
}

await emit(
  'core',
  {
    stdin: { contents: coreSource(new Set(imported)), resolveDir: root },
    plugins: [markPure],
    alias: { 'fp-ts/lib': 'fp-ts/es6' },
  },
  '// Includes parts of fp-ts, (c) Giulio Canti, MIT licence: see ../LICENSE.fp-ts\n',
)
