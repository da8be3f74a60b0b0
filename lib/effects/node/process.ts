/** What `main` takes from the real process. */
import { attempt, demand, demandFunction, demandWords, NONE, rightOf } from '../../prelude/index.js'
import { type Files, folderOf, type Place } from '../../grammar/value/files.js'
import type { CompletionContext } from '../../grammar/parser/options.js'
import type { Parser } from '../../grammar/parser/parser.js'
import {
  demandLine,
  type Layer,
  type RunSettings,
  type Settings,
} from '../../parse/outcome/settings.js'
import { scanLine } from '../../parse/scan/scanned.js'
import type { EnteredCommand } from '../../parse/run/entered.js'
import { endingOf, type Prompt } from '../../parse/run/hooks.js'
import { withEnvFiles } from '../../config/env-files.js'
import type { Layout } from '../../render/layout.js'
import { files, readingOnce, sparingPipes } from './files.js'
import {
  deniedWithout,
  envIfAllowed,
  mayReadVariable,
  realVariable,
  variableNames,
} from './permissions.js'

/**
 * The settings of `run` and `render`, and some more. Each has a default from the real process.
 */
export interface MainSettings extends Settings, Layout {
  /** The words to parse, in place of the process's own. */
  readonly argv?: ReadonlyArray<string>
  /** The exit code for a wrong command line: 2 by default. */
  readonly errorCode?: number
  /** `.env` files, of which none need exist. Real variables beat them, and a later file an earlier one. */
  readonly envFiles?: ReadonlyArray<string>
  /** `prompt` from `argweave/prompt`, to ask at a terminal for what is missing. */
  readonly prompt?: Prompt | undefined
  /**
   * Returns settings that the command line itself asks for, as with `--json`, `--no-input` or `-C
   * DIR`. It also works on a line that is wrong, or that asks for help.
   */
  readonly fromLine?: ((line: CompletionContext) => FromLine) | undefined
  /**
   * Your own loader of config or secrets. It is called at most once, and not for help, for a line with an
   * unknown option or command, or while the command is missing. Its layers beat `layers`, and lose to every `configFile`.
   */
  readonly load?:
    ((line: LoadContext) => ReadonlyArray<Layer> | Promise<ReadonlyArray<Layer>>) | undefined
  /** With `'error'`, a line that would get a warning is refused. A notice, such as a deprecation, stays a warning. */
  readonly warnings?: 'error' | undefined
}

/** What `load` can see of the line. */
export interface LoadContext extends CompletionContext {
  /** The commands that the line entered, in order. */
  readonly entered: ReadonlyArray<EnteredCommand>
  /**
   * Whether this line reads that parser, and nothing has supplied it yet. A default does not count
   * as supplied. Ask it before you start something slow, such as a credential helper.
   */
  readonly needs: (parser: Parser<unknown>) => boolean
}

type Askable = Layout &
  Pick<MainSettings, 'envFiles' | 'cwd'> & {
    /** `false` asks nothing, as for `--no-input`. */
    readonly prompt?: Prompt | false
  }

/** What is `undefined` leaves the setting as it was. */
type FromLine = { readonly [K in keyof Askable]?: Askable[K] | undefined }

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
  return EXTENSIONS.includes(file.slice(dot).toLowerCase()) ? file.slice(0, dot) : file
}

/** On Windows, Node ignores `HOME`, which Git Bash sets to a path that only it can follow. */
function homeFolder(): Pick<Place, 'home' | 'homeDenied'> {
  const isWindows = process.platform === 'win32'
  if (!mayReadVariable(isWindows ? 'USERPROFILE' : 'HOME'))
    return { homeDenied: deniedWithout('env') }
  if (!isWindows) return { home: process.env.HOME ?? envIfAllowed('USERPROFILE') }
  return {
    home:
      process.env.USERPROFILE ||
      rightOf(attempt(() => process.getBuiltinModule('node:os').homedir())),
  }
}

export interface Invocation {
  readonly argv: ReadonlyArray<string>
  readonly settings: RunSettings
}

function argvOf({ argv }: MainSettings): ReadonlyArray<string> {
  return argv ?? process.argv.slice(hasScript() ? 2 : 1)
}

/** The files for a run. Help, the version and a Tab never wait for a pipe. */
export function filesFor(parser: Parser<unknown>, given: MainSettings): Files | undefined {
  const { prompt, fromLine, load } = given
  const from =
    prompt || fromLine || load ? readingOnce(given.files) : 'files' in given ? given.files : files
  const onlyAsks = (): boolean => {
    const { tokens, deepest } = scanLine(parser, argvOf(given), { ...given, responseFiles: false })
    return !!endingOf(deepest) || tokens.some(({ entry }) => entry.exits)
  }
  return from && sparingPipes(from, onlyAsks)
}

export function invocationOf(given: MainSettings): Invocation {
  const argv = argvOf(given)
  const settings: RunSettings = {
    name: programName(process.argv[hasScript() ? 1 : 0]),
    ...homeFolder(),
    files,
    ...(!('env' in given) && { variable: realVariable, variableNames }),
    ...given,
  }
  return { argv, settings: withEnvFiles(settings) }
}

export function demandSettings(settings: MainSettings): void {
  demandLine('main', settings?.argv ?? NONE, settings)
  const { envFiles = NONE, warnings = 'error', prompt, fromLine, load } = settings
  demandWords(envFiles, 'envFiles')
  demand(warnings === 'error', 'warnings', "'error', or nothing")
  demand(!prompt || prompt._tag === 'Prompt', 'prompt', 'the prompt of argweave/prompt')
  if (fromLine) demandFunction(fromLine, 'fromLine')
  if (load) demandFunction(load, 'load')
}
