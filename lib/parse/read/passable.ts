/**
 * Which errors a combinator may pass over. A default passes over none: it stands in only where its
 * parser was given nothing, so a bad value or half a group is still an error.
 */
import { isMissing } from '../outcome/errors.js'
import type { ReadError } from './reading.js'

/** Why a parser gave no value. */
type Cause =
  /** It lacks something of its own, or something that it `requires`. */
  | 'lack'
  | 'unmetRequirement'
  /** A `refine` refused what is nothing but defaults. */
  | 'badDefault'
  /** A variable or a config holds a bad value. */
  | 'badSource'
  | 'other'

const PASSES_OVER = {
  /** A choice goes on to a branch with a weaker source, but a bad variable must not fall through in silence. */
  weakerBranch: ['lack', 'unmetRequirement', 'badDefault', 'other'],
  /** Branches that only lack something are one mistake: none of them was given. */
  noBranchGiven: ['lack'],
  /** `overriddenBy` needs nothing of its main parser, but what was given to that must be right. */
  override: ['lack', 'unmetRequirement', 'badDefault'],
} as const

function causeOf(error: ReadError): Cause {
  if (isMissing(error)) return error.requiredBy ? 'unmetRequirement' : 'lack'
  const from = error.origin?._tag
  if (from === 'Default') return 'badDefault'
  const isRefused = error._tag === 'InvalidValue' || error._tag === 'InvalidFile'
  return isRefused && (from === 'Env' || from === 'Config') ? 'badSource' : 'other'
}

export function mayPassOver(reason: keyof typeof PASSES_OVER, error: ReadError): boolean {
  return PASSES_OVER[reason].some((cause) => cause === causeOf(error))
}
