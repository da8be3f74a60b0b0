/** Which variables and config keys feed each leaf. */
import { distinct, filterMap, NONE } from '../../prelude/index.js'
import { variablePart } from '../../words/spellings.js'
import { isExit, isFlag, isShort } from '../../grammar/parser/leaf.js'
import { annotationOf, type CommandNode, type Leaf, type Node } from '../../grammar/parser/node.js'
import type { FlagOptions } from '../../grammar/parser/options.js'
import { has } from '../../grammar/parser/shape.js'
import type { Naming, Scope, Sources } from './scope.js'

/** The naming at a leaf: that of the innermost `withSources` around it, or else the scope's. */
function namingAt(leaf: Leaf, nodes: ReadonlyArray<Node>, naming: Naming): Naming {
  return nodes.reduce((outer, node) => {
    const sources = annotationOf(node, 'Sources')
    if (!sources || !has(node, leaf)) return outer
    const { env, config, negatable = outer.negatable } = sources.options
    return {
      negatable,
      variable: env ?? outer.variable,
      key: config === undefined ? outer.key : config ? '' : undefined,
    }
  }, naming)
}

export function namingInside(parent: Scope, command: CommandNode): Naming {
  const { variable, key, negatable } = namingAt(command, parent.labels, parent.naming)
  const [name] = command.names
  return {
    negatable,
    variable: variable === undefined ? undefined : `${variable}${variablePart(name)}_`,
    key: key === undefined ? undefined : `${key}${name}.`,
  }
}

/** An option's long names without their signs, the first before the others. */
export function stemsOf(leaf: Leaf): ReadonlyArray<string> {
  if (leaf._tag !== 'Option' || isExit(leaf)) return NONE
  const { spelling, combine } = leaf.meaning
  const names =
    combine === 'byKey'
      ? leaf.names.map((name) => name.slice(0, -1))
      : spelling === 'name'
        ? leaf.names
        : NONE
  const longs = names.filter((name) => !isShort(name))
  return distinct([...longs.filter((name) => name.startsWith('--')), ...longs]).map((name) =>
    name.replace(/^(--|.)/, ''),
  )
}

function sourcesOf(leaf: Leaf, naming: Naming): Sources | undefined {
  const { variable, key } = naming
  const { env, config } = leaf.info
  const stem = (variable ?? key) !== undefined && stemsOf(leaf)[0]
  const derivedVariable =
    stem && variable !== undefined && env !== false ? variable + variablePart(stem) : undefined
  const derivedKey = stem && key !== undefined && config !== false ? key + stem : undefined
  if (!env && !config && !derivedVariable && !derivedKey) return undefined
  const all = (...names: ReadonlyArray<FlagOptions['env']>): ReadonlyArray<string> =>
    distinct(names.flat().filter((name): name is string => !!name))
  return {
    variables: all(env, derivedVariable),
    keys: all(config, derivedKey),
    derivedVariable,
    derivedKey,
    naming,
  }
}

/** The sources of each leaf that has any, among the `labels` of its scope. */
export function sourcesFor(
  leaves: ReadonlyArray<Leaf>,
  labels: ReadonlyArray<Node>,
  naming: Naming,
): ReadonlyArray<readonly [Leaf, Sources]> {
  return filterMap(leaves, (leaf) => {
    const sources = leaf._tag !== 'Command' && sourcesOf(leaf, namingAt(leaf, labels, naming))
    return sources && ([leaf, sources] as const)
  })
}

/** Whether it is a flag that can be turned off: by its own record, or by `withSources`. */
export function isNegatable(leaf: Leaf, sources: Sources | undefined): boolean {
  return leaf.info.negatable ?? (!!sources?.naming.negatable && isFlag(leaf))
}

/** `--no-x` for `--x`. A flag that is called `--no-x` is also turned off by `--x`. */
export function negationsOf(leaf: Leaf, sources: Sources | undefined): ReadonlyArray<string> {
  const longs = isNegatable(leaf, sources) ? leaf.names.filter((name) => name[1] === '-') : NONE
  return longs.flatMap((name) => [
    `--no${name.slice(1)}`,
    ...(/^--no-./.test(name) ? [`-${name.slice(4)}`] : NONE),
  ])
}
