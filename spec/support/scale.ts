/** SCALE=100 runs every property at a hundred times its usual size. `test:quick` runs it at a third. */
const SCALE = Number(
  process.env.SCALE ?? (process.env.npm_lifecycle_event === 'test:quick' ? 1 / 3 : 1),
)

export const runs = (count) => ({ numRuns: Math.ceil(count * SCALE) })
