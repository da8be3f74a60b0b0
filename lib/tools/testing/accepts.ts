/** Whether `run` accepts a line. Loading its config costs more than making it, so that is done once for many lines. */
import { E, filterMap, lazyTable, memoise, NONE } from '../../prelude/index.js'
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
import { runScanned } from '../../parse/run/run.js'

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
    !endingOf(scope) &&
    !scope.problems.length &&
    [...own].every(({ _tag }) => _tag === 'Option') &&
    !lineageOf(scope).some(({ nodes }) => nodes.some(involvesOthers))
  return areAlone ? own : new Set()
})

export function acceptance(settings: Settings): (scanned: Scanned) => boolean {
  const loadedIn = memoise((_: Scope) => lazyTable<Prepared>())
  return (scanned) => {
    const { deepest, tokens, line } = scanned
    // Such a line is not run, since finding the names to suggest is the slow part of a run.
    if (!scanned.isOrdinary || scanned.errors.length) return false
    const deciders = decidersIn(deepest)
    if (!deciders.size) return E.isRight(runScanned(scanned, settings).result)
    const typed = filterMap(tokens, (token) => {
      const { name, leaves } = token.entry
      const depth = token.state.scope.path.length
      return leaves.some((leaf) => deciders.has(leaf)) && [depth, name, valuesOf(line, token)]
    })
    const loaded = loadedIn(deepest)(JSON.stringify(typed), () => prepare(scanned, settings))
    const input = { ...inputOf(scanned, settings), layers: loaded.input.layers }
    return (
      !loaded.errors.length && !readLine(topContext({ scanned, input, errors: NONE })).errors.length
    )
  }
}
