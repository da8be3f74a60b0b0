/** Describes a scope as plain data, for help, errors and the manual. */
import { concatMap, distinct, groupBy, memoise } from '../loops.js'
import { attempt, encodeAny, isObject } from '../value/index.js'
import {
  isLeaf,
  isNeeded,
  isOfKind,
  isPlural,
  type Leaf,
  type Node,
  partsOf,
} from '../parser/index.js'
import type { Item, Outline, Settings } from '../outcome/index.js'
import { type Entry, excludes, helpNameOf, lineageOf, pathOf, type Scope } from '../scope/index.js'
import { suffixOf, usageOf } from './usage.js'

/** A leaf, and what the combinators around it say. */
interface Use {
  readonly leaf: Leaf
  readonly required: boolean
  readonly repeated?: boolean
  readonly mapped?: boolean
  readonly group?: string | undefined
  readonly fallback?: string | undefined
}

/** A default as the user would type it. Once a value is mapped, only a plain one can be shown. */
function showDefault({ leaf, mapped, repeated }: Use, data: unknown): string | undefined {
  if (leaf._tag === 'Command' || leaf.info.secret || data === undefined || data === null)
    return undefined
  if (Array.isArray(data) && (repeated || isPlural(leaf)))
    return (
      data.map((item) => showDefault({ leaf, required: false, mapped: true }, item)).join(' ') ||
      undefined
    )
  if (typeof data === 'string') return data || '""'
  if (mapped || ('max' in leaf && !leaf.max))
    return isObject(data) || typeof data === 'function' ? undefined : String(data)
  // A default need not be of the value's type, so `encode` may well throw on it.
  const word = attempt(() => encodeAny(leaf.values[0], data))
  return (word._tag === 'Right' && word.right) || undefined
}

const usesIn: (node: Node) => ReadonlyArray<Use> = memoise((node: Node): ReadonlyArray<Use> => {
  if (isLeaf(node)) return [{ leaf: node, required: isNeeded(node) }]
  const parts = partsOf(node).map(usesIn)
  const uses = distinct(parts.flat(), ({ leaf }) => leaf)
  return uses.map((use): Use => {
    switch (node._tag) {
      case 'Default':
        return {
          ...use,
          required: false,
          fallback: uses[1] ? use.fallback : showDefault(use, node.fallback),
        }
      case 'Repeat':
        return { ...use, required: use.required && node.min > 0, repeated: node.max > 1 }
      case 'Choice':
        return {
          ...use,
          required: parts.every((part) => part.some((u) => u.leaf === use.leaf && u.required)),
        }
      case 'Override':
        return { ...use, required: use.required && parts[1]!.includes(use) }
      case 'Label':
        return { ...use, group: use.group ?? node.title }
      default:
        return 'keys' in node || 'apply' in node || node._tag === 'Origin'
          ? { ...use, mapped: true }
          : use
    }
  })
})

function kindOf(leaf: Leaf): Item['kind'] {
  if (leaf._tag !== 'Option') return leaf._tag
  return leaf.kind === 'rest' ? 'Argument' : leaf.kind === 'variable' ? 'Variable' : 'Option'
}

/** `reaching` are the entries that lead to the leaf: a child may have taken some of its names. */
function itemOf(use: Use, reaching: ReadonlyArray<Entry>, inherited: boolean): Item {
  const { leaf, required, repeated, group, fallback } = use
  const { help = '', env, config, deprecated } = leaf.info
  const kind = kindOf(leaf)
  const negations = reaching.filter(({ negated }) => negated).map(({ name }) => name)
  const isOption = leaf._tag === 'Option' && kind === 'Option'
  const isRest = isOfKind(leaf, 'rest')
  const named = leaf.names.filter((name) => reaching.some((entry) => entry.name === name))
  const valued = leaf._tag !== 'Command' && (leaf._tag === 'Argument' || leaf.max > 0)
  const details = {
    choices: valued && leaf.values[0]?.choices?.join(', '),
    default: fallback,
    off: negations.length > 0 && negations.join(', '),
    env: kind !== 'Variable' && env,
    config,
    deprecated: deprecated === true ? '' : deprecated,
    repeatable: isOption && (repeated || leaf.kind === 'count') && '',
    required: isOption && required && '',
  }
  return {
    kind,
    names: isOption ? named : leaf.names,
    suffix: isOption ? suffixOf(leaf) : repeated || isRest ? '...' : '',
    help,
    group,
    required,
    inherited,
    details: Object.entries(details).filter(
      (pair): pair is [string, string] => typeof pair[1] === 'string',
    ),
  }
}

function usesOf({ root, options }: Scope): ReadonlyArray<Use> {
  return [...usesIn(root), ...options.map((leaf) => ({ leaf, required: false }))]
}

const outlineBody = memoise((scope: Scope): Omit<Outline, 'path'> => {
  const own = usesOf(scope)
  const inherited = concatMap(lineageOf(scope).slice(1), (parent) =>
    usesOf(parent).filter(
      ({ leaf }) =>
        leaf._tag === 'Option' && !excludes(parent.nodes, [leaf, scope.path[parent.path.length]!]),
    ),
  )
  const entries = groupBy([...scope.names.values()], ({ leaves }) => leaves)
  const isOwn = new Set(own)
  const items = distinct([...own, ...inherited], ({ leaf }) => leaf)
    .filter(({ leaf }) => !leaf.info.hidden)
    .map((use) => itemOf(use, entries.get(use.leaf) ?? [], !isOwn.has(use)))
    .filter(({ names }) => names.length)
  const { program } = scope
  const info = scope.path.at(-1)?.info
  return {
    usage: usageOf(
      scope,
      items.some(({ kind, required }) => kind === 'Option' && !required),
    ),
    description: program?.description ?? info?.help,
    notes: info?.notes ?? program?.notes,
    items,
    helpName: helpNameOf(scope),
  }
})

export function outlineOf(scope: Scope, { name }: Settings): Outline {
  const program = lineageOf(scope).at(-1)!.program?.name ?? name ?? 'program'
  const outline = outlineBody(scope)
  const custom = scope.path.at(-1)?.info.usage ?? scope.program?.usage
  return {
    ...outline,
    path: [program, ...pathOf(scope)],
    usage: custom?.replace(/^usage: */i, '') ?? `${program} ${outline.usage}`.trim(),
  }
}
