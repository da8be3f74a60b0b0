// Copies files and folders.
import { appendFileSync, cpSync, statSync } from 'node:fs'
import { basename, join } from 'node:path'
import * as P from 'argweave'
import { main } from 'argweave/node'

const logFile = P.path({ kind: 'file', writable: true })

const cp = P.program(
  { name: 'cp', version: '1.0.0', description: 'Copy each SOURCE to TARGET, or into it.' },
  P.struct({
    recursive: P.flag(['-r', '--recursive'], { help: 'Copy folders too', negatable: true }),
    verbose: P.flag(['-v', '--verbose'], { help: 'Name each file', negatable: true }),
    log: P.orUndefined(P.option(['-l', '--log'], logFile, { help: 'Note copies', env: 'CP_LOG' })),
    sources: P.some(P.argument('SOURCE', P.path({ readable: true }), { help: 'What to copy' })),
    target: P.argument('TARGET', P.path(), { help: 'The new name, or a folder to copy into' }),
  }),
)

const isFolder = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false

main(cp, ({ recursive, verbose, log, sources, target }) => {
  const into = isFolder(target)
  if (sources.length > 1 && !into) throw new Error(`${target} is not a folder`)
  const folder = sources.find(isFolder)
  if (folder && !recursive) throw new Error(`${folder} is a folder; add -r to copy it`)

  const note = (from: string, to: string): boolean => {
    const line = `${JSON.stringify(from)} -> ${JSON.stringify(to)}`
    if (verbose) console.log(line)
    if (log) appendFileSync(log, `${line}\n`)
    return true
  }
  for (const source of sources) {
    const destination = into ? join(target, basename(source)) : target
    cpSync(source, destination, { recursive, verbatimSymlinks: true, filter: note })
  }
})
