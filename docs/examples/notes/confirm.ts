import { createInterface } from 'node:readline/promises'
import { exitError } from 'argweave/node'

/** Asks at a terminal. A script cannot answer, so it has to pass --yes. */
export async function confirm(command: string): Promise<void> {
  if (!process.stdin.isTTY || !process.stderr.isTTY)
    throw exitError(`${command} cannot be undone`, {
      status: 5,
      code: 'NOT_CONFIRMED',
      hint: 'pass --yes to go ahead',
    })
  const terminal = createInterface({ input: process.stdin, output: process.stderr })
  const answer = await terminal.question(`Really ${command}? [y/N] `).catch(() => '')
  terminal.close()
  if (!/^y(es)?$/i.test(answer.trim())) throw exitError('', { status: 5 })
}
