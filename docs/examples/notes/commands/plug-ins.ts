// A program named notes-NAME on the PATH is the command NAME.
import { spawnSync } from 'node:child_process'
import { delimiter, resolve } from 'node:path'
import * as P from 'argweave'
import { exitError, files } from 'argweave/node'
import type { Context } from '../context.js'

const plugIn = (name: string, program: string) =>
  P.pipe(
    P.command(name, P.rest('ARG'), { help: `Run notes-${name}`, stop: true }),
    P.action((words, { store, folder }: Context) => {
      const env = { ...process.env, NOTES_FILE: store.file }
      const { status, error } = spawnSync(program, words, { cwd: folder, env, stdio: 'inherit' })
      if (error) throw exitError(`cannot run ${program}`, { status: 126, cause: error })
      // The plug-in has said what went wrong.
      if (status !== 0) throw exitError('', { status: status ?? 1 })
    }),
  )

/** As in a shell, the first folder that has a name wins. None replaces a command that is `taken`. */
export function plugIns(path: string | undefined, taken: readonly string[]) {
  const found = new Map<string, string>()
  for (const folder of path?.split(delimiter).filter(Boolean) ?? [])
    for (const file of files.list?.(folder) ?? []) {
      const name = /^notes-(\w[\w-]*)(\.exe)?$/.exec(file)?.[1]
      if (name && !taken.includes(name) && !found.has(name)) found.set(name, resolve(folder, file))
    }
  return [...found].map(([name, program]) => plugIn(name, program))
}
