import { text } from 'node:stream/consumers'
import * as P from 'argweave'
import { exitError } from 'argweave/node'
import type { Context } from '../context.js'

const words = P.many(
  P.argument('WORD', P.string(), { help: 'The note. Without any, stdin is read' }),
)

export const add = P.pipe(
  P.command('add', words, { help: 'Add a note', meta: { destructive: false } }),
  P.action(async (words, { store, print }: Context) => {
    const note = (words.length ? words.join(' ') : await text(process.stdin)).trim()
    if (!note) throw exitError('the note is empty', { code: 'EMPTY_NOTE' })
    const id = (store.notes.at(-1)?.id ?? 0) + 1
    store.notes.push({ id, text: note, tags: [] })
    print(`Added ${id}`)
  }),
)
