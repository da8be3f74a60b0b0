import fc from 'fast-check'
import { runs } from './scale'

// SEED picks other cases.
const seed = Number(process.env.SEED ?? 20261221)

fc.configureGlobal({ seed, ...runs(100) })

/** The seeds of a property that throws its own dice, and does not go through `fc.assert`. */
export const seeds = (count) => fc.sample(fc.noBias(fc.nat()), { seed, ...runs(count) })
