import * as P from 'argweave'
import type { Context } from '../context.js'

export const mcp = P.pipe(
  P.command('mcp', P.Do, {
    help: 'Serve the commands as tools for an agent',
    meta: { tool: false },
  }),
  P.action(async (_, context: Context) => {
    const { serve } = await import('../server.js')
    serve(context)
  }),
)
