import { runInNewContext } from 'node:vm'

const isQuick = process.env.npm_lifecycle_event === 'test:quick'

/** SCALE=100 runs every property at a hundred times its usual size. `test:quick` runs it at a sixth. */
const SCALE = Number(process.env.SCALE ?? (isQuick ? 1 / 6 : 1))

export const runs = (count) => ({ numRuns: Math.ceil(count * SCALE) })

/** Far above what a large case takes, which is a few seconds, and far below what quadratic work would. */
export const TIME_LIMIT = 60_000

/**
 * Runs synchronous work, and throws if it has not ended in time. Jest's own limit cannot do that: it is
 * a timer, which does not fire before such work has ended, and by then the test has passed.
 */
export const inTime = (work, timeout = TIME_LIMIT) =>
  runInNewContext('work()', { work }, { timeout })

/** `it`, for a large case: it fails at the time limit, and `test:quick` leaves it out. */
export const itAtScale = (name, test) =>
  (isQuick ? it.skip : it)(name, () => {
    inTime(test)
  })
