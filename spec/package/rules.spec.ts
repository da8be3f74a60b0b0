// Runs each example in docs/rules.md.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import * as P from 'argweave'
import { root } from '../support/root'
import { operand, text } from '../support/run'

const examples = readFileSync(join(root, 'docs/rules.md'), 'utf8').match(/(?<=^ {2}- ).*/gm)
const word = operand('WORD')

it.each(examples)('%s', (example) => {
  const [, parser, settings = '{}', line, expected] =
    /^`(.*?)`(?: with `(.*?)`)? on `(.*?)` gives `(.*)`$/.exec(example)
  const evaluate = (code) => runInNewContext(`(${code})`, { ...P, text, word, words: P.many(word) })
  const { left, right } = P.run(evaluate(parser), line.split(' '), evaluate(settings))
  expect(
    left ? (left.errors ?? [left]).map(({ _tag }) => _tag).join(' ') : JSON.stringify(right),
  ).toBe(expected)
})
