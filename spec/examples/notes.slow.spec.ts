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

it('mcp lists and calls the commands, through the real client', () => {
  const client = `
    import { Client } from '@modelcontextprotocol/client'
    import { StdioClientTransport } from '@modelcontextprotocol/client/stdio'
    const client = new Client({ name: 'spec', version: '1' })
    const noise = []
    client.onerror = (error) => noise.push(error.message)
    await client.connect(new StdioClientTransport({ command: process.execPath, args: [process.argv[1], 'mcp', '--file=mcp.json'], cwd: process.argv[2], env: process.env }))
    const { tools } = await client.listTools()
    const calls = []
    for (const [name, input] of [['add', { word: ['--yes', '@milk'] }], ['list', {}], ['remove', { id: 7 }], ['remove', { id: 1 }], ['add', {}], ['sync', { arg: ['-x'] }]])
      calls.push(await client.callTool({ name, arguments: input }))
    await client.close()
    console.log(JSON.stringify({ tools, calls, noise }))`
  const { stdout, stderr } = spawn(
    process.execPath,
    ['--input-type=module', '-e', client, join(cwd, 'app/bin.mjs'), cwd],
    { cwd: root, env },
  )
  expect(stderr).toBe('')
  const { tools, calls, noise } = JSON.parse(stdout)
  const hints = Object.fromEntries(tools.map(({ name, annotations }) => [name, annotations]))
  expect(Object.keys(hints)).toEqual([
    'add',
    'list',
    'remove',
    'export',
    'sync',
    'tag_add',
    'tag_remove',
  ])
  expect(hints).toMatchObject({
    add: { destructiveHint: false },
    list: { readOnlyHint: true },
    remove: { destructiveHint: true },
  })
  expect(calls.map(({ isError, content }) => [isError, content[0].text])).toEqual([
    [false, 'Added 1\n'],
    [false, '1 --yes @milk\n'],
    [true, expect.stringContaining('"code":"NO_SUCH_NOTE"')],
    [false, ''],
    [true, expect.stringContaining('EMPTY_NOTE')],
    [true, ''],
  ])
  expect(noise).toEqual([])
})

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
