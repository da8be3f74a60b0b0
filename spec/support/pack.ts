// The package as users get it.
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { scratch, spawn } from './process'
import { root } from './root'

/** Without npm's own variables, which would point a nested npm back at this checkout. */
export const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|config_(local_|global_)?prefix)|FORCE_COLOR)/i.test(name),
  ),
)

export const succeed = (cwd, program, ...args) => {
  const { status, stdout, stderr } = spawn(program, args, { cwd, env })
  if (status !== 0) throw new Error(`${program} ${args.join(' ')}\n${stdout}\n${stderr}`)
  return stdout
}

/** A copy to pack or commit. Packing runs `prepare`, which must not rebuild what other specs are reading. */
export const copyOf = (...names) => {
  const folder = scratch()
  for (const name of names) cpSync(join(root, name), join(folder, name), { recursive: true })
  return folder
}

/** The tarball's path, and what `npm pack` says of it. */
export const packed = () => {
  const folder = copyOf('dist', 'docs', 'lib', 'LICENSE', 'README.md')
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest))
  const [report] = Object.values(JSON.parse(succeed(folder, 'npm', 'pack', '--json')))
  return { ...report, tarball: join(folder, report.filename) }
}
