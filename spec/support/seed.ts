import fc from 'fast-check'

// SCALE=100 runs every property at a hundred times its usual size, and SEED picks other cases.
fc.configureGlobal({
  seed: Number(process.env.SEED ?? 20261221),
  numRuns: 100 * Number(process.env.SCALE ?? 1),
})
