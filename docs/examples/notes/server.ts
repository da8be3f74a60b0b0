// A Model Context Protocol server with a tool for each command.
import { spawnSync } from 'node:child_process'
import { fromJsonSchema, McpServer } from '@modelcontextprotocol/server'
import { serveStdio } from '@modelcontextprotocol/server/stdio'
import { type Tool, tools } from 'argweave/inspect'
import type { Context } from './context.js'

const reply = (text: string, isError: boolean) => ({
  content: [{ type: 'text' as const, text }],
  isError,
})

/** Each call is a process of its own, so nothing that a command prints can reach the protocol's stdout. */
function call(tool: Tool, input: unknown, { store, folder }: Context) {
  const argv = tool.toArgv(input)
  if (argv._tag === 'Left') return reply(argv.left, true)
  // The client sees destructiveHint, and it is the one that asks its user.
  const env = { ...process.env, NOTES_FILE: store.file, NOTES_YES: '1', NOTES_JSON: '1' }
  const words = [...process.execArgv, process.argv[1]!, ...argv.right]
  const { status, stdout, stderr, error } = spawnSync(process.execPath, words, {
    cwd: folder,
    env,
    input: '',
    encoding: 'utf8',
  })
  return status === 0 ? reply(stdout, false) : reply(error?.message ?? stderr, true)
}

export function serve(context: Context): void {
  serveStdio(() => {
    const server = new McpServer({ name: 'notes', version: '1.0.0' })
    for (const tool of tools(context.describe()).filter(({ meta }) => meta.tool !== false)) {
      const { name, description, inputSchema, meta } = tool
      // A command with no meta, such as a plug-in, may do anything.
      const annotations = {
        readOnlyHint: meta.readOnly === true,
        destructiveHint: !meta.readOnly && meta.destructive !== false,
      }
      server.registerTool(
        name,
        { description, inputSchema: fromJsonSchema(inputSchema), annotations },
        (input) => call(tool, input, context),
      )
    }
    return server
  })
}
