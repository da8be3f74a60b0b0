/** Whether `run` accepts a line. Loading its config costs more than making it, so that is done once for many lines. */
import { filterMap, lazyTable, memoise } from '../../prelude/index.js'
import type { Leaf, Node } from '../../grammar/parser/node.js'
import { leavesOf } from '../../grammar/parser/shape.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { lineageOf, type Scope } from '../../parse/scope/scope.js'
import { valuesOf } from '../../parse/scan/line.js'
import type { Scanned } from '../../parse/scan/scanned.js'
import { inputOf, type Prepared, topContext } from '../../parse/read/context.js'
import { readLine } from '../../parse/read/read.js'
import { endingOf } from '../../parse/run/hooks.js'
import { prepare } from '../../parse/run/prepare.js'

/** The options that alone decide which config a line of this command gets. There are none if other words have a say. */
const decidersIn = memoise((scope: Scope): ReadonlySet<Leaf> => {
  const own = new Set(scope.configs.flatMap(leavesOf))
  const involvesOthers = (node: Node): boolean => {
    const { length } = leavesOf(node).filter((leaf) => own.has(leaf))
    const selects = node._tag === 'Choice' || node._tag === 'Override' || node._tag === 'Repeat'
    return length > 0 && (node._tag === 'Relation' || (selects && length < leavesOf(node).length))
  }
  const areAlone =
    !scope.isInChain &&
    [...own].every(({ _tag }) => _tag === 'Option') &&
    !lineageOf(scope).some(({ nodes }) => nodes.some(involvesOthers))
  return areAlone ? own : new Set()
})

/** A refused line is not diagnosed, since that is the slow part of a run. */
export function acceptance(settings: Settings): (scanned: Scanned) => boolean {
  const loadedIn = memoise((_: Scope) => lazyTable<Prepared>())
  const withSharedConfig = (scanned: Scanned, deciders: ReadonlySet<Leaf>): Prepared => {
    const typed = filterMap(scanned.tokens, (token) => {
      const { name, leaves } = token.entry
      const depth = token.state.scope.path.length
      return (
        leaves.some((leaf) => deciders.has(leaf)) && [depth, name, valuesOf(scanned.line, token)]
      )
    })
    const { input, errors } = loadedIn(scanned.deepest)(JSON.stringify(typed), () =>
      prepare(scanned, settings),
    )
    return { scanned, input: { ...inputOf(scanned, settings), layers: input.layers }, errors }
  }
  return (scanned) => {
    const { deepest, isOrdinary, errors } = scanned
    if (!isOrdinary || errors.length || deepest.problems.length || endingOf(deepest)) return false
    const deciders = decidersIn(deepest)
    const prepared = deciders.size
      ? withSharedConfig(scanned, deciders)
      : prepare(scanned, settings)
    return !prepared.errors.length && !readLine(topContext(prepared)).errors.length
  }
}
