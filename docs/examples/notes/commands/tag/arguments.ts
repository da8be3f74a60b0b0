import * as P from 'argweave'
import * as V from 'argweave/value'

const name = P.pipe(
  P.string(),
  V.filter((word) => /^\S+$/.test(word), 'one word'),
)

export const noteAndTag = P.struct({
  id: P.argument('ID', P.integer({ min: 1 })),
  tag: P.argument('TAG', name),
})
