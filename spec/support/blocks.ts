// The code blocks of the manual.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from './root'

const BLOCK = /^```(\w*) ?(.*)\n([^]*?)^```$/gm

export const blocksOf = (page) =>
  [...readFileSync(join(root, page), 'utf8').matchAll(BLOCK)].map(([, kind, file, text], nth) => ({
    kind,
    file,
    text,
    nth,
  }))

/** Each `$ line` of a console block must print what follows it. UPDATE=1 writes that into the page. */
export const checkSessions = (page, { text, nth }, printedBy) => {
  const actual = text
    .match(/(?<=^\$ ).*/gm)
    .map((line) => `${`$ ${line}\n${printedBy(line)}`.trimEnd()}\n`)
    .join('')
  if (!process.env.UPDATE) return expect(actual).toBe(text)
  let at = 0
  const whole = readFileSync(join(root, page), 'utf8')
  writeFileSync(
    join(root, page),
    whole.replace(BLOCK, (block) => (at++ === nth ? `\`\`\`console\n${actual}\`\`\`` : block)),
  )
}
