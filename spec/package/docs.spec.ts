/**
 * A `ts` block is a whole program, which has to compile and run. A `console` block after it shows
 * sessions with that program: each `$ name words` is run, whatever the name, and must print what
 * follows. Failing that, a `text` block is what it prints with no words. A block that is given a
 * file name is put in the folder where the program runs.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import * as P from 'argweave'
import { compile } from '../support/compile'
import { executable, root, scratch, spawn } from '../support/process'

const read = (path) => readFileSync(join(root, path), 'utf8')
const inFolder = (folder, ending) =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`)
const pages = ['README.md', ...inFolder('docs', '.md')]

const blocksOf = (page) =>
  [...read(page).matchAll(/^```(\w*) ?(.*)\n([^]*?)^```$/gm)].map(([, kind, file, text]) => ({
    kind,
    file,
    text,
  }))

const programs = pages.flatMap((page) => {
  const blocks = blocksOf(page)
  return blocks.flatMap(({ kind, text }, n) => {
    const next = blocks.findIndex((block, m) => m > n && block.kind === 'ts')
    return kind === 'ts'
      ? {
          name: `${page}, block ${n + 1}`,
          text,
          after: blocks.slice(n + 1, next < 0 ? undefined : next),
        }
      : []
  })
})

/** Enough of Jest for a documented test to run in a process of its own. */
const PRELUDE = `import { deepStrictEqual } from 'node:assert'
  const test = (_, body) => body()
  const expect = (actual) => ({ toBe: (expected) => deepStrictEqual(actual, expected), toEqual: (expected) => deepStrictEqual(actual, expected) })
`

describe('the manual', () => {
  it('has only blocks that are checked, and shell commands', () =>
    expect(
      pages
        .flatMap(blocksOf)
        .filter(({ kind, file }) => !file && !['ts', 'console', 'text', 'sh'].includes(kind)),
    ).toEqual([]))

  it('compiles, with the examples', () => {
    const sources = [
      ...programs.map(({ text }) => text),
      ...inFolder('docs/examples', '.ts').map(read),
    ]
    expect(
      compile(Object.fromEntries(sources.map((text, n) => [`block${n}.ts`, text])), {
        types: ['node', 'jest'],
      }).errors,
    ).toEqual([])
  })

  it.each(programs)('prints what $name shows', ({ text, after }) => {
    const program = executable('app', /^test\(/m.test(text) ? PRELUDE + text : text)
    const cwd = scratch(
      Object.fromEntries(after.filter(({ file }) => file).map(({ file, text }) => [file, text])),
    )
    const sessions = after
      .filter(({ kind }) => kind === 'console')
      .flatMap(({ text }) => text.split(/^\$ /m).slice(1))
    for (const session of sessions) {
      const [line, ...shown] = session.trimEnd().split('\n')
      const words = P.split(line).right
      const at = words.findIndex((word) => !word.includes('='))
      const env = Object.fromEntries(words.slice(0, at).map((word) => word.split(/=(.*)/)))
      const { stdout, stderr } = spawn(program, words.slice(at + 1), { cwd, env })
      expect(`${line}\n${stderr}${stdout}`.trimEnd()).toBe([line, ...shown].join('\n'))
    }
    if (sessions.length) return
    const stdout = after.find(({ kind, file }) => kind === 'text' && !file)?.text ?? ''
    expect(spawn(program, [], { cwd })).toMatchObject({ status: 0, stdout, stderr: '' })
  })

  it('has no broken link', () => {
    const links = pages.flatMap((page) =>
      [...read(page).matchAll(/\]\((?!http)([^)#]+)/g)].map(([, to]) => join(dirname(page), to)),
    )
    expect(links.filter((path) => !existsSync(join(root, path)))).toEqual([])
  })
})
