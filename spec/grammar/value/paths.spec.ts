import { posix, win32 } from 'node:path'
import fc from 'fast-check'
import * as P from 'argweave'
import { explain } from 'argweave/inspect'
import { memoryFiles } from 'argweave/harness'
import { operands, runs, text, valueOf } from '../../support/run'

const file = P.argument('FILE', P.path())
const STARTS = [
  '',
  '',
  '/',
  '\\',
  './',
  '.\\',
  'C:',
  'c:',
  'D:',
  'C:\\',
  'D:/',
  '\\\\host\\share\\',
  '\\\\?\\C:\\',
]
const paths = fc
  .tuple(
    fc.constantFrom(...STARTS),
    fc.array(fc.constantFrom('a', 'b c', '.', '..', 'é.ts'), { minLength: 1, maxLength: 4 }),
    fc.constantFrom('/', '\\'),
  )
  .map(([start, steps, separator]) => start + steps.join(separator))

describe.each([
  ['posix', posix, ['/', '/proj', '/proj/a b/']],
  [
    'win32',
    win32,
    ['C:\\', 'C:\\proj', 'c:/proj/a b/', '\\\\host\\share', '\\\\host\\share\\a\\b'],
  ],
])('beside path.%s', (_, path, folders) => {
  it('a path names the same file', () =>
    fc.assert(
      fc.property(fc.constantFrom(...folders), paths, (cwd, word) => {
        // A drive's own working folder is known only to the system, so that path stays as it is.
        const elsewhere = path === win32 ? 'X:\\elsewhere' : '/elsewhere'
        expect(path.resolve(elsewhere, valueOf(file, [word], { cwd }))).toBe(
          path.resolve(cwd, word),
        )
      }),
      runs(1000),
    ))
  it.each(folders)('a search from %s visits each folder up to the root', (cwd) => {
    const parents = (folder) => [
      folder,
      ...(path.dirname(folder) === folder ? [] : parents(path.dirname(folder))),
    ]
    const { files } = explain(P.configFile('-c', { defaults: ['rc'], search: true }), [], {
      cwd,
      files: memoryFiles({}),
    })
    expect(files.map((each) => path.resolve(each.path))).toEqual(
      parents(path.resolve(cwd)).map((folder) => path.join(folder, 'rc')),
    )
  })
})

describe('a name with a slash', () => {
  const parser = P.tuple(
    P.flag('/s'),
    P.orUndefined(text(['/out', '/o'])),
    P.orUndefined(text('/I')),
    operands,
  )
  it.each([
    ['/out:x.txt', [false, 'x.txt', undefined, []]],
    ['/out:a=b:c', [false, 'a=b:c', undefined, []]],
    ['/out=a:b', [false, 'a:b', undefined, []]],
    ['/o:x', [false, 'x', undefined, []]],
    ['/so:x', [true, 'x', undefined, []]],
    ['/out: x', [false, '', undefined, ['x']]],
    ['/Iinclude/x', [false, undefined, 'include/x', []]],
    ['/IC:\\x', [false, undefined, 'C:\\x', []]],
    ['/s:x', [false, undefined, undefined, ['/s:x']]],
  ])('takes its value after a colon: %s', (line, value) =>
    expect(valueOf(parser, line)).toEqual(value),
  )
  it('does so without clusters, and in any case', () =>
    expect(valueOf(parser, '/OUT:x', { clusters: false, ignoreCase: true })[1]).toBe('x'))
  it('gives way to a declared prefix', () =>
    expect(
      valueOf(P.tuple(P.orUndefined(text('/out')), P.prefixed('/out:', P.string())), '/out:x'),
    ).toEqual([undefined, 'x']))
})
