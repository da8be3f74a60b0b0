import { dirname, join } from 'node:path'
import { readFileSync } from 'node:fs'
import * as P from 'argweave'
import { answer, answerChosen, answerTyped, lineToShow } from '../../../lib/effects/prompt/answer'
import { nextQuestion } from '../../../lib/effects/prompt/question'
import { describeWith, executable, scratch, spawn, tool } from '../../support/process'
import { int, operand, operands, text, words } from '../../support/run'
import { terminal } from '../../support/terminal'

const draft = (parser, line = '') => ({ parser, argv: words(line), settings: { name: 'app' } })
const answered = (parser, line, reply) => {
  const result = answer(draft(parser, line), nextQuestion(draft(parser, line)).leaf, reply)
  return result.left ?? result.right.argv.join(' ')
}

describe('the next question', () => {
  it.each([
    [
      P.oneOf(
        P.command('a', P.of(1), { help: 'Ay' }),
        P.command('b', P.of(1)),
        P.command('c', P.of(1), { hidden: true }),
      ),
      { kind: 'menu', choices: [{ label: 'a', hint: 'Ay' }, { label: 'b' }] },
    ],
    [
      P.oneOf(text('--tag'), P.flagAs('--latest', 1)),
      { kind: 'menu', message: 'Which one?', choices: [{ label: '--tag' }, { label: '--latest' }] },
    ],
    [
      P.option('-f', P.choice(['x', 'y'], { help: { y: 'Why' } })),
      { kind: 'list', choices: [{ label: 'x' }, { label: 'y', hint: 'Why' }] },
    ],
    [text('--pin', { secret: true }), { kind: 'secret' }],
    [
      P.tuple(P.flag('-v'), operand('FILE', { help: 'What to read' }), text('-o')),
      { kind: 'text', message: 'What to read (FILE)' },
    ],
  ])('comes from the grammar (%#)', (parser, question) =>
    expect(nextQuestion(draft(parser))).toMatchObject(question),
  )
  it.each([
    [text('-o'), '-ox'],
    [text('-o'), '--what'],
    [text('-o'), '-o'],
    [text('-o', { secret: true }), '--what -o'],
    [P.program({}, text('-o')), '-h'],
    [P.tuple(text('-o'), P.variable('HOME', P.string())), ''],
  ])('is none when the line is whole, wrong, or lacks what cannot be typed (%#)', (parser, line) =>
    expect(nextQuestion(draft(parser, line))).toBeUndefined(),
  )
})

describe('an answer', () => {
  it.each([
    [P.tuple(text('-o'), operands), 'a -- b', '-v', 'a -o=-v -- b'],
    [P.tuple(operand('A'), operand('B'), P.flag('-v')), 'a', '-v', 'a -- -v'],
    [P.tuple(P.optionRest('-e'), operand()), '-e x', 'a', 'a -e x'],
    [P.sequence(text('-C'), P.command('log', P.of(1))), 'log', 'dir', '-C=dir log'],
    [P.optionTuple('-p', [P.integer(), P.string()]), '', '1 "a b"', '-p 1 a b'],
    [int('-n'), '', 'x', '-n needs a whole number, not "x"'],
    [int('-n', { secret: true }), '', 'hunter2', '-n needs a whole number, not "***"'],
  ])(
    'goes where it means what was asked, or is refused by the value (%#)',
    (parser, line, reply, expected) => expect(answered(parser, line, reply)).toBe(expected),
  )
  it.each([
    [text('-o'), '', '', '-o needs a value'],
    [text('-o', { secret: true }), '', ' ', '-o needs a value'],
    [int('-n'), '', '80 ', '-n=80'],
    [text('-o', { secret: true }), '', ' a ', '-o= a '],
    [int('-n', { secret: true }), '', '80 ', '-n=80'],
    [P.tuple(P.flag('-v'), P.optional(text('-p', { secret: true }))), '-vp', '--', '-vp --'],
    [P.tuple(text('-o'), text('--pass', { secret: true })), '--pass', 'x', '--pass x'],
  ])('is read as it was meant when it is typed (%#)', (parser, line, reply, expected) => {
    const { left, right } = answerTyped(
      draft(parser, line),
      nextQuestion(draft(parser, line)).leaf,
      reply,
    )
    expect(left ?? right.argv.join(' ')).toBe(expected)
  })
  const size = P.choice(['s', 'm', 'x l'])
  it.each([
    P.some(P.option('-s', size)),
    P.some(P.argument('S', size)),
    P.optionList('-s', size),
    P.option('-s', P.list(size)),
  ])('can be several choices (%#)', (parser) => {
    const { kind, leaf } = nextQuestion(draft(parser))
    const { argv } = answerChosen(draft(parser), leaf, ['s', 'x l']).right
    expect([kind, P.run(parser, argv).right]).toEqual(['several', ['s', 'x l']])
  })
  it('is shown in the whole line, masked if it is secret', () =>
    expect(
      lineToShow({
        ...draft(P.tuple(text('-p', { secret: true }), operand())),
        argv: ['-p=hunter2', 'a b'],
      }),
    ).toBe("app '-p=***' 'a b'"))
})

const app = executable(
  'ship',
  `
  import * as P from 'argweave'
  import { main } from 'argweave/node'
  import { prompt } from 'argweave/prompt'
  const push = P.tuple(P.option('--to', P.choice(['test', 'live'])), P.option('--pin', P.string(), { secret: true }), P.argument('COUNT', P.integer()))
  main(P.program({ name: 'ship' }, P.oneOf(P.command('status', P.of(0)), P.command('push', push))), (value) => console.log(JSON.stringify(value)), { prompt })`,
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
  ['node24', ''],
  ['bun', ''],
  ['deno', 'run -A'],
])
  describeWith('tmux', name)(`at a terminal, under ${name}`, () => {
    const cwd = scratch({ 'order.cjs': readFileSync(order) })
    const env = { DENO_DIR: join(cwd, '.deno'), DENO_NO_UPDATE_CHECK: '1' }
    const { screen, shows, type, isCursorShown } = terminal('bash --norc --noprofile', { cwd, env })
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
    if (name === 'deno')
      it('names the permission that asking needs', async () => {
        start('', 'run --no-prompt')
        await shows(/^status 2/m)
        expect(screen()).toContain(
          'cannot ask for what is missing: access is denied without --allow-env',
        )
      })
  })
