// One program and one table of cases, run by each runtime that the manual names.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describeWith, executable, NODES, scratch, spawn, tool } from '../../support/process'
import { utf16 } from '../../support/saved'

const app = executable(
  'app',
  `
  import * as P from 'argweave'
  import { completion } from 'argweave/completion'
  import { javascript, main } from 'argweave/node'
  import { toml } from 'argweave/toml'
  import { yaml } from 'argweave/yaml'
  const word = (name, options) => P.option(name, P.string(), options)
  const rc = P.configFile('-c', { defaults: ['apprc.json'], search: true, formats: [toml, yaml, javascript] })
  const cli = P.program({}, P.oneOf(
    completion(),
    P.command('words', P.many(P.argument('WORD', P.string()))),
    P.command('env', word('-w', { env: 'WORD' })),
    P.command('config', P.apSecond(word('-w', { config: 'word', default: 'none' }))(rc)),
    P.command('path', P.argument('PATH', P.path())),
    P.command('read', P.argument('FILE', P.path({ kind: 'file', exists: true }))),
    P.command('out', word(['/out', '/o'])),
    P.command('fail', P.of('fail')),
  ))
  const handler = (value) => { if (value === 'fail') throw new Error('it broke'); console.log(JSON.stringify(value)) }
  main(cli, handler, { responseFiles: true, envFiles: [process.env.DOTENV ?? 'none'], cwd: process.env.FROM })`,
)

const FILES = {
  'app.cjs': readFileSync(app),
  'README.md': '',
  'apprc.json': '{ "word": "above" }',
  'sub/deep/.keep': '',
  'a.toml': 'word = 3.10\r\n',
  'a.yaml': utf16('\ufeffword: é\r\n'),
  'a.cjs': 'module.exports = { word: "code" }',
  args: '"a b" C:\\out\\x\r\n',
  accents: 'WORD=voilà\r\n',
  folder: "WORD='C:\\dir\\'\nOTHER=1\n",
}

const gives = (value) => ({ status: 0, stdout: `${JSON.stringify(value)}\n`, stderr: '' })
const says = (status, text) => ({
  status,
  [status ? 'stderr' : 'stdout']: expect.stringContaining(text),
})
const tab = (line) => ['completion', 'fish', '--', line]

/** The words, what must come of them, and the variables and folder to run with. */
const EVERYWHERE = [
  [['words', 'a b', '', '"é"', '日本\\'], gives(['a b', '', '"é"', '日本\\'])],
  [['--help'], says(0, 'Usage: app [OPTIONS] COMMAND')],
  [['wrods'], says(2, 'did you mean words?')],
  [['fail'], says(1, 'error: it broke')],
  [['env'], gives('real'), { WORD: 'real', DOTENV: 'accents' }],
  [['env'], gives('voilà'), { DOTENV: 'accents' }],
  [['env'], gives('C:\\dir\\'), { DOTENV: 'folder' }],
  [['words', '@args'], gives(['a b', 'C:\\out\\x'])],
  [['config'], gives('above'), {}, 'sub/deep'],
  [['config', '-c', 'a.toml'], gives('3.10')],
  [['config', '-c', 'a.yaml'], gives('é')],
  [['config', '-c', 'a.cjs'], gives('code')],
  [['config', '-c', 'sub'], says(2, 'cannot read sub: it is a folder')],
  [['config', '-c', 'nope'], says(2, 'cannot read nope: no such file')],
  [['read', 'sub'], says(2, 'it is a folder')],
  [['out', '/out:x.txt'], gives('x.txt')],
  [tab('app read REA'), says(0, 'README.md')],
]
const POSIX = [
  [['path', '~/a'], gives('/home/ann/a'), { HOME: '/home/ann' }],
  [tab('app read read'), { status: 0, stdout: '' }],
]
const WINDOWS = [
  [
    ['path', '~\\a'],
    gives('C:\\Users\\ann/a'),
    { HOME: '/c/Users/ann', USERPROFILE: 'C:\\Users\\ann' },
  ],
  [['path', '\\a.ts'], gives('C:\\a.ts'), { FROM: 'C:\\proj' }],
  [['path', 'C:a.ts'], gives('C:\\proj\\a.ts'), { FROM: 'C:\\proj' }],
  [['read', 'sub\\deep\\.keep'], gives('sub\\deep\\.keep')],
  [['env'], gives('any case'), { word: 'any case' }],
  [tab('app read read'), says(0, 'README.md')],
]

for (const [name, ...flags] of [...NODES.map((node) => [node]), ['bun'], ['deno', 'run', '-A']])
  describeWith(name)(`under ${name}`, () => {
    const top = scratch(FILES)
    it.each([...EVERYWHERE, ...POSIX].map((each) => [each[0], each]))(
      '%j',
      (words, [, expected, env, folder = '']) =>
        expect(
          spawn(tool(name), [...flags, join(top, 'app.cjs'), ...words], {
            cwd: join(top, folder),
            env: { DENO_DIR: join(top, '.deno'), DENO_NO_UPDATE_CHECK: '1', ...env },
          }),
        ).toMatchObject(expected),
    )
  })

/** Under Wine, Node cannot write to a Unix pipe. So this runs each case from inside, and writes a file. */
const DRIVER = `
  const [{ spawnSync }, fs, { join }] = ['child_process', 'fs', 'path'].map(require)
  const results = require('./cases.json').map(([words, , env, folder]) => {
    const options = { cwd: join(__dirname, folder ?? ''), env: { ...process.env, ...env }, encoding: 'utf8' }
    const { status, stdout, stderr } = spawnSync(process.execPath, [join(__dirname, 'app.cjs'), ...words], options)
    return { status, stdout, stderr }
  })
  fs.writeFileSync('results.json', JSON.stringify(results))`

describeWith(
  'wine',
  'wine-prefix',
  'node.exe',
)('under Node for Windows', () => {
  const cases = [...EVERYWHERE, ...WINDOWS]
  let results
  beforeAll(() => {
    const cwd = scratch({ ...FILES, 'driver.cjs': DRIVER })
    writeFileSync(join(cwd, 'cases.json'), JSON.stringify(cases))
    const env = { WINEPREFIX: tool('wine-prefix'), WINEDEBUG: '-all', HOME: cwd, LANG: 'C.UTF-8' }
    spawn('wine', [tool('node.exe'), 'driver.cjs'], { cwd, env, stdio: 'ignore' })
    results = JSON.parse(readFileSync(join(cwd, 'results.json'), 'utf8'))
  })
  it.each(cases.map(([words, expected], n) => [words, expected, n]))('%j', (_, expected, n) =>
    expect(results[n]).toMatchObject(expected),
  )
})
