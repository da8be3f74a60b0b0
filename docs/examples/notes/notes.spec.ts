import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { capture } from 'argweave/harness'
import { checkDocs } from 'argweave/inspect'
import { grammar, start } from './main.js'

let folder: string
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'notes-'))))
afterEach(() => rmSync(folder, { recursive: true }))

const notes = (line: string, stdin = '') =>
  capture(() => start({ argv: ['-C', folder, ...line.split(' ')], env: {} }), { stdin })

test('the README is true', () => {
  const readme = readFileSync(join(__dirname, 'README.md'), 'utf8')
  expect(checkDocs(grammar(), readme)).toEqual({ checked: 9, problems: [] })
})

test('keeps notes from the line and from stdin, with their tags', async () => {
  expect(await notes('add buy milk')).toEqual({ status: 0, stdout: 'Added 1\n', stderr: '' })
  await notes('add', 'call Ann\n')
  await notes('tag add 2 phone')
  expect((await notes('list')).stdout).toBe('1 buy milk\n2 call Ann #phone\n')
  expect((await notes('list --tag phone')).stdout).toBe('2 call Ann #phone\n')
  await notes('tag remove 2 phone')
  await notes('remove 1 --yes')
  expect((await notes('list')).stdout).toBe('2 call Ann\n')
})

test('reads before every command, and saves after one that changed something', async () => {
  expect((await notes('-v add milk')).stderr).toMatch(/^Read 0 from .*\nSaved 1\n$/)
  expect((await notes('list -v')).stderr).toMatch(/^Read 1 from .*\n$/)
})

test('exports into the folder of -C', async () => {
  await notes('add a<b')
  await notes('export out.html')
  expect(readFileSync(join(folder, 'out.html'), 'utf8')).toContain('<li value="1">a&#60;b</li>')
})

test('ends with a status for each kind of failure', async () => {
  expect(await notes('remove 7 -y')).toMatchObject({
    status: 3,
    stderr: "error: there is no note 7\n  run 'notes list'\n",
  })
  expect((await notes('remove seven')).status).toBe(2)
  writeFileSync(join(folder, 'notes.json'), '{')
  expect((await notes('list')).status).toBe(4)
})

test('runs a destructive command only once it is confirmed', async () => {
  await notes('add milk')
  expect(await notes('remove 1')).toMatchObject({
    status: 5,
    stderr: expect.stringContaining('pass --yes'),
  })
  expect((await notes('list')).stdout).toBe('1 milk\n')
})

test('gives a script its error codes, and a description of one command', async () => {
  const { errors } = JSON.parse((await notes('remove 7 --yes --json')).stderr)
  expect(errors).toMatchObject([{ code: 'NO_SUCH_NOTE', data: { id: 7 } }])
  const { commands } = JSON.parse((await notes('describe remove')).stdout)
  expect(commands[1]).toMatchObject({ path: ['remove'], meta: { destructive: true } })
})
