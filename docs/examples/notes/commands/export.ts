import { writeFile } from 'node:fs/promises'
import * as P from 'argweave'
import type { Context } from '../context.js'

export const exportNotes = P.pipe(
  P.command('export', P.argument('FILE', P.path({ writable: true })), {
    help: 'Write a web page',
    // An agent could name any file, and so overwrite it.
    meta: { tool: false },
  }),
  P.action(async (file, { store }: Context) => {
    const { toHtml } = await import('../html.js')
    await writeFile(file, toHtml(store.notes))
  }),
)
