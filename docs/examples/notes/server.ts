// A Model Context Protocol server with a tool for each command.
import { fromJsonSchema, type jsonSchemaValidator, McpServer } from '@modelcontextprotocol/server'
import { serveStdio } from '@modelcontextprotocol/server/stdio'
import { type Tool, tools } from 'argweave/inspect'
import type { Context } from './context.js'
import { runAgain } from './run-again.js'

const reply = (text: string, isError: boolean) => ({
  content: [{ type: 'text' as const, text }],
  isError,
})

/** The SDK would refuse the `null` that models send for a key left out. `toArgv` and the program check the input. */
const unchecked: jsonSchemaValidator = {
  getValidator: () => (input) => ({ valid: true, data: input as never, errorMessage: undefined }),
}

export function serve({ store, folder, describe }: Context, timeLimit: number): void {
  // The client sees destructiveHint, and it is the one that asks its user.
  const env = { ...process.env, NOTES_FILE: store.file, NOTES_YES: '1', NOTES_JSON: '1' }
  let lastWrite: Promise<unknown> = Promise.resolve()

  async function call(tool: Tool, input: unknown, signal: AbortSignal) {
    const argv = tool.toArgv(input)
    if (argv._tag === 'Left') return reply(argv.left, true)
    const run = () => runAgain(argv.right, { cwd: folder, env, timeLimit, signal })
    // Calls that may write take turns, or one would save over the notes of another.
    const result = tool.meta.readOnly ? run() : lastWrite.then(run)
    if (!tool.meta.readOnly) lastWrite = result.catch(() => {})
    const { text, failed } = await result
    return reply(text, failed)
  }

  // The SDK aborts a call's signal when it is cancelled or the client goes away, and then sends no answer.
  serveStdio(() => {
    const server = new McpServer({ name: 'notes', version: '1.0.0' })
    for (const tool of tools(describe(), { omit: ({ meta }) => meta.tool === false })) {
      const { name, description, inputSchema, meta } = tool
      // A command with no meta, such as a plug-in, may do anything.
      const annotations = {
        readOnlyHint: meta.readOnly === true,
        destructiveHint: !meta.readOnly && meta.destructive !== false,
      }
      server.registerTool(
        name,
        { description, inputSchema: fromJsonSchema(inputSchema, unchecked), annotations },
        (input, { mcpReq }) => call(tool, input, mcpReq.signal),
      )
    }
    return server
  })
}
