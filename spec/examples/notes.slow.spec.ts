// What the example's own spec cannot see from inside one process.
import { chmodSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { scratch, spawn } from '../support/process'
import { root } from '../support/root'

const cwd = scratch({
  'bin/notes-sync': '#!/bin/sh\necho "$NOTES_FILE" "$@"\nexit 5\n',
  'sub/.keep': '',
})
chmodSync(join(cwd, 'bin/notes-sync'), 0o755)
const env = { PATH: `${join(cwd, 'bin')}:${process.env.PATH}` }

const { metafile } = buildSync({
  entryPoints: [join(root, 'docs/examples/notes/bin.ts')],
  outdir: join(cwd, 'app'),
  outExtension: { '.js': '.mjs' },
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  metafile: true,
})
const heavy = Object.entries(metafile.outputs).find(([, { inputs }]) =>
  Object.keys(inputs).some((name) => name.endsWith('notes/html.ts')),
)[0]
writeFileSync(heavy, `console.error('heavy')\n${readFileSync(heavy, 'utf8')}`)
const notes = (...words) =>
  spawn(process.execPath, [join(cwd, 'app/bin.mjs'), ...words], { cwd, env })

it('loads the heavy file for export alone', () => {
  for (const line of [
    '--help',
    'export --help',
    'add milk',
    'list',
    'tag add 1 a',
    'completion bash',
  ])
    expect([line, notes(...line.split(' '))]).toMatchObject([line, { status: 0, stderr: '' }])
  expect(notes('export', 'out.html')).toMatchObject({ status: 0, stderr: 'heavy\n' })
})

it('hands a plug-in every word, and passes on its status', () =>
  expect(notes('-C', 'sub', 'sync', '--help', '--', '-x')).toMatchObject({
    status: 5,
    stdout: expect.stringMatching(/sub\/notes.json --help -- -x\n$/),
    stderr: '',
  }))

it('completes its commands and plug-ins', () =>
  expect(
    ['notes s', 'notes tag r'].map(
      (line) => notes('completion', 'fish', '--', line).stdout.split('\t')[0],
    ),
  ).toEqual(['sync', 'remove']))

it('runs through npm start', () =>
  expect(
    spawn(process.execPath, [join(root, '.build/start.js'), 'notes', 'add', 'tea'], {
      env: { INIT_CWD: scratch() },
    }).stdout,
  ).toBe('Added 1\n'))

it('no other command loads the SDK', () => {
  const startUp = new Set([Object.keys(metafile.outputs).find((name) => name.endsWith('bin.mjs'))])
  for (const name of startUp)
    for (const { path, kind } of metafile.outputs[name]?.imports ?? [])
      if (kind === 'import-statement') startUp.add(path)
  const hasSdk = (name) =>
    Object.keys(metafile.outputs[name]?.inputs ?? {}).some((input) =>
      input.includes('modelcontextprotocol'),
    )
  expect([[...startUp].some(hasSdk), Object.keys(metafile.outputs).some(hasSdk)]).toEqual([
    false,
    true,
  ])
})
