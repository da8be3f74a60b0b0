// Follows docs/tutorial.md in an empty folder, with the packed tarball.
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { blocksOf, checkSessions } from '../support/blocks'
import { env, packed } from '../support/pack'
import { describeWith, scratch, spawn, tool } from '../support/process'
import { root } from '../support/root'

const PAGE = 'docs/tutorial.md'

/** The text with each hunk of a diff applied. */
const patched = (text, diff) =>
  diff.split('@@\n').reduce((current, hunk) => {
    const without = (sign) => hunk.replace(RegExp(`^\\${sign}.*\n`, 'gm'), '').replace(/^./gm, '')
    expect(current).toContain(without('+'))
    return current.replace(without('+'), () => without('-'))
  }, text)

const [cwd, prefix] = [scratch(), scratch()]
const own = {
  ...env,
  npm_config_prefix: prefix,
  npm_config_loglevel: 'error',
  npm_config_prefer_offline: 'true',
  PATH: `${prefix}/bin:${env.PATH}`,
}
const shell = (script, options?) =>
  spawn('sh', ['-ec', `exec 2>&1\n${script}`], { cwd, env: own, ...options })
const succeeds = (script, options?) => {
  const { status, stdout } = shell(script, options)
  if (status !== 0) throw new Error(`${script}\n${stdout}`)
  return stdout
}

it('each step of the tutorial works, and prints what it shows', () => {
  const { tarball, filename } = packed()
  cpSync(tarball, join(cwd, filename))
  for (const block of blocksOf(PAGE)) {
    const { kind, file, text } = block
    if (kind === 'sh') succeeds(text)
    else if (kind === 'console') checkSessions(PAGE, block, (line) => shell(line).stdout)
    else {
      const path = join(cwd, file)
      mkdirSync(dirname(path), { recursive: true })
      writeFileSync(path, kind === 'diff' ? patched(readFileSync(path, 'utf8'), text) : text)
    }
  }
  expect(shell('tally count poem.txt').stdout).toBe('4\n')
}, 600_000)

it('its project can be installed again, and still compiles', () => {
  expect(succeeds('npm ci && npx tsc && node dist/bin.js --version')).toMatch(/\n1\.0\.0\n$/)
  expect(JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8')).dependencies).toBeUndefined()
}, 600_000)

for (const manager of ['npm', 'pnpm', 'yarn', 'bun'])
  describeWith(manager)(`the packed program, with ${manager}`, () =>
    it('installs alone, and runs', () => {
      const folder = scratch({ 'package.json': '{ "private": true }', 'a.txt': 'one two' })
      cpSync(join(cwd, 'tally-1.0.0.tgz'), join(folder, 'tally.tgz'))
      // Yarn would otherwise reuse the tarball of an earlier run, which has the same version.
      const fresh = { cwd: folder, env: { ...own, YARN_CACHE_FOLDER: scratch() } }
      succeeds(`${tool(manager)} add ./tally.tgz`, fresh)
      expect(succeeds('node_modules/.bin/tally count a.txt', fresh)).toBe('2\n')
      expect(readdirSync(join(folder, 'node_modules')).filter((name) => name[0] !== '.')).toEqual([
        'tally',
      ])
    }),
  )

for (const [name, isCached] of [
  ['node24', true],
  ['node20', false],
])
  describeWith(name)(`the bin, under ${name}`, () =>
    it('runs, and puts the bundle in the compile cache where there is one', () => {
      const TMPDIR = scratch()
      const { stdout } = spawn(tool(name), ['bin/bin.js', 'count', 'poem.txt'], {
        cwd,
        env: { TMPDIR },
      })
      const sizes = readdirSync(TMPDIR, { recursive: true }).map(
        (file) => statSync(join(TMPDIR, file)).size,
      )
      expect([stdout, sizes.some((size) => size > 50_000)]).toEqual(['4\n', isCached])
    }),
  )

describeWith('script')('a bundle with argweave/yaml and argweave/prompt', () =>
  it('works with what the tutorial says to add, and no node_modules', () => {
    writeFileSync(
      join(cwd, 'src/cli.ts'),
      `import * as P from 'argweave'; import { main } from 'argweave/node'
      import { prompt } from 'argweave/prompt'; import { yaml } from 'argweave/yaml'
      const config = P.configFile('-c', { defaults: ['app.yaml'], formats: [yaml] })
      const cli = P.tuple(P.setting('port', P.integer()), P.option('--name', P.string()), config)
      export const start = () => main(cli, ([port, name]) => console.log(name + port), { prompt })`,
    )
    const [banner] = readFileSync(join(root, PAGE), 'utf8').match(/--banner:js=".*"/)
    succeeds(`npm install --save-dev yaml @clack/prompts && npm run prepack -- ${banner}`)
    const alone = scratch({ 'package.json': '{ "type": "module" }', 'app.yaml': 'port: 80' })
    cpSync(join(cwd, 'bin'), join(alone, 'bin'), { recursive: true })
    const inTerminal = `script -qfec 'stty cols 80 rows 24; node bin/bin.js' screen`
    const typing = `until grep -qs name screen; do sleep 0.2; done; printf 'Ann\\r'; until grep -qs Ann80 screen; do sleep 0.2; done`
    const script = `timeout 60 sh -c "${typing}" | ${inTerminal}`
    expect(succeeds(script, { cwd: alone, env: { ...own, CI: '', TERM: 'xterm' } })).toContain(
      'Ann80',
    )
  }, 600_000),
)
