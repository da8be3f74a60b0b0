import * as P from 'argweave'
import type { Context } from '../../context.js'
import { noteAndTag } from './arguments.js'

export const add = P.pipe(
  P.command('add', noteAndTag, { help: 'Give a note a tag', meta: { destructive: false } }),
  P.action(({ id, tag }, { store }: Context) => {
    const note = store.find(id)
    note.tags = [...new Set([...note.tags, tag])]
  }),
)
