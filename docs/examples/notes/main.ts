// The global options, the context, and the list of commands.
import * as P from 'argweave'
import { completion } from 'argweave/completion'
import { describe, introspection } from 'argweave/inspect'
import { main, type MainSettings } from 'argweave/node'
import { add } from './commands/add.js'
import { exportNotes } from './commands/export.js'
import { list } from './commands/list.js'
import { mcp } from './commands/mcp.js'
import { plugIns } from './commands/plug-ins.js'
import { remove } from './commands/remove.js'
import { tag } from './commands/tag/index.js'
import { confirm } from './confirm.js'
import type { Context } from './context.js'
import { openStore } from './store.js'

/** The server sets these itself. An agent that could set --file or -C could read and write any notes. */
const meta = { tool: false }
const folder = P.orUndefined(
  P.option('-C', P.path({ kind: 'directory', exists: true }), {
    help: 'Start in this folder',
    meta,
  }),
)
const json = P.flag('--json', { help: 'Print errors as JSON', env: 'NOTES_JSON', meta })
const globals = P.struct({
  json,
  yes: P.flag(['-y', '--yes'], {
    help: 'Do not ask before a command that cannot be undone',
    env: 'NOTES_YES',
    meta,
  }),
  folder,
  file: P.option('--file', P.path(), {
    help: 'Where the notes are',
    env: 'NOTES_FILE',
    default: 'notes.json',
    meta,
  }),
  verbose: P.flag(['-v', '--verbose'], { help: 'Say what is read and saved' }),
})

const OWN = {
  add,
  list,
  remove,
  tag,
  export: exportNotes,
  mcp,
  describe: introspection(),
  completion: completion(),
}

/** The whole grammar, with the plug-ins that are on `path`. */
export function grammar(path?: string) {
  const act = P.oneOf(...Object.values(OWN), ...plugIns(path, Object.keys(OWN)))
  return P.program(
    { name: 'notes', description: 'Keep notes.' },
    P.struct({ globals, entered: P.entered, act }),
  )
}

/** The tests pass settings; bin.ts passes none. */
export function start(settings: MainSettings = {}): Promise<void> {
  const notes = grammar((settings.env ?? process.env).PATH)

  // The one place for what comes before and after every command.
  const handler = async ({ globals, entered, act }: P.Infer<typeof notes>) => {
    const { folder, file, verbose, yes } = globals
    if (!yes && entered.some(({ meta }) => meta.destructive))
      await confirm(entered.map(({ name }) => name).join(' '))
    const store = await openStore(file)
    if (verbose) console.error(`Read ${store.notes.length} from ${file}`)
    const context: Context = { store, folder, print: console.log, describe: () => describe(notes) }
    await act(context)
    if ((await store.saveIfChanged()) && verbose) console.error(`Saved ${store.notes.length}`)
  }
  return main(notes, handler, {
    fromLine: ({ get }) => ({ cwd: get(folder), format: get(json) ? 'json' : 'text' }),
    ...settings,
  })
}
