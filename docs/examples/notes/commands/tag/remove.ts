import * as P from 'argweave'
import type { Context } from '../../context.js'
import { noteAndTag } from './arguments.js'

export const remove = P.pipe(
  P.command('remove', noteAndTag, { help: 'Take a tag off a note' }),
  P.action(({ id, tag }, { store }: Context) => {
    const note = store.find(id)
    note.tags = note.tags.filter((each) => each !== tag)
  }),
)
