import * as P from 'argweave'
import { eachCase } from '../../support/cases'
import { answer, answerChosen, answerTyped, lineToShow } from '../../../lib/effects/prompt/answer'
import { nextQuestion } from '../../../lib/effects/prompt/question'
import { int, operand, operands, text, words } from '../../support/run'

const draft = (parser, line = '') => ({ parser, argv: words(line), settings: { name: 'app' } })
const answered = (parser, line, reply) => {
  const result = answer(draft(parser, line), nextQuestion(draft(parser, line)).leaf, reply)
  return result.left ?? result.right.argv.join(' ')
}

describe('the next question', () => {
  eachCase([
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
  ])('comes from the grammar', (parser, question) =>
    expect(nextQuestion(draft(parser))).toMatchObject(question),
  )
  eachCase([
    [text('-o'), '-ox'],
    [text('-o'), '--what'],
    [text('-o'), '-o'],
    [text('-o', { secret: true }), '--what -o'],
    [P.program({}, text('-o')), '-h'],
    [P.tuple(text('-o'), P.variable('HOME', P.string())), ''],
  ])('is none when the line is whole, wrong, or lacks what cannot be typed', (parser, line) =>
    expect(nextQuestion(draft(parser, line))).toBeUndefined(),
  )
})

describe('an answer', () => {
  eachCase([
    [P.tuple(text('-o'), operands), 'a -- b', '-v', 'a -o=-v -- b'],
    [P.tuple(operand('A'), operand('B'), P.flag('-v')), 'a', '-v', 'a -- -v'],
    [P.tuple(P.optionRest('-e'), operand()), '-e x', 'a', 'a -e x'],
    [P.sequence(text('-C'), P.command('log', P.of(1))), 'log', 'dir', '-C=dir log'],
    [P.optionTuple('-p', [P.integer(), P.string()]), '', '1 "a b"', '-p 1 a b'],
    [int('-n'), '', 'x', '-n needs a whole number, not "x"'],
    [int('-n', { secret: true }), '', 'hunter2', '-n needs a whole number, not "***"'],
  ])(
    'goes where it means what was asked, or is refused by the value',
    (parser, line, reply, expected) => expect(answered(parser, line, reply)).toBe(expected),
  )
  eachCase([
    [text('-o'), '', '', '-o needs a value'],
    [text('-o', { secret: true }), '', ' ', '-o needs a value'],
    [int('-n'), '', '80 ', '-n=80'],
    [text('-o', { secret: true }), '', ' a ', '-o= a '],
    [int('-n', { secret: true }), '', '80 ', '-n=80'],
    [P.tuple(P.flag('-v'), P.optional(text('-p', { secret: true }))), '-vp', '--', '-vp --'],
    [P.tuple(text('-o'), text('--pass', { secret: true })), '--pass', 'x', '--pass x'],
  ])('is read as it was meant when it is typed', (parser, line, reply, expected) => {
    const { left, right } = answerTyped(
      draft(parser, line),
      nextQuestion(draft(parser, line)).leaf,
      reply,
    )
    expect(left ?? right.argv.join(' ')).toBe(expected)
  })
  const size = P.choice(['s', 'm', 'x l'])
  eachCase([
    P.some(P.option('-s', size)),
    P.some(P.argument('S', size)),
    P.optionList('-s', size),
    P.option('-s', P.list(size)),
  ])('can be several choices', (parser) => {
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
