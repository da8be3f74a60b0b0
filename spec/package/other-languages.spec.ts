// Runs each row of the tables in docs/from-other-languages.md.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { left, right } from 'fp-ts/lib/Either.js'
import * as P from 'argweave'
import { files } from 'argweave/node'
import { root } from '../support/root'
import { operands, text } from '../support/run'

const rows = readFileSync(join(root, 'docs/from-other-languages.md'), 'utf8')
  .split('\n')
  .filter((line) => /^\| (?!It has|-)/.test(line))
  .map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim().replace(/^`([^`]*)`$/, '$1')),
  )

it.each(rows)('%s', (_, expression, line, expected) => {
  const value = runInNewContext(expression, { ...P, left, right, text, files: operands })
  if (!line)
    return expect(typeof value === 'string' ? value : JSON.stringify(value)).toContain(expected)
  const words = line.split(' ').filter((word) => word !== 'STRICT')
  const variables = words.filter((word) => /^[A-Z]+=/.test(word))
  const env = Object.fromEntries(variables.map((word) => word.split('=')))
  const { left: exit, right: result } = P.run(value, words.slice(variables.length), {
    env,
    files,
    cwd: root,
    strict: line.startsWith('STRICT'),
  })
  expect(
    exit ? (exit.errors ?? [exit]).map(({ _tag }) => _tag).join(' ') : JSON.stringify(result),
  ).toBe(expected)
})
