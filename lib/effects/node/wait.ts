/** How long a Tab, or a question, waits for a completer, in milliseconds. */
const PATIENCE = 2000

/** Gives what a promise does, or `undefined` if it fails or takes too long. */
export function waitBriefly<A>(promise: Promise<A>): Promise<A | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE, undefined)
    void promise
      .catch(() => undefined)
      .then(resolve)
      .finally(() => clearTimeout(timer))
  })
}
