// People copy a recipe unchanged, so each is tried on the day that things go wrong.
import { spawn as start } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as P from 'argweave'
import { executable, scratch, spawn } from '../support/process'
import { root } from '../support/root'

/** Each section that has a program, with the files that it shows. */
const RECIPES = new Map(
  ['recipes', 'config'].flatMap((page) =>
    readFileSync(join(root, `docs/${page}.md`), 'utf8')
      .split(/^#{2,3} /m)
      .flatMap((section) => {
        const [, source] = /^```ts\n([^]*?)^```$/m.exec(section) ?? []
        const files = [...section.matchAll(/^```\w+ (\S+)\n([^]*?)^```$/gm)].map(
          ([, ...file]) => file,
        )
        return source
          ? [[section.split('\n')[0], { source, files: Object.fromEntries(files) }]]
          : []
      }),
  ),
)

const built = new Map()
const recipe = (start) => {
  const title = [...RECIPES.keys()].find((each) => each.startsWith(start))
  const { source, files } = RECIPES.get(title)
  if (!built.has(title)) built.set(title, executable('app', source))
  return { program: built.get(title), files }
}
const tried = (title, line, { files: more, folder = '.', ...options } = {}) => {
  const { program, files } = recipe(title)
  const cwd = join(scratch({ ...files, ...more }), folder)
  const { status, stdout, stderr } = spawn(program, P.split(line).right, {
    cwd,
    input: '',
    ...options,
  })
  return { status, said: stderr + stdout }
}

it.each([...RECIPES.keys()])(
  '%s: no words, or odd ones, end in a result or in an error of the line',
  (title) => {
    for (const line of ['', "--what '' -"]) {
      const { status, said } = tried(title, line)
      expect([0, 2]).toContain(status)
      expect(said).not.toMatch(/\n +at |error: error|Usage: program/)
      if (status) expect(said).toMatch(/^error: /m)
    }
  },
)

const helper = (source) => ({ files: { 'helper.js': source } })

it.each([
  ['A token that every', '', {}, 2, /missing command: login, push or pull/],
  ['A token that every', 'pusj --token hunter2', {}, 2, /^(?![^]*hunter2)[^]*did you mean push/],
  ['A password in a file', '', {}, 2, /missing PASSWORD or --password-file/],
  ['A password in a file', '--password-file gone', {}, 2, /it does not exist/],
  [
    'A password in a file',
    '--password-file crlf',
    { files: { crlf: 'abc\r\n' } },
    0,
    /^3 characters/,
  ],
  ['A computed default', 'a --output b', {}, 0, /output: 'b'/],
  ['Stopping cleanly', 'soon', {}, 2, /TIME needs a duration/],
  ['A flag that npm', '', { env: { npm_config_dry_run: '' } }, 0, /^false/],
  ['Values', "--jobs 0 --mode 9 --grep '(' --site 'a b' --tags a", {}, 2, /(error: [^]*){4}/],
  ['git', 'log -x', {}, 2, /unknown option -x/],
  ['docker', 'run -p 80:http debian', {}, 2, /item 2 needs a whole number/],
  ['env', 'A=1', {}, 2, /missing PROGRAM/],
  ['ffmpeg', '-i a.mov -ss 5s', {}, 2, /missing -i or OUTPUT/],
  ['java', '-Xmxlots Main', {}, 2, /needs a size/],
  ['Go flags', '-count=x', {}, 2, /needs a whole number/],
  ['dd', 'if=a of=b bs=', {}, 2, /needs a size/],
  ['head', '-5x a', {}, 2, /error: /],
  ['cargo', 'build +nightly', {}, 2, /error: /],
  ['gradle', 'build --tests A', {}, 2, /it belongs to 'app test'/],
  ['find', '-exec rm {}', {}, 2, /at its end/],
  ['A Windows tool', 'docs @gone', {}, 2, /cannot read gone/],
  ['rsync', '--include', {}, 2, /--include needs a value/],
  ['The order of sources', '', { env: { APP_PORT: 'x' } }, 2, /from the variable APP_PORT/],
  ['An rc file', '', { files: { 'src/lib/a': '' }, folder: 'src/lib' }, 0, /^100/],
  ['An rc file', '', { files: { '.tidyrc': 'width: [' } }, 2, /cannot read .*\.tidyrc/],
  ['A section of', '--config package.json', {}, 2, /no section tidy/],
  ["The user's own file", '', { env: { XDG_CONFIG_HOME: 'gone' } }, 2, /config key width/],
  ['A shared preset', '', { files: { 'tidy.json': '{"extends":"gone"}' } }, 2, /cannot read gone/],
  ['Profiles', '--env prd', {}, 2, /did you mean prod\?/],
  ['cosmiconfig', '', { files: { 'package.json': '{}' }, folder: 'src/lib' }, 0, /width: 100/],
  ['cosmiconfig', 'old', { files: { 'old/.tidyrc.json': '{' } }, 1, /^error: .*\.tidyrc\.json/],
  ['Settings for each', 'gone.md', {}, 2, /it does not exist/],
  ['Settings for each', 'a.md', { files: { 'a.md': '', 'package.json': '{}' } }, 0, /^a.md 80/],
  [
    'Settings for each',
    'docs/api/v1/a.md',
    { files: { 'docs/.tidyrc.json': '{"width":"wide"}' } },
    2,
    /^error: --width needs[^]*\.tidyrc\.json\n\nUsage: tidy /,
  ],
  ['A token from a', 'push', helper('process.exit(1)'), 1, /^error: Command failed/],
  ['A token from a', 'push', helper(''), 2, /^error: missing --token/],
  ['A token from a', '', helper('process.exit(1)'), 2, /missing command/],
  ['A config on stdin', '--config -', {}, 1, /^error: .*JSON/],
  ['A config on stdin', '--config gone', {}, 1, /^error: .*gone/],
  ['A config on stdin', '--config -', { input: '{"port":"x"}' }, 2, /config key port in stdin/],
  ['A `config show`', 'config show sevre', {}, 2, /did you mean serve/],
  ['Default options in', '', { env: { APP_OPTIONS: "'" } }, 2, /APP_OPTIONS: the quote/],
])('%s: %s (%#)', (title, line, options, status, said) =>
  expect(tried(title, line, options)).toEqual({ status, said: expect.stringMatching(said) }),
)

it('after Ctrl-C, the recipe cleans up and dies of the signal', async () => {
  const child = start(recipe('Stopping cleanly').program, ['1h'])
  let printed = ''
  child.stdout.on('data', (text) => (printed += text))
  await once(child.stdout, 'data')
  child.kill('SIGINT')
  expect([await once(child, 'close'), printed]).toEqual([[null, 'SIGINT'], 'Waiting\nCleaned up\n'])
})
