import * as P from 'argweave'
import { complete, completion } from 'argweave/completion'
import { memoryFiles } from 'argweave/harness'
import { exitOf, orNull, tagsOf, text } from '../../support/run'

const never = jest.fn(() => P.of(1))
const pick = (...words) => P.choice(words)
const app = P.program(
  { name: 'app' },
  P.struct({
    verbose: P.flag(['-v', '--verbose'], { help: 'Say more', negatable: true }),
    hidden: P.flag('--hidden', { hidden: true }),
    command: P.oneOf(
      P.command(
        'list',
        P.struct({
          format: orNull(P.option(['-f', '--format'], pick('table', 'json'))),
          mode: orNull(P.oneOf(P.flagAs('--all', 1), P.flagAs('--any', 2))),
          rules: P.many(P.oneOf(text('--include'), text('--ignore'))),
          pair: orNull(P.optionTuple('--pair', [pick('one'), pick('two')])),
          tags: orNull(P.option('--tags', P.list(pick('red', 'blue')))),
          host: orNull(
            text('--host', {
              complete: (prefix) => [`${prefix}1`, { word: 'web', description: 'The site' }],
            }),
          ),
        }),
        { help: 'Show them', aliases: ['show'] },
      ),
      P.command(
        'copy',
        P.tuple(P.argument('FROM', P.path()), P.argument('TO', P.path({ kind: 'directory' }))),
      ),
      P.command('run', P.rest('ARGS', { complete: () => ['-x'] })),
      P.command('lazy', never, { hidden: true }),
      completion(),
    ),
  }),
)
const files = memoryFiles({ 'a.txt': '', '.rc': '', 'dir/b.txt': '', '.h/c.txt': '' })
const offered = (line) =>
  complete(app, line.split(' '), { files, home: '/.h', responseFiles: true })
    .map(({ word }) => word)
    .filter((word) => word !== '/')

describe('complete', () => {
  it.each([
    ['', ['list', 'copy', 'run', 'completion']],
    ['sh', ['show']],
    ['help c', ['copy', 'completion']],
    ['--', ['--no-verbose', '--verbose', '--help']],
    ['list --v', ['--verbose']],
    ['list --format ', ['table', 'json']],
    ['list --format=j', ['--format=json']],
    ['list -vf j', ['json']],
    ['list -vfj', ['-vfjson']],
    ['list -f=', ['-f=table', '-f=json']],
    ['list -vv', ['-vv']],
    ['list --a', ['--all', '--any']],
    ['list --all --a', ['--all']],
    ['list --include x --i', ['--include', '--ignore']],
    ['list --pair ', ['one']],
    ['list --pair one ', ['two']],
    ['list --tags red,b', ['red,blue']],
    ['list --host w', ['w1', 'web']],
    ['list --host -', ['-1']],
    ['copy ', ['a.txt', 'dir/']],
    ['copy .', ['.h/', '.rc']],
    ['copy dir/', ['dir/b.txt']],
    ['copy ~/', ['~/c.txt']],
    ['copy a.txt ', ['dir/']],
    ['copy -- -', []],
    ['copy -- a', ['a.txt']],
    ['run -- -', ['-x']],
    ['list @a', ['@a.txt']],
    ['completion z', ['zsh']],
    ['--what list --format=bad @nope --fo', ['--format']],
    ['nope x', []],
    ['he', ['help']],
    ['copy ..', ['../']],
  ])('offers for "%s"', (line, words) => expect(offered(line)).toEqual(words))

  it('describes its candidates, and forces no command that is not entered', () => {
    expect(complete(app, ['l'])).toEqual([{ word: 'list', description: 'Show them' }])
    expect(complete(app, ['--ve'])).toEqual([{ word: '--verbose', description: 'Say more' }])
    expect(never).not.toHaveBeenCalled()
  })
})

describe('the completion command', () => {
  const needy = P.tuple(
    text('--required'),
    P.argument('HOST', pick('h1')),
    P.oneOf(P.command('go', P.of(1)), completion()),
  )
  it('ends the run, whatever the program lacks', () => {
    expect(exitOf(needy, 'completion zsh')).toMatchObject({
      _tag: 'Completion',
      text: expect.stringMatching(/^#compdef/),
    })
    expect(P.render(exitOf(needy, ['completion', 'fish', '--', 'A=1 app "h']))).toEqual({
      text: 'h1\t\n',
      stream: 'stdout',
      code: 0,
    })
  })
  it('refuses an unknown shell', () =>
    expect([tagsOf(needy, 'completion csh'), tagsOf(needy, 'completion')]).toEqual([
      ['InvalidValue'],
      ['Missing'],
    ]))
  it('drops a candidate that holds a control character', () => {
    const parser = P.oneOf(
      completion(),
      text('-x', { complete: () => ['a\nb', { word: 'c', description: '\x1b[2J\nmore' }] }),
    )
    expect(exitOf(parser, ['completion', 'fish', '--', 'app -x ']).text).toBe('c\t\\x1b[2J\n')
  })
})

describe('what else is offered', () => {
  const wordsFor = (parser, line) =>
    complete(parser, line.split(' '), { files })
      .map(({ word }) => word)
      .filter((word) => word !== '/')

  it('files, for a word of rest', () => expect(wordsFor(P.rest('R'), '-- a')).toEqual(['a.txt']))
  it("a parent's argument that is declared after the command", () => {
    const parser = P.tuple(
      P.command('go', P.argument('A', pick('own'))),
      P.argument('B', pick('parent')),
    )
    expect([wordsFor(parser, 'go '), wordsFor(parser, 'go own ')]).toEqual([['own'], ['parent']])
  })
  it('only files with the extensions, though any is accepted', () => {
    const parser = P.argument('F', P.path({ extensions: ['.md', 'TXT'] }))
    expect([
      wordsFor(parser, ''),
      wordsFor(P.argument('F', P.path({ extensions: ['.md'] })), ''),
    ]).toEqual([['a.txt', 'dir/'], ['dir/']])
    expect(P.run(parser, ['x.png']).right).toBe('x.png')
  })
  it('what each choice means', () =>
    expect(
      complete(P.argument('F', P.choice(['json'], { help: { json: 'For scripts' } })), ['']),
    ).toEqual([{ word: 'json', description: 'For scripts' }]))
  it('what a completer makes of the line so far, from any source', () => {
    const [space, pod] = [text('--space', { env: 'SPACE' }), P.argument('POD', P.string())]
    const container = P.argument('C', P.string(), {
      complete: (_, { get }) => [`${get(space)}/${get(pod)}`],
    })
    const parser = P.tuple(space, P.command('logs', P.tuple(pod, container)))
    expect([wordsFor(parser, '--space prod logs web '), wordsFor(parser, 'logs web ')]).toEqual([
      ['prod/web'],
      ['undefined/web'],
    ])
    expect(complete(parser, ['logs', 'web', ''], { env: { SPACE: 'dev' } })).toEqual([
      { word: 'dev/web' },
    ])
  })
  it('nothing, from a completer that throws, or that complete would have to wait for', () => {
    for (const completer of [() => JSON.parse('{'), async () => JSON.parse('{'), async () => ['x']])
      expect(wordsFor(text('-x', { complete: completer }), '-x ')).toEqual([])
  })
})

it('a candidate with a control character is dropped', () =>
  expect(
    complete(P.argument('A', P.string(), { complete: () => ['a\x1b[2J', 'a\nb', 'ab'] }), ['a']),
  ).toEqual([{ word: 'ab' }]))

it('offers no operand that would move an earlier one into a branch that is ruled out', () => {
  const parser = P.tuple(
    P.oneOf(text('--id'), P.argument('A', pick('a'))),
    P.argument('B', pick('b')),
  )
  expect([complete(parser, ['--id=1', '']), complete(parser, ['--id=1', 'b', 'b'])]).toEqual([
    [{ word: 'b' }],
    [],
  ])
})

it('offers --x, and not --no-no-x, to turn off --no-x', () =>
  expect(complete(P.flag('--no-x', { negatable: true }), ['--']).map(({ word }) => word)).toEqual([
    '--x',
    '--no-x',
  ]))

it('offers no value that its option would not get', () => {
  const complete5 = () => ['5', '-5', 'x']
  const offers = (parser, ...words) =>
    complete(P.tuple(P.flag('-1'), parser), words).map(({ word }) => word)
  const number = [P.integer(), { complete: complete5 }]
  expect([
    offers(P.prefixed('-', ...number), '-'),
    offers(
      P.option('--n', P.integer(), { complete: complete5, bare: 0, greedy: 'ifValid' }),
      '--n',
      '',
    ),
    offers(P.optionList('--n', ...number), '--n', ''),
    offers(P.option('--n', ...number), '--n', ''),
  ]).toEqual([['-1', '-5', '--5'], ['5'], ['5', 'x'], ['5', '-5', 'x']])
})

it("offers no parent's option that conflicts in an earlier command of a chain", () => {
  const [a, b] = [P.flagAs('--aa', 1), P.flagAs('--bb', 2)]
  const chain = P.many(P.oneOf(P.command('one', P.oneOf(a, b)), P.command('two', P.Do)))
  const parser = P.tuple(orNull(a), orNull(b), chain)
  expect(complete(parser, ['one', '--aa', 'two', '--'])).toEqual([{ word: '--aa' }])
})

it("offers no parent's option that conflicts, inside a command", () => {
  const a = P.flag('--aa')
  const parser = P.tuple(a, P.conflicts(a)(P.flag('--bb')), P.command('go', P.Do))
  expect(complete(parser, ['--aa', 'go', '--'])).toEqual([{ word: '--aa' }])
})
