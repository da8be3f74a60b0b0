import { capture } from 'argweave/harness'
import { main } from 'argweave/node'
import { words } from './run'

/** What `main` prints for a line, with no real variable, and the value that its handler got. */
export const through = async (parser, line, settings?) => {
  let value
  const output = await capture(() =>
    main(parser, (got) => void (value = got), { argv: words(line), env: {}, ...settings }),
  )
  return { ...output, value }
}
