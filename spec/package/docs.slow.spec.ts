/**
 * A `ts` block is a whole program, which has to compile and run. A `console` block after it shows
 * sessions with that program: each `$ name words` is run, and must print what
 * follows. Failing that, a `text` block is what it prints with no words. A block that is given a
 * file name is put in the folder where the program runs. The `typescript` blocks are
 * the reference's signatures, which api.slow.spec.ts checks. The tutorial has a spec of its own.
 * UPDATE=1 rewrites what the sessions print.
 */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import * as P from 'argweave'
import * as V from 'argweave/value'
import { blocksOf, checkSessions } from '../support/blocks'
import { compile } from '../support/compile'
import { terminalPicture } from '../support/picture'
import { executable, scratch, spawn } from '../support/process'
import { root } from '../support/root'

const read = (path) => readFileSync(join(root, path), 'utf8')
const inFolder = (folder, ending) =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`)
const pages = ['README.md', ...inFolder('docs', '.md')]

const programs = pages
  .filter((page) => page !== 'docs/tutorial.md')
  .flatMap((page) => {
    const blocks = blocksOf(page)
    return blocks.flatMap(({ kind, text }, n) => {
      const next = blocks.findIndex((block, m) => m > n && block.kind === 'ts')
      return kind === 'ts'
        ? {
            page,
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
        .filter(
          ({ kind, file }) =>
            !file && !['ts', 'typescript', 'console', 'text', 'sh'].includes(kind),
        ),
    ).toEqual([]))

  it('compiles, with the examples', () => {
    const sources = [
      ...programs.map(({ text }) => text),
      ...inFolder('docs/examples', '.ts').map(read),
    ]
    // This brings in every other file of the example.
    const notes = ['bin', 'notes.spec'].map((name) => `../docs/examples/notes/${name}.ts`)
    expect(
      compile(
        Object.fromEntries([
          ...sources.map((text, n) => [`block${n}.ts`, text]),
          ...notes.map((name) => [name, read(name.slice(3))]),
        ]),
        {
          types: ['node', 'jest'],
          skipLibCheck: true,
        },
      ).errors,
    ).toEqual([])
  })

  it.each(programs)('prints what $name shows', ({ page, text, after }) => {
    const sessions = after.filter(({ kind }) => kind === 'console')
    const name = sessions[0]?.text.match(/^\$ (?:\S+=(?:'.*?'|\S*) )*(\S+)/)[1] ?? 'app'
    const program = executable(name, /^test\(/m.test(text) ? PRELUDE + text : text)
    const cwd = scratch(
      Object.fromEntries(after.filter(({ file }) => file).map(({ file, text }) => [file, text])),
    )
    for (const block of sessions)
      checkSessions(page, block, (line) => {
        const [command, file] = line.split(' < ')
        const words = P.split(command).right
        const at = words.findIndex((word) => !word.includes('='))
        const env = Object.fromEntries(words.slice(0, at).map((word) => word.split(/=(.*)/)))
        const input = file ? readFileSync(join(cwd, file)) : ''
        const { stdout, stderr } = spawn(program, words.slice(at + 1), { cwd, env, input })
        return (stderr + stdout).replaceAll(`${cwd}/`, '/project/')
      })
    if (sessions.length) return
    const stdout = after.find(({ kind, file }) => kind === 'text' && !file)?.text ?? ''
    expect(spawn(program, [], { cwd })).toMatchObject({ status: 0, stdout, stderr: '' })
  })

  it('uses every export of argweave and argweave/value, but for the instances, in a program that is run', () => {
    const code = programs.map(({ text }) => text).join()
    const names = [
      ...Object.keys(P).map((name) => `P.${name}`),
      ...Object.keys(V).map((name) => `V.${name}`),
    ]
    expect(names.length).toBeGreaterThan(80)
    expect(
      names.filter(
        (name) =>
          !/\.(URI|Functor|Applicative|Alt)$/.test(name) && !RegExp(`${name}\\b`).test(code),
      ),
    ).toEqual([])
  })

  it('has no link that breaks in the installed package', () => {
    const shipped = ['README.md', 'LICENSE', ...JSON.parse(read('package.json')).files]
    const anchorsIn = (page) =>
      read(page)
        .match(/(?<=^#+ ).*/gm)
        .map((title) =>
          title
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-'),
        )
    const broken = pages.flatMap((page) =>
      [...read(page).matchAll(/\]\((?!http)([^)#\s]*)(?:#([^)]+))?\)/g)].flatMap(
        ([link, to, anchor]) => {
          const path = to ? join(dirname(page), to) : page
          const works =
            shipped.includes(path.split('/')[0]) &&
            existsSync(join(root, path)) &&
            (!anchor || anchorsIn(path).includes(anchor))
          return works ? [] : `${page}: ${link}`
        },
      ),
    )
    expect(broken).toEqual([])
  })

  it("draws the README's picture from a real run. UPDATE=1 draws it again", () => {
    const app = executable('todo', programs[0].text)
    const sessions = ['list --help', 'list --fromat json'].map((line) => {
      const { stdout, stderr } = spawn(app, line.split(' '), { env: { FORCE_COLOR: '1' } })
      return `$ todo ${line}\n${stdout}${stderr}`
    })
    const picture = terminalPicture(sessions.join('\n'))
    if (process.env.UPDATE) writeFileSync(join(root, 'docs/images/todo.svg'), picture)
    expect(read('docs/images/todo.svg')).toBe(picture)
  })

  it('names the versions of the peers that are measured', () => {
    const versionOf = (name) =>
      JSON.parse(read(`node_modules/${name}/package.json`)).version.split('.')[0]
    const named = (page) =>
      [...new Set(read(page).match(/\b(commander|Optique) \d+(\.\d+)?\b/g))].sort()
    const measured = [
      `Optique ${versionOf('@optique/core')}`,
      `commander ${versionOf('commander')}`,
      `commander ${versionOf('commander15')}`,
    ]
    expect([named('README.md'), named('docs/performance.md')]).toEqual([measured, measured])
  })
})
