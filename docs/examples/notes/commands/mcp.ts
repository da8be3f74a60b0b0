import * as P from 'argweave'
import type { Context } from '../context.js'

const timeLimit = P.option('--time-limit', P.duration({ min: 1, max: 86_400_000 }), {
  help: 'Stop a call that takes longer',
  default: 60_000,
})

export const mcp = P.pipe(
  P.command('mcp', timeLimit, {
    help: 'Serve the commands as tools for an agent',
    meta: { tool: false },
  }),
  P.action(async (timeLimit, context: Context) => {
    const { serve } = await import('../server.js')
    serve(context, timeLimit)
  }),
)
