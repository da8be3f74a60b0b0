import { distinct } from '../loops.js'
import { folderOf } from '../value/index.js'
import type { Parser } from '../parser/index.js'
import type { Settings } from '../outcome/index.js'
import { scanLine, type Scanned } from '../scan/index.js'
import { conclude } from '../run/index.js'
import type { Layout } from '../text/index.js'
import { files } from './files.js'
import { guard, print, say } from './output.js'

/** What `run` and `render` take, each defaulting to the real process. */
export interface MainSettings extends Settings, Layout {
  /** The words to parse, in place of the process's own. */
  readonly argv?: ReadonlyArray<string>
  /** The status for a wrong command line: 2 by default. */
  readonly errorCode?: number
}

const EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts', '.exe']

/** A packaged Electron app, and `node -e`, have no script among their arguments. */
function hasScript(): boolean {
  return process.versions.electron && !process.env.ELECTRON_RUN_AS_NODE
    ? 'defaultApp' in process
    : !process.execArgv.some((word) => /^(-e|-p|-pe|--eval|--print)(=|$)/.test(word))
}

function programName(path: string = ''): string {
  const file = path.slice(folderOf(path).length)
  const dot = file.lastIndexOf('.')
  return EXTENSIONS.includes(file.slice(dot)) ? file.slice(0, dot) : file
}

function deprecations({ tokens }: Scanned): ReadonlyArray<string> {
  return distinct(
    tokens.filter(({ entry }) => entry.leaves[0]?.info.deprecated),
    ({ entry }) => entry.name,
  ).map(({ entry }) => {
    const { deprecated } = entry.leaves[0]!.info
    return `${entry.name} is deprecated${deprecated === true ? '' : `: ${deprecated}`}`
  })
}

/** The built-in kinds of error are bugs, for which the stack is the useful part. */
function describeThrown(error: unknown): string {
  const { name, message = String(error), stack = message } = Object(error) as Partial<Error>
  return /^(Type|Range|Reference)Error/.test(name!) ? stack : message
}

/**
 * Parses the process's arguments and calls `handler` with the value, or prints help or the errors.
 * It sets `process.exitCode` and lets the process end by itself, so no output is cut off. If
 * `handler` throws or rejects, the error is printed and the status is 1.
 */
export async function main<A>(
  parser: Parser<A>,
  handler: (value: A) => unknown,
  settings: MainSettings = {},
): Promise<void> {
  const { argv, env } = process
  const first = hasScript() ? 2 : 1
  guard('stdout')
  guard('stderr')
  const defaults = {
    name: programName(argv[first - 1]),
    env,
    home: env.HOME ?? env.USERPROFILE,
    files,
  }
  const all = { ...defaults, ...settings }
  const scanned = scanLine(parser, settings.argv ?? argv.slice(first), all)
  const result = conclude(scanned, all)
  if (result._tag === 'Left') return print(result.left, settings, settings.errorCode)
  deprecations(scanned).forEach((warning) => say('1;33', 'warning:', warning, settings))
  try {
    await handler(result.right as A)
  } catch (error) {
    process.exitCode ||= 1
    say('1;31', 'error:', describeThrown(error), settings)
  }
}
