import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { memoryFiles } from 'argweave/harness'
import { int, valueOf } from '../../support/run'

describe('memoryFiles', () => {
  const files = memoryFiles({
    '/proj/rc.json': '{"n":1}',
    'proj/src/a.ts': '',
    '/proj/empty/': '',
    'C:\\x\\args': Buffer.from('-n 2'),
  })
  it('has the folders that its paths imply', () => {
    expect(
      ['.', '/proj/', 'proj/src/../empty', './proj/src/a.ts', '/pro'].map(
        (path) => files.stat(path)?.kind,
      ),
    ).toEqual(['directory', 'directory', 'directory', 'file', undefined])
    expect(
      complete(P.argument('F', P.path()), [''], { files, cwd: '/proj' }).map(({ word }) => word),
    ).toEqual(['empty/', 'rc.json', 'src/'])
    expect([files.read('/proj', 9).left, files.read('/x', 9).left]).toEqual([
      'it is a folder',
      'no such file or directory',
    ])
  })
  it('serves a search and a response file', () => {
    const parser = P.apSecond(int('-n', { config: 'n' }))(
      P.configFile('-c', { defaults: ['rc.json'], search: true }),
    )
    expect(valueOf(parser, '', { files, cwd: '/proj/src' })).toBe(1)
    expect(valueOf(parser, '@args', { files, cwd: 'C:\\x', responseFiles: true })).toBe(2)
  })
})
