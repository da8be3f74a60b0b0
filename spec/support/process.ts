import { spawnSync } from 'node:child_process'
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { buildSync } from 'esbuild'
import { root } from './root'

const folders = []
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })))

/** A new folder outside the checkout, holding `files`. */
export const scratch = (files = {}) => {
  const folder = mkdtempSync(join(tmpdir(), 'argweave-'))
  folders.push(folder)
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}

/** Bundles a program, with the built package, into an executable file. */
export const executable = (name, source) => {
  const outfile = join(scratch(), name)
  buildSync({
    stdin: { contents: source, loader: 'ts', resolveDir: root },
    banner: { js: `#!${process.execPath}` },
    bundle: true,
    platform: 'node',
    outfile,
  })
  chmodSync(outfile, 0o755)
  return outfile
}

export const example = (name) =>
  executable(name, readFileSync(join(root, `docs/examples/${name}.ts`), 'utf8'))

/** Runs a program with no environment but PATH and what is given. */
export const spawn = (program, args = [], { env = {}, ...options } = {}) =>
  spawnSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: { PATH: process.env.PATH, ...env },
    ...options,
  })

/**
 * Runs Node as a user whom file permissions bind, which root is not. Node starts first and gives up
 * root afterwards, because it may be installed in a folder that only root can enter.
 */
export const nodeWithoutRoot = (args, options) => {
  const leaveRoot = 'data:text/javascript,if (process.getuid() === 0) process.setuid(65534)'
  return spawn(process.execPath, ['--import', leaveRoot, ...args], options)
}

/** Where `.ci/run` puts the programs from conda-forge. */
const FROM_CONDA = {
  pwsh: 'powershell/bin/pwsh',
  nu: 'nushell/bin/nu',
  bun: 'bun/bin/bun',
  deno: 'deno/bin/deno',
  node20: 'node20/bin/node',
  node22: 'node22/bin/node',
  node24: 'node24/bin/node',
  node26: 'node26/bin/node',
  'node.exe': 'windows/node.exe',
  'wine-prefix': 'wine',
}

/** The Node that runs the specs, and the others that are supported. */
export const NODES = ['node', 'node20', 'node22', 'node26']

/** A program's path, or the empty string if it is not installed. */
export const tool = (name) => {
  const own = FROM_CONDA[name] && join(root, '.cache/tools', FROM_CONDA[name])
  return own && existsSync(own)
    ? own
    : (spawn('sh', ['-c', `command -v ${name}`]).stdout?.trim() ?? '')
}

/** `describe`, if the tool is installed. Without it CI fails, and anywhere else says that it skips. */
export const describeWith = (...tools) => {
  const absent = tools.filter((name) => !tool(name))
  if (!absent.length) return describe
  if (process.env.REQUIRE_TOOLS) throw new Error(`${absent.join(', ')} must be installed`)
  process.stderr.write(`SKIPPED: specs that need ${absent.join(', ')}, which is not installed\n`)
  return describe.skip
}
