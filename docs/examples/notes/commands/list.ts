import * as P from 'argweave'
import type { Context } from '../context.js'

const tag = P.orUndefined(P.option('--tag', P.string(), { help: 'Only those with this tag' }))

export const list = P.pipe(
  P.command('list', tag, { help: 'Show the notes', meta: { readOnly: true } }),
  P.action((tag, { store, print }: Context) => {
    for (const { id, text, tags } of store.notes)
      if (tag === undefined || tags.includes(tag))
        print([id, text, ...tags.map((each) => `#${each}`)].join(' '))
  }),
)
