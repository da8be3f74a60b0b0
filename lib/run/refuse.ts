/** Makes the `Exit` for a wrong line. */
import { concatMap, distinct, iterate } from '../loops.js'
import type { CommandNode } from '../parser/node.js'
import { isLazy } from '../parser/shape.js'
import { enter } from './compile.js'
import { isExit } from './entry.js'
import { type Errors, isTypo } from './errors.js'
import type { Exit } from './exit.js'
import type { Input } from './input.js'
import { masked } from './line.js'
import { nearest } from './nearest.js'
import { outlineOf } from './outline.js'
import { afterHooks, inputOf } from './prepare.js'
import { readLine } from './read.js'
import { report } from './report.js'
import { type Job, scan, startOf } from './scan.js'
import type { Scope } from './scope.js'

/** More unknown options than this are not typing mistakes, and are not worth guessing at. */
const MAX_GUESSES = 20

interface Verdict {
  readonly input: Input
  readonly errors: Errors
}

export const errorExit = ({ shown, deepest, settings }: Input, errors: Errors): Exit => ({
  _tag: 'Errors',
  errors,
  words: shown.words,
  outline: outlineOf(deepest, settings),
})

const guess: Job['guess'] = ({ names }, name) => names.get(nearest(name, [...names.keys()])!)

/**
 * A mistyped option leaves its value stranded and itself missing. So the line is read once more
 * as it was probably meant, and that verdict stands if it got further or found less wrong.
 */
const secondOpinion = (first: Verdict, judge: (input: Input) => Verdict): Verdict => {
  const { scope, line, settings, faults, entered } = first.input
  const others = ({ errors }: Verdict): number => errors.filter(({ _tag }) => !isTypo(_tag)).length
  const typos = first.errors.length - others(first)
  if (!typos || typos > MAX_GUESSES || !others(first) || faults.length) return first
  const tokens = scan({ words: line.words, settings, guess }, startOf(scope))
  const guessed = afterHooks(inputOf(scope, { line, tokens, faults }, settings))
  if ('_tag' in guessed || guessed.deepest.problems.length) return first
  const { input, errors } = judge(guessed)
  // Had `--help` been spelt right, nothing else would have been wrong.
  const meantExit = tokens.some(({ entry }) => isExit(entry.leaves[0]))
  const second = { input, errors: errors.filter(({ _tag }) => !meantExit || isTypo(_tag)) }
  const gain = input.entered.length - entered.length || others(first) - others(second)
  return gain > 0 && second.errors.length ? second : first
}

/** `scope` and the scopes below it, breadth first, entering each admitted command once a level. */
const scopesFrom = (scope: Scope, admit: (command: CommandNode) => boolean): ReadonlyArray<Scope> =>
  iterate<ReadonlyArray<Scope>>([scope], (level) => {
    const steps = concatMap(level, (parent) =>
      parent.commands.map((command) => ({ parent, command })),
    ).filter(({ parent, command }) => admit(command) && !parent.path.includes(command))
    const next = distinct(steps, (step) => step.command)
    return next.length ? next.map(({ parent, command }) => enter(parent, command)) : undefined
  }).flat()

/** For a line in which the scanner found a fault. */
export const refuse = (faulty: Input): Exit => {
  const { scope, deepest, line } = faulty
  const inSight = scopesFrom(scope, (command) => !isLazy(command) || deepest.path.includes(command))
  // An unknown option might be a secret one: mistyped, misplaced, or a lazy command's.
  const wary = inSight.some(({ secrets }) => secrets.length) || deepest.commands.some(isLazy)
  const judge = (raw: Input): Verdict => {
    const input = wary ? { ...raw, shown: masked(line, raw.tokens) } : raw
    return { input, errors: report(input, readLine(input).errors, [input.deepest, ...inSight]) }
  }
  const { input, errors } = secondOpinion(judge(faulty), judge)
  return errorExit(input, errors)
}
