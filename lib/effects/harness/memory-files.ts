/** A file system for tests. */
import { demand, distinct, E, groupBy, indexBy, isRecord, NONE } from '../../prelude/index.js'
import { say } from '../../words/phrase.js'
import type { Files } from '../../grammar/value/files.js'

/** The steps from the root, which is also the working folder. */
function stepsOfPath(path: string): ReadonlyArray<string> {
  const steps = path.split(/[/\\]/).filter((step) => step && step !== '.')
  return steps.reduce<ReadonlyArray<string>>(
    (above, step) => (step === '..' ? above.slice(0, -1) : [...above, step]),
    NONE,
  )
}

/**
 * A file system for tests, with these files and the folders that their paths imply. A path that
 * ends in a slash is an empty folder. A relative path starts at the root.
 *
 * @example
 * P.run(P.configFile('-c'), ['-c', 'app.json'], { files: memoryFiles({ 'app.json': '{}' }) })
 */
export function memoryFiles(contents: Readonly<Record<string, string | Uint8Array>>): Files {
  const isContent = (each: unknown): boolean => typeof each === 'string' || ArrayBuffer.isView(each)
  demand(
    isRecord(contents) && Object.values(contents).every(isContent),
    'memoryFiles',
    "a text or bytes for each path, as in { 'app.json': '{}' }",
  )
  const all = Object.entries(contents).map(([path, content]) => ({
    steps: stepsOfPath(path),
    content: /[/\\]$/.test(path) ? undefined : content,
  }))
  const keyOf = (path: string): string => stepsOfPath(path).join('/')
  const byPath = indexBy(all, ({ steps }) => [steps.join('/')])
  const members = groupBy(
    all.flatMap(({ steps }) =>
      steps.map((name, nth) => ({ name, folder: steps.slice(0, nth).join('/') })),
    ),
    ({ folder }) => [folder],
  )
  const stat: Files['stat'] = (path) => {
    const key = keyOf(path)
    if (key && !byPath.has(key) && !members.has(key)) return undefined
    return {
      kind: byPath.get(key)?.content === undefined ? 'directory' : 'file',
      readable: true,
      writable: true,
    }
  }
  return {
    stat,
    read: (path) => {
      const content = byPath.get(keyOf(path))?.content
      if (content === undefined) return E.left(say({}, stat(path) ? 'isFolder' : 'noSuchFile'))
      return E.right(typeof content === 'string' ? new TextEncoder().encode(content) : content)
    },
    list: (path) => distinct(members.get(keyOf(path))?.map(({ name }) => name) ?? []),
    workingFolder: () => '/',
  }
}
