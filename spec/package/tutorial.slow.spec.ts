// Follows docs/tutorial.md in an empty folder, with the packed tarball.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { blocksOf, checkSessions } from '../support/blocks'
import { env, packed } from '../support/pack'
import { scratch, spawn } from '../support/process'

const PAGE = 'docs/tutorial.md'

/** The text with each hunk of a diff applied. */
const patched = (text, diff) =>
  diff.split('@@\n').reduce((current, hunk) => {
    const without = (sign) => hunk.replace(RegExp(`^\\${sign}.*\n`, 'gm'), '').replace(/^./gm, '')
    expect(current).toContain(without('+'))
    return current.replace(without('+'), () => without('-'))
  }, text)

it('each step of the tutorial works, and prints what it shows', () => {
  const [cwd, prefix, { tarball, filename }] = [scratch(), scratch(), packed()]
  cpSync(tarball, join(cwd, filename))
  const own = {
    ...env,
    npm_config_prefix: prefix,
    npm_config_loglevel: 'error',
    npm_config_prefer_offline: 'true',
    PATH: `${prefix}/bin:${env.PATH}`,
  }
  const shell = (script) => spawn('sh', ['-ec', `exec 2>&1\n${script}`], { cwd, env: own })
  for (const block of blocksOf(PAGE)) {
    const { kind, file, text } = block
    if (kind === 'sh') expect(shell(text)).toMatchObject({ status: 0, stdout: expect.any(String) })
    else if (kind === 'console') checkSessions(PAGE, block, (line) => shell(line).stdout)
    else {
      const path = join(cwd, file)
      mkdirSync(dirname(path), { recursive: true })
      writeFileSync(path, kind === 'diff' ? patched(readFileSync(path, 'utf8'), text) : text)
    }
  }
  expect(shell('tally count poem.txt').stdout).toBe('4\n')
}, 600_000)
