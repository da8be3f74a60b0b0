import { readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'
import { root } from '../support/root'

const files = readdirSync(join(root, 'lib'), { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => join(root, 'lib', name))

const importsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/ from '(\..*)\.js'/g)].map(([, path]) =>
    join(dirname(file), `${path}.ts`),
  )

it('the stages of the parse import only earlier ones', () => {
  const stages = 'outcome scope scan source read outline diagnose run'.split(' ')
  const stageOf = (file) => stages.indexOf(relative(join(root, 'lib/parse'), file).split(sep)[0])
  expect(readdirSync(join(root, 'lib/parse')).sort()).toEqual(stages.toSorted())
  const inParse = files.filter((file) => stageOf(file) >= 0)
  expect(
    inParse.filter((file) => importsOf(file).some((each) => stageOf(each) > stageOf(file))),
  ).toEqual([])
})

it('the tools for agents do not depend on the search for breaking changes', () => {
  const imported = files.filter((file) => basename(dirname(file)) === 'agents').flatMap(importsOf)
  const folders = imported.map((file) => basename(dirname(file)))
  expect(folders).toContain('describe')
  expect(folders).not.toContain('breaking')
})

it('no file of lib/ imports itself in a circle, even for a type', () => {
  const done = new Set()
  const visit = (file, trail) => {
    expect(trail).not.toContain(file)
    if (!done.has(file)) importsOf(file).forEach((next) => visit(next, [...trail, file]))
    done.add(file)
  }
  files.forEach((file) => visit(file, []))
  expect(done.size).toBe(files.length)
})

it('only a slow spec runs another program or the compiler', () => {
  const quick = readdirSync(join(root, 'spec'), { recursive: true }).filter(
    (name) => name.endsWith('.spec.ts') && !name.endsWith('.slow.spec.ts'),
  )
  const isSlow = (name) =>
    /from '(.*support\/(process|compile|terminal)|node:child_process)'/.test(
      readFileSync(join(root, 'spec', name), 'utf8'),
    )
  expect(quick.length).toBeGreaterThan(40)
  expect(quick.filter(isSlow)).toEqual([])
})
