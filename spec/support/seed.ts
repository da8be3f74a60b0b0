import fc from 'fast-check'
import { runs } from './scale'

// SEED picks other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261221), ...runs(100) })
