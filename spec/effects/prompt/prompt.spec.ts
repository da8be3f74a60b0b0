import { dirname } from 'node:path'
import * as P from 'argweave'
import { answer, lineToShow } from '../../../lib/effects/prompt/answer'
import { nextQuestion } from '../../../lib/effects/prompt/question'
import { describeWith, executable, scratch, spawn } from '../../support/process'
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
