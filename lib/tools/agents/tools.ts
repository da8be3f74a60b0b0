/** Makes a tool, as an agent or a script calls one, of each command in a description. */
import {
  breadthFirst,
  demand,
  E,
  type Either,
  filterMap,
  isRecord,
  NONE,
} from '../../prelude/index.js'
import type { Json, Meta } from '../../grammar/parser/options.js'
import { needsCommand } from '../../grammar/parser/shape.js'
import { enter } from '../../parse/scope/compile.js'
import { lineageOf, pathOf, type Scope } from '../../parse/scope/scope.js'
import { damageIn } from '../describe/damage.js'
import type { About, Description } from '../describe/description.js'
import { rebuild, type RebuiltBody } from '../describe/rebuild.js'
import { flatForm, wordsForm } from './forms.js'
import { uniqueNames } from './keys.js'
import { deprecationNote, usageText } from './texts.js'

/** A command that is called with one JSON object. */
export interface Tool {
  /** The path joined with `_`, or else the program's name. It is unique, and fits `[A-Za-z0-9_-]{1,64}`. */
  readonly name: string
  /** The names of the commands that lead to it. */
  readonly path: ReadonlyArray<string>
  /** Its `help`, `details` and any deprecation. If its one key is `args`, its usage and options follow. */
  readonly description: string
  /** Its `meta`, or `{}`. */
  readonly meta: Meta
  /** A JSON Schema for one flat object. */
  readonly inputSchema: { readonly type: 'object'; readonly [keyword: string]: Json }
  /** The words for `run` or `main`, or why there are none. No value is ever read as an option or a command. */
  readonly toArgv: (input: unknown) => Either<string, ReadonlyArray<string>>
}

/** What `tools` takes. */
export interface ToolsOptions {
  /**
   * Return true to keep a command, option or argument from the agent. `name` is as in `list`,
   * `--file` or `FILE`, and `path` has the commands above it.
   */
  readonly omit?:
    | ((part: {
        readonly name: string
        readonly path: ReadonlyArray<string>
        readonly meta: Meta
      }) => boolean)
    | undefined
}

/** A command, and what its parent says of it. */
interface Reached {
  readonly scope: Scope
  readonly about: About
  /** Its own, or that of a command above it. */
  readonly deprecation: string | false
}

/** Commands that share their bodies can make far more tools than the description has entries. */
const MAX_TOOLS = 100_000

function toolOf({ scope, about, deprecation }: Reached, name: string, program: string): Tool {
  const flat = flatForm(scope)
  const { properties, required, write } = flat ?? wordsForm(scope)
  const toArgv: Tool['toArgv'] = (input) =>
    isRecord(input) ? write(input) : E.left('the input must be an object')
  const paragraphs = [
    about.help || (!about.details && `Runs ${[program, ...pathOf(scope)].join(' ')}`),
    about.details,
    deprecation,
    !flat && usageText(scope, program),
  ]
  return {
    name,
    path: pathOf(scope),
    description: paragraphs.filter(Boolean).join('\n\n'),
    meta: about.meta ?? {},
    inputSchema: {
      type: 'object',
      properties,
      ...(required.length && { required }),
      additionalProperties: false,
    },
    toArgv,
  }
}

/**
 * Returns a `Tool` for each command that can be run, or one for a program without commands. Hidden
 * commands and options, secrets and commands like `completion` are left out. An agent can set
 * every other option, unless `omit` returns true for it.
 *
 * @example
 * const [remove] = tools(describe(P.command('remove', P.argument('ID', P.integer()))))
 * remove?.toArgv({ id: 7 }) // right(['remove', '7'])
 */
export function tools(description: Description, options?: ToolsOptions): ReadonlyArray<Tool>
/**
 * Returns a `Tool` for each command that can be run, or one for a program without commands. Hidden
 * commands and options, secrets and commands like `completion` are left out. An agent can set
 * every other option, unless `omit` returns true for it.
 *
 * @example
 * const [remove] = tools(describe(P.command('remove', P.argument('ID', P.integer()))))
 * remove?.toArgv({ id: 7 }) // right(['remove', '7'])
 */
export function tools(description: Description): ReadonlyArray<Tool>
export function tools(description: Description, given: ToolsOptions = {}): ReadonlyArray<Tool> {
  // `descriptions.flatMap(tools)` passes an index.
  const options = typeof given === 'number' ? {} : given
  const damage = damageIn(description, 'description')
  demand(!damage, 'tools', `what describe gives, but ${damage}`)
  // A mistyped key would offer everything, in silence.
  const isSound =
    isRecord(options) &&
    Object.entries(options).every(
      ([key, value]) => key === 'omit' && (value === undefined || typeof value === 'function'),
    )
  demand(isSound, 'tools', 'a record such as { omit: ({ meta }) => meta.tool === false }')
  const indexOf = ({ root }: Scope): number => (root as RebuiltBody).index
  const below = ({ scope, deprecation }: Reached): ReadonlyArray<Reached> =>
    filterMap(description.commands[indexOf(scope)]?.subcommands ?? NONE, (about) => {
      const command = scope.commandNames.get(about.names[0]!)
      const isNew =
        about.command !== undefined &&
        lineageOf(scope).every((above) => indexOf(above) !== about.command)
      return (
        command &&
        isNew &&
        !command.info.hidden &&
        !about.leading && {
          scope: enter(scope, command),
          about,
          deprecation: deprecationNote(about) || deprecation,
        }
      )
    })
  const all = breadthFirst<Reached>(
    {
      scope: rebuild(description, options.omit),
      about: description.commands[0]!,
      deprecation: false,
    },
    below,
    { most: MAX_TOOLS },
  )
  demand(all.length <= MAX_TOOLS, 'tools', `a description of at most ${MAX_TOOLS} commands`)
  const runnable = all.filter(({ scope }) => !needsCommand(scope.root) && !scope.problems.length)
  const program = description.name || 'program'
  const names = uniqueNames(
    runnable.map(({ scope }) => (pathOf(scope).join('_') || program).replace(/[^\w-]/g, '_')),
  )
  return runnable.map((each, nth) => toolOf(each, names[nth]!, program))
}
