import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describeWith, executable, scratch, spawn, tool } from '../../support/process'
import { terminal } from '../../support/terminal'

const app = executable(
  'ship',
  `
  import * as P from 'argweave'
  import { main } from 'argweave/node'
  import { prompt } from 'argweave/prompt'
  const push = P.tuple(P.option('--to', P.choice(['test', 'live'])), P.option('--pin', P.string(), { secret: true }), P.argument('COUNT', P.integer()))
  const pod = P.argument('POD', P.string(), { complete: async () => ['web', { word: 'db', description: 'The data' }] })
  main(P.program({ name: 'ship' }, P.oneOf(P.command('status', P.of(0)), P.command('push', push), P.command('logs', pod))), (value) => console.log(JSON.stringify(value)), { prompt })`,
)

it('is the usual error in a pipe', () =>
  expect(spawn(app, ['push'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('missing --to'),
  }))

describeWith('tmux')('at a terminal', () => {
  const { screen, shows, type } = terminal('bash --norc --noprofile', {
    cwd: scratch(),
    env: { PATH: `${dirname(app)}:${process.env.PATH}` },
  })
  const DOWN = '\x1b[B'

  it('asks on stderr, asks again when refused, and shows the line for next time', async () => {
    type('ship > out; echo status $?\r')
    for (const [question, keys] of [
      [/Which command/, `${DOWN}\r`],
      [/--to/, `${DOWN}\r`],
      [/--pin/, 'hunter2\r'],
      [/COUNT/, 'x\r'],
      [/needs a whole number/, '\x7f3\r'],
    ]) {
      await shows(question)
      type(keys)
    }
    await shows(/status 0/)
    expect(screen()).toContain("Next time, run: ship push --to=live '--pin=***' 3")
    expect(screen()).not.toContain('hunter2')
    type('clear; cat out\r')
    await shows(/^\["live","hunter2",3\]$/m)
  })
  it("offers a completer's candidates, and takes any other value too", async () => {
    type('clear; ship logs\r')
    await shows(/web[^]*db[^]*…/)
    type(`${DOWN}\r`)
    await shows(/^"db"$/m)
    type('clear; ship logs\r')
    await shows(/● web/)
    type(`${DOWN}${DOWN}\r`)
    await shows(/◇ +POD[^]*◆ +POD/)
    type('cache\r')
    await shows(/^"cache"$/m)
  })
  it('restores the terminal on Ctrl-C, and ends with 130', async () => {
    type(
      'clear; before=$(stty -g); ship push; echo status $? $([ "$before" = "$(stty -g)" ] && echo same)\r',
    )
    await shows(/live/)
    type('\x03')
    await shows(/^status/m)
    expect(screen()).toContain('status 130 same')
  })
  it.each(['CI=true ship push', 'ship push --what', 'ship push < /dev/null'])(
    'does not ask for %s',
    async (line) => {
      type(`clear; ${line}; echo "${line} gave" $?\r`)
      await shows(RegExp(`^${line} gave`, 'm'))
      expect(screen()).toMatch(/error: missing --to[^]* gave 2/)
    },
  )
})

const order = executable(
  'order.cjs',
  `
  import * as P from 'argweave'
  import { main } from 'argweave/node'
  import { prompt } from 'argweave/prompt'
  const all = P.tuple(P.option('--name', P.string()), P.some(P.option('--size', P.choice(['s', 'm', 'l']))), P.optional(P.option('--pin', P.integer(), { secret: true })))
  main(all, (value) => console.log(JSON.stringify(value)), { prompt })`,
)

for (const [name, flags] of [
  ['node', ''],
  ['node20', ''],
  ['bun', ''],
  ['deno', 'run -A'],
])
  describeWith('tmux', name)(`at a terminal, under ${name}`, () => {
    const cwd = scratch({ 'order.cjs': readFileSync(order) })
    const env = { DENO_DIR: join(cwd, '.deno'), DENO_NO_UPDATE_CHECK: '1' }
    const { screen, shows, type, until, isCursorShown } = terminal('bash --norc --noprofile', {
      cwd,
      env,
    })
    const start = (words, own = flags) =>
      type(`clear; ${tool(name)} ${own} order.cjs ${words}; echo status $?\r`)

    it('asks until the line is whole, and ends with 0', async () => {
      start('--pin')
      for (const [question, keys] of [
        [/◆ +--pin/, '80 \r'],
        [/◆ +--name/, '\r'],
        [/--name needs a value/, 'Ann\r'],
        [/◆ +--size/, ' \x1b[B\x1b[B \r'],
      ]) {
        await shows(question)
        type(keys)
      }
      await shows(/^status/m)
      expect(screen()).toContain('["Ann",["s","l"],{"_tag":"Some","value":80}]\nstatus 0')
    })
    it.each([
      ['', /◆ +--name/],
      ['--name a', /◆ +--size/],
    ])('shows the cursor after Ctrl-D (%j)', async (words, question) => {
      start(words)
      await shows(question)
      type('\x04')
      await shows(/^status 130/m)
      expect(isCursorShown()).toBe(true)
    })
    if (name.startsWith('node'))
      it.each(['TERM', 'INT'])('shows the cursor when SIG%s ends the process', async (signal) => {
        type(`clear; sh -c 'echo ${signal} $$; exec ${tool(name)} order.cjs'; echo ended\r`)
        // The signal's name tells this run from the last, whose question may still be on the screen.
        const asking = RegExp(`^${signal} (\\d+)$[^]*◆ +--name`, 'm')
        await shows(asking)
        const pid = Number(asking.exec(screen())[1])
        process.kill(pid, `SIG${signal}`)
        await until(isCursorShown)
        type('\rstty -a | grep -c " icanon"\r')
        await shows(/^1$/m)
        expect(() => process.kill(pid, 0)).toThrow('ESRCH')
      })
    if (name === 'deno')
      it('names the permission that asking needs', async () => {
        start('', 'run --no-prompt')
        await shows(/^status 2/m)
        expect(screen()).toContain(
          'cannot ask for what is missing: access is denied without --allow-env',
        )
      })
  })
