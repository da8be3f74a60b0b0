// The MCP server of the notes example, through the SDK's own client.
import { chmodSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { Client } from '@modelcontextprotocol/client'
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio'
import { buildSync } from 'esbuild'
import { scratch, spawn } from '../support/process'
import { root } from '../support/root'
import { range } from '../support/run'

const PLUG_INS = {
  'notes-slow': 'echo started\nsleep 600 &\necho $PPID $$ $! > pids.new\nmv pids.new pids\nwait',
  'notes-stray': 'sleep 600 &\necho $! > pids',
  'notes-lint': 'echo "2 findings"\necho "see above" >&2\nexit 1',
  'notes-warn': 'echo done\necho "warning: old format" >&2',
  'notes-mute': 'exit 5',
  'notes-flood': 'head -c 3000000 /dev/zero | tr "\\0" x\necho "the end" >&2',
}
const bin = scratch(
  Object.fromEntries(
    Object.entries(PLUG_INS).map(([name, text]) => [name, `#!/bin/sh\n${text}\n`]),
  ),
)
Object.keys(PLUG_INS).forEach((name) => chmodSync(join(bin, name), 0o755))
const program = join(scratch(), 'notes.mjs')
buildSync({
  entryPoints: [join(root, 'docs/examples/notes/bin.ts')],
  outfile: program,
  bundle: true,
  format: 'esm',
  platform: 'node',
})

const until = async (test) => {
  for (let tries = 0; !test(); tries++) {
    if (tries > 600) throw new Error(`never true: ${test}`)
    await sleep(50)
  }
}
/** A process that has ended may stay as a zombie, where nothing collects orphans. */
const isRunning = (pid) => /^[^Z]/.test(spawn('ps', ['-o', 'stat=', '-p', pid]).stdout.trim())

const sessions = []
afterEach(async () => {
  for (const { client, noise } of sessions.splice(0)) {
    await client.close()
    // An answer to a cancelled call would be among these.
    expect(noise).toEqual([])
  }
})

async function connect(...words) {
  const cwd = scratch({ 'other.json': '[{"id":1,"text":"private","tags":[]}]' })
  const [client, noise] = [new Client({ name: 'spec', version: '1' }), []]
  client.onerror = (error) => noise.push(error.message)
  const transport = new StdioClientTransport({
    command: process.execPath,
    args: [program, 'mcp', '--file=mcp.json', ...words],
    cwd,
    env: { PATH: `${bin}:${process.env.PATH}` },
  })
  await client.connect(transport)
  sessions.push({ client, noise })
  const call = async (name, input = {}, options?) => {
    const { isError, content } = await client.callTool({ name, arguments: input }, options)
    return [isError, content[0].text]
  }
  const pids = () => readFileSync(join(cwd, 'pids'), 'utf8').trim().split(' ')
  /** Starts a call that never ends, and waits until its three processes run. */
  const startSlow = async () => {
    const cancel = new AbortController()
    const answer = call('slow', {}, { signal: cancel.signal }).catch(() => 'no answer')
    await until(() => existsSync(join(cwd, 'pids')))
    expect(pids().map(isRunning)).toEqual([true, true, true])
    return { answer, cancel: () => cancel.abort() }
  }
  const allEnd = () => until(() => !pids().some(isRunning))
  return { client, transport, call, startSlow, allEnd }
}

it('lists and calls the commands', async () => {
  const { client, call } = await connect()
  const { tools } = await client.listTools()
  const hints = Object.fromEntries(tools.map(({ name, annotations }) => [name, annotations]))
  expect(Object.keys(hints).filter((name) => !PLUG_INS[`notes-${name}`])).toEqual([
    'add',
    'list',
    'remove',
    'tag_add',
    'tag_remove',
  ])
  expect(hints).toMatchObject({
    add: { destructiveHint: false },
    list: { readOnlyHint: true },
    remove: { destructiveHint: true },
    lint: { destructiveHint: true },
  })
  expect(await call('add', { word: ['--yes', '@milk'] })).toEqual([false, 'Added 1\n'])
  expect(await call('list', { tag: null })).toEqual([false, '1 --yes @milk\n'])
  expect(await call('remove', { id: 7 })).toEqual([
    true,
    expect.stringContaining('"code":"NO_SUCH_NOTE"'),
  ])
  expect(await call('remove', { id: 0 })).toEqual([true, expect.stringContaining('InvalidValue')])
  expect(await call('remove', { id: '1' })).toEqual([true, 'id must be of the type integer'])
  expect(await call('remove', { id: 1 })).toEqual([false, ''])
  expect(await call('add')).toEqual([true, expect.stringContaining('EMPTY_NOTE')])
})

it('neither offers nor takes file, C, yes or json', async () => {
  const { client, call } = await connect()
  const { tools } = await client.listTools()
  const keys = new Set(tools.flatMap(({ inputSchema }) => Object.keys(inputSchema.properties)))
  expect([...keys].sort()).toEqual(['arg', 'id', 'tag', 'verbose', 'word'])
  for (const [key, value] of Object.entries({
    file: 'other.json',
    C: '..',
    yes: false,
    json: false,
  }))
    expect(await call('list', { [key]: value })).toEqual([true, `unknown key ${key}`])
})

it('answers a ping and a read during a slow call, and stops all of that call when it is cancelled', async () => {
  const { client, call, startSlow, allEnd } = await connect()
  const slow = await startSlow()
  await client.ping()
  expect(await call('list')).toEqual([false, ''])
  slow.cancel()
  await allEnd()
  expect([await slow.answer, await call('add', { word: ['a'] })]).toEqual([
    'no answer',
    [false, 'Added 1\n'],
  ])
})

it('never starts a call that is cancelled while it waits', async () => {
  const { client, call, startSlow } = await connect()
  await call('add', { word: ['milk'] })
  const [slow, cancel] = [await startSlow(), new AbortController()]
  const removal = call('remove', { id: 1 }, { signal: cancel.signal }).catch(() => 'no answer')
  await client.ping()
  cancel.abort()
  slow.cancel()
  await call('add', { word: ['tea'] })
  expect([await removal, await call('list')]).toEqual(['no answer', [false, '1 milk\n2 tea\n']])
})

it('keeps the notes of calls that are sent at once', async () => {
  const { call } = await connect()
  await Promise.all(range(4).map((n) => call('add', { word: [`n${n}`] })))
  expect(await call('list')).toEqual([false, '1 n0\n2 n1\n3 n2\n4 n3\n'])
})

it('returns both streams, whatever the status, and cuts a flood with a note', async () => {
  const { call } = await connect()
  expect(await call('lint')).toEqual([true, '2 findings\nsee above\n'])
  expect(await call('warn')).toEqual([false, 'done\nwarning: old format\n'])
  expect(await call('mute')).toEqual([true, '[ended with status 5]\n'])
  expect(await call('flood')).toEqual([
    false,
    `${'x'.repeat(100_000)}\n[cut after 100000 characters]\nthe end\n`,
  ])
})

it('stops a call at the time limit', async () => {
  const { call, allEnd } = await connect('--time-limit=5s')
  expect(await call('slow')).toEqual([true, 'started\n[stopped after 5 s]\n'])
  await allEnd()
})

it('ends what a finished call left running', async () => {
  const { call, allEnd } = await connect()
  expect(await call('stray')).toEqual([false, ''])
  await allEnd()
})

it.each(['close', 'SIGTERM', 'SIGINT', 'SIGHUP'])(
  'leaves no process behind after %s',
  async (ending) => {
    const { client, transport, startSlow, allEnd } = await connect()
    const [slow, { pid }] = [await startSlow(), transport]
    if (ending === 'close') await client.close()
    else process.kill(pid, ending)
    await allEnd()
    await until(() => !isRunning(String(pid)))
    expect(await slow.answer).toBe('no answer')
  },
)
