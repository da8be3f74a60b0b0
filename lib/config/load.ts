/** Loads the files of each `configFile` that is in play. */
import {
  distinct,
  filterMap,
  firstIndex,
  groupBy,
  NONE,
  type NonEmpty,
  once,
  present,
} from '../prelude/index.js'
import type { Origin } from '../grammar/parser/origin.js'
import type { ConfigLayer } from '../parse/outcome/settings.js'
import type { Scanned } from '../parse/scan/scanned.js'
import { exactKey } from '../parse/source/keys.js'
import { type Lookup, owns, type Prepared, tokensIn, withConfig } from '../parse/read/context.js'
import { evidenceFor, NONE_TAKEN } from '../parse/read/evidence.js'
import { readStep } from '../parse/read/trace.js'
import { checkKeys, type LayerToCheck } from '../parse/diagnose/unknown-keys.js'
import { errorsOfFiles, type Opened, type Wanted, withBases } from './extends.js'
import { type ConfigStep, isInChoice, stepsInPlay } from './in-play.js'
import { lookFor, mayBeFile } from './locate.js'
import { beatenProfiles, chosenProfile, mistakesInProfile } from './profiles.js'

const NO_ORIGIN: Origin = { _tag: 'Default' }

function lookedFor(
  paths: ReadonlyArray<string>,
  { node, context }: ConfigStep,
): ReadonlyArray<Wanted> {
  const lookups = lookFor(paths, node.annotation.options, context.input)
  return lookups.map((each) => ({ ...each, origin: NO_ORIGIN, node }))
}

/** The named file, or else the places looked in for a default one. */
function mainFile(step: ConfigStep): ReadonlyArray<Wanted> {
  const { node, context } = step
  const { named } = node.annotation
  const { origin } = evidenceFor(named, context, NONE_TAKEN, 'value')
  if (origin._tag === 'Default') return lookedFor(node.annotation.options.defaults ?? NONE, step)
  const { value, errors } = readStep({ ...step, node: named })
  return errors.length ? NONE : [{ path: String(value), found: true, origin, node }]
}

function isSwitchedOff({ node, context }: ConfigStep): boolean {
  const { named, negation } = node.annotation
  const last = negation && tokensIn({ _tag: 'All', parts: [named, negation] }, context).at(-1)
  return !!last && owns(negation, last)
}

/** The layers of a `configFile` come after the files of all its rounds. `--no-config` ends the rounds before it. */
function filesOf(rounds: NonEmpty<ConfigStep>): ReadonlyArray<Wanted> {
  const [last] = rounds
  if (isSwitchedOff(last)) return NONE
  const { layers = NONE } = last.node.annotation.options
  return [
    ...rounds.slice(0, firstIndex(rounds, 0, rounds.length, isSwitchedOff)).flatMap(mainFile),
    ...layers.toReversed().flatMap((each) => lookedFor([each], last)),
  ]
}

/** A file's top level, and all its profiles, whether or not they are chosen. */
function layersToCheck(
  { top, profiles, node }: Opened,
  chosen: ReadonlyArray<ConfigLayer>,
): ReadonlyArray<LayerToCheck> {
  const { unknownKeys, extends: bases, profiles: named } = node.annotation.options
  // These have been taken out of the file, but a key may be a slip for one.
  const reserved = filterMap([bases, named], (each) => !!each?.key && exactKey(each.key))
  return [
    ...(top ? [{ layer: top, unknownKeys, reserved }] : NONE),
    ...profiles.map(([, layer]) => ({
      layer,
      unknownKeys,
      mistakes: (scanned: Scanned) => mistakesInProfile(layer, scanned, chosen.includes(layer)),
    })),
  ]
}

function loaded(prepared: Prepared, steps: ReadonlyArray<ConfigStep>): Prepared {
  const { input, scanned } = prepared
  const byNode = groupBy(steps, ({ node }) => [node])
  const files = withBases([...byNode.values()].flatMap(filesOf), input)
  const unreadable = errorsOfFiles(files)
  const plain = once(() =>
    withConfig(
      prepared,
      filterMap(files, ({ top }) => top),
    ),
  )
  const stacks = [...byNode].map(([node, rounds]) => {
    const own = files.filter((file) => file.node === node)
    const isOn = node.annotation.options.profiles && !unreadable.length && !isSwitchedOff(rounds[0])
    return {
      own,
      ...(isOn ? chosenProfile(node, own, plain()) : { layers: NONE, errors: NONE, notices: NONE }),
    }
  })
  const chosen = stacks.flatMap(({ layers }) => layers)
  const toCheck = files.flatMap((file) => layersToCheck(file, chosen))
  const keys = checkKeys(toCheck, scanned)
  const profileErrors = stacks.flatMap(({ errors }) => errors)
  const stacked = withConfig(
    prepared,
    stacks.flatMap(({ layers, own }) => [...layers, ...filterMap(own, ({ top }) => top)]),
  )
  return {
    ...stacked,
    errors: [...prepared.errors, ...unreadable, ...profileErrors, ...keys.errors],
    lookups: [
      ...stacks.flatMap(({ layers, own }): ReadonlyArray<Lookup> => [
        ...layers.map(({ file = '', profile }) => ({
          path: file,
          found: true,
          ...present({ profile: profile?.key }),
        })),
        ...own.map(({ path, found, origin, errors }) => ({
          path,
          found: found && (!errors.length || mayBeFile(path, input.settings)),
          origin,
        })),
      ]),
      ...(prepared.lookups ?? NONE),
    ],
    profiles: distinct(files.flatMap(({ profiles }) => profiles.map(([name]) => name))),
    warnings: (marks) => [
      ...(prepared.warnings?.(marks) ?? NONE),
      ...keys.warnings(),
      ...stacks.flatMap(({ notices = NONE }) => notices),
      ...beatenProfiles(stacked, marks),
    ],
  }
}

/**
 * Which branch wins can depend on the config. So the files of every branch that might win are loaded,
 * and then those of the branches that lost are dropped.
 */
export function loadConfigs(prepared: Prepared): Prepared {
  const steps = stepsInPlay(prepared, false)
  const first = loaded(prepared, steps)
  if (!steps.some(isInChoice)) return first
  const winners = new Set(stepsInPlay(first, true).map(({ node }) => node))
  return loaded(
    prepared,
    steps.filter(({ node }) => winners.has(node)),
  )
}
