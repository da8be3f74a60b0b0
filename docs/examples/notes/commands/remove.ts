import * as P from 'argweave'
import type { Context } from '../context.js'

export const remove = P.pipe(
  P.command('remove', P.argument('ID', P.integer({ min: 1 })), {
    help: 'Remove a note',
    meta: { destructive: true },
  }),
  P.action((id, { store }: Context) => {
    const note = store.find(id)
    store.notes = store.notes.filter((each) => each !== note)
  }),
)
