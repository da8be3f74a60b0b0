import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { check, explain, unparse } from 'argweave/inspect'
import { manPage, markdown } from 'argweave/manual'
import { eachCase } from '../../support/cases'
import {
  errorsOf,
  exitOf,
  int,
  operand,
  operands,
  orNull,
  tagsOf,
  text,
  textOf,
  valueOf,
  words,
} from '../../support/run'

describe('a long name behind one dash', () => {
  const commit = P.program(
    {},
    P.tuple(
      P.flag('-a'),
      orNull(text('-m')),
      P.flag('--amend'),
      P.flag('--hard'),
      orNull(text('--message')),
      P.flag('--all'),
      P.flag('-l'),
    ),
  )
  it.each(['-amend', '-hard', '-message=x', '-message x'])(
    'is one error that suggests it: %s',
    (line) => {
      expect(tagsOf(commit, line)).toEqual(['UnknownOption'])
      expect(textOf(commit, line)).toContain(`did you mean -${line.split(/[ =]/)[0]}?`)
    },
  )
  it('is a cluster when every letter is a flag, and -help is help', () => {
    expect(valueOf(commit, '-all')).toEqual([true, null, false, false, null, false, true])
    expect(valueOf(commit, '-amx')[1]).toBe('x')
    expect(exitOf(commit, '-help')._tag).toBe('Help')
    expect(textOf(P.program({}, text('-h')), '-help')).toContain('did you mean --help?')
  })
  it('is collected whole by unknownOptions', () =>
    expect(valueOf(P.tuple(commit, P.unknownOptions()), '-amend')[1]).toEqual(['-amend']))
})

describe('a name with one dash, a plus or a slash', () => {
  const set = P.tuple(
    P.flag('-e'),
    P.flag('+e'),
    P.flag('+u'),
    orNull(text(['-c:v', '/out'])),
    P.flag('/s'),
    operands,
  )
  it.each([
    ['+eu -c:v x', [false, true, true, 'x', false, []]],
    ['-e /out=a /s', [true, false, false, 'a', true, []]],
    ['+ex /src + /', [false, false, false, null, false, ['+ex', '/src', '+', '/']]],
    ['-- +e /s', [false, false, false, null, false, ['+e', '/s']]],
  ])('reads %s', (line, value) => expect(valueOf(set, line)).toEqual(value))
  it('goes before a cluster, and ends a list', () => {
    expect(valueOf(P.tuple(P.flag('-a'), P.flag('-b'), P.flag('-ab')), '-ab')).toEqual([
      false,
      false,
      true,
    ])
    expect(valueOf(P.tuple(P.optionList('-l', P.string()), P.flag('+x')), '-l a +y +x')).toEqual([
      ['a', '+y'],
      true,
    ])
  })
  it('is suggested for a typo, as one error', () => {
    expect(errorsOf(P.tuple(text('-name'), P.flag('-n')), '-nmae x')).toMatchObject([
      { name: '-nmae', suggestions: ['-name'] },
    ])
    expect(errorsOf(P.flagAs('/quiet', 1), '/qiuet')).toMatchObject([
      { _tag: 'UnexpectedArgument', suggestions: ['/quiet'] },
    ])
  })
})

describe('prefixed and literal', () => {
  const java = P.struct({
    heap: P.prefixed('-Xmx', P.bytes(), { help: 'The heap' }),
    other: P.many(P.prefixed('-X', P.string())),
    input: orNull(P.prefixed('if=', P.choice(['disk', 'tape']))),
    lines: P.prefixed('-', P.integer(), { default: 10 }),
    not: orNull(P.literal('!')),
    files: operands,
  })
  it('read the rest of the word verbatim, by the longest prefix, and the last wins', () =>
    expect(valueOf(java, '-Xmx1k -Xss=1 if=disk -5 ! -Xmx2k !x -- if=x !')).toEqual({
      heap: 2048,
      other: ['ss=1'],
      input: 'disk',
      lines: 5,
      not: '!',
      files: ['!x', 'if=x', '!'],
    }))
  it('go by the longest prefix when the shorter is declared first', () => {
    const both = P.tuple(...['-X', '-Xmx'].map((name) => P.many(P.prefixed(name, P.string()))))
    expect(valueOf(both, '-Xmx1k -Xss')).toEqual([['ss'], ['1k']])
  })
  it('end the options with stop, or where stopWhen accepts their name', () => {
    const after = (options, settings?) =>
      valueOf(P.tuple(P.literal('!', options), P.flag('-v'), operands), '! -v', settings)
    const stopped = ['!', false, ['-v']]
    expect(after({})).toEqual(['!', true, []])
    expect(after({ stop: true })).toEqual(stopped)
    expect(after({}, { stopWhen: (word) => word === '!' })).toEqual(stopped)
  })
  it('refuse a bad value, unless the prefix is a dash or empty', () => {
    expect(errorsOf(java, '-Xmxlots')).toMatchObject([
      { _tag: 'InvalidValue', name: '-Xmx', value: 'lots', origin: { offset: 4 } },
    ])
    expect(tagsOf(java, '-Xmx1 -five')).toEqual(['UnknownOption'])
    expect(
      valueOf(P.tuple(P.many(P.prefixed('', P.keyValue(P.string()))), operands), 'a A=1 -'),
    ).toEqual([[['A', '1']], ['a', '-']])
  })
  it('are required until wrapped, and one error when mistyped', () => {
    expect(errorsOf(java, '')).toEqual([{ _tag: 'Missing', names: ['-Xmx'] }])
    expect(errorsOf(P.prefixed('count=', P.integer()), 'cuont=3')).toMatchObject([
      { suggestions: ['count='] },
    ])
  })
  it('are known to help, the manual, completion, explain and unparse', () => {
    for (const page of [P.helpText(java), markdown(java), manPage(java).replaceAll('\\', '')])
      expect(page).toMatch(/-XmxSIZE[^]*if=CHOICE[^]*-N/)
    const offered = (word) => complete(java, [word]).map((each) => each.word)
    expect([offered('i'), offered('if='), offered('-Xm')]).toEqual([
      ['if='],
      ['if=disk', 'if=tape'],
      ['-Xmx'],
    ])
    expect(explain(java, words('-Xmx1 -Xmx2')).options[0]).toMatchObject({
      value: 2,
      overrode: [{ text: '-Xmx1' }],
    })
    expect(unparse(java, valueOf(java, '! -3 -Xmx1k -- !')).right).toEqual([
      '-Xmx1KiB',
      '-3',
      '!',
      '--',
      '!',
    ])
  })
  it('mask a secret', () =>
    expect(textOf(P.prefixed('-p', P.integer(), { secret: true }), '-phunter2')).toContain('-p***'))
  eachCase([
    [
      P.tuple(orNull(P.prefixed('b', P.string())), P.command('build', P.of(1))),
      'the prefix "b" hides the command build',
    ],
    [
      P.tuple(orNull(P.literal('add')), P.command('add', P.of(1))),
      'the literal "add" hides the command add',
    ],
    [P.tuple(P.prefixed('-X', P.string()), text('-X')), 'hides -X with its value attached'],
    [P.tuple(P.prefixed('-Xm', P.string()), text('-X')), 'hides some attached values of -X'],
  ])('are reported by check when they hide a name', (parser, message) =>
    expect(check(parser)).toMatchObject([{ message: expect.stringContaining(message) }]),
  )
  it('are not reported when they hide nothing', () =>
    expect(
      check(
        P.tuple(
          P.flag('-v'),
          P.prefixed('-', P.integer()),
          P.prefixed('', P.keyValue(P.string())),
          P.command('go', P.of(1)),
        ),
      ),
    ).toEqual([]))
})

describe('optionUntil', () => {
  const exec = P.tuple(P.optionUntil('-exec', [';', '+']), P.flag('-l'))
  it('takes every word up to an end, verbatim', () => {
    expect(valueOf(exec, '-exec wc -l -- {} + -l')).toEqual([
      { words: ['wc', '-l', '--', '{}'], end: '+' },
      true,
    ])
    expect(valueOf(exec, '-exec ;')[0]).toEqual({ words: [], end: ';' })
  })
  it.each(['-exec', '-exec wc -l'])('names the ends when there is none: %s', (line) =>
    expect(errorsOf(exec, line)).toMatchObject([
      { _tag: 'MissingValue', expected: '; or + at its end' },
    ]),
  )
  it('shows in help, and takes a variable', () => {
    expect(P.helpText(P.optionUntil('-exec', ';'))).toContain('Usage: program -exec WORD... ;')
    expect(valueOf(P.optionUntil('-e', ';', { env: 'E' }), '', { env: { E: 'a b' } })).toEqual({
      words: ['a', 'b'],
      end: ';',
    })
  })
})

describe('keys and settings', () => {
  it("greedy: 'ifValid' takes only a valid operand that is no command", () => {
    const strict = P.option('--strict', P.boolean(), { bare: true, greedy: 'ifValid' })
    expect(
      ['--strict false a.ts', '--strict a.ts'].map((line) =>
        valueOf(P.tuple(strict, operands), line),
      ),
    ).toEqual([
      [false, ['a.ts']],
      [true, ['a.ts']],
    ])
    const colour = text('-c', { bare: null, greedy: 'ifValid' })
    expect(
      valueOf(
        P.tuple(colour, P.flag('-n'), P.flag('-v'), P.command('go', operands)),
        '-c -nv -c go -c -- x',
      ),
    ).toEqual([null, true, true, ['x']])
  })
  it('keepEquals keeps the = after a letter only', () =>
    expect(
      ['-d=', '-sd=x', '--delim=x', '-d ='].map(
        (line) =>
          valueOf(P.tuple(text(['-d', '--delim'], { keepEquals: true }), P.flag('-s')), line)[0],
      ),
    ).toEqual(['=', '=x', 'x', '=']))
  it('clusters: false reads each word as one name', () => {
    const go = P.tuple(P.flag('-a'), P.flag('-b'), orNull(int('-n')))
    expect(valueOf(go, '-a -n=-1', { clusters: false })).toEqual([true, false, -1])
    expect(errorsOf(go, '-ab -n1', { clusters: false }).map(({ name }) => name)).toEqual([
      '-ab',
      '-n1',
    ])
  })
  it('ignoreCase matches names and commands, an exact one first', () => {
    const parser = P.tuple(
      P.flag('-v'),
      P.flag('-V'),
      P.flag('-q'),
      P.flag('--noEmit'),
      orNull(P.prefixed('/out:', P.string())),
      P.command('Build', P.of(1)),
    )
    expect(valueOf(parser, '-VQ --NOEMIT /OUT:A build', { ignoreCase: true })).toEqual([
      false,
      true,
      true,
      true,
      'A',
      1,
    ])
    expect(tagsOf(P.tuple(P.flag('--ab'), P.flag('--AB')), '--Ab', { ignoreCase: true })).toEqual([
      'AmbiguousOption',
    ])
  })
  it("abbreviations: 'all' takes a unique start of a command", () => {
    const git = P.program(
      {},
      P.oneOf(...['push', 'pull', 'helper'].map((name) => P.command(name, P.of(name)))),
    )
    expect(valueOf(git, 'pus', { abbreviations: 'all' })).toBe('push')
    expect(errorsOf(git, 'pu', { abbreviations: 'all' })).toMatchObject([
      { _tag: 'AmbiguousOption', candidates: ['push', 'pull'] },
    ])
    expect(exitOf(git, 'help', { abbreviations: 'all' })._tag).toBe('Help')
    expect(tagsOf(git, 'pus', { abbreviations: true })).toEqual(['UnknownCommand'])
  })
})

describe('a stop argument with rest', () => {
  const docker = P.tuple(operand('IMAGE', { stop: true }), P.rest('COMMAND'))
  it('gets its word after -- too, and the usage shows no --', () => {
    expect(valueOf(docker, '-- debian ls')).toEqual(['debian', ['ls']])
    expect(
      valueOf(
        P.tuple(P.command('run', operand('IMAGE', { stop: true })), P.rest('R')),
        'run -- -x ls',
      ),
    ).toEqual(['-x', ['ls']])
    expect(P.helpText(docker)).toContain('program IMAGE [COMMAND...]\n')
  })
  it('leaves those words to rest when it is optional', () =>
    expect(
      valueOf(P.tuple(orNull(operand('IMAGE', { stop: true })), P.rest('R')), '-- ls'),
    ).toEqual([null, ['ls']]))
})

it('the prefix - leaves a lone dash to the arguments, and the empty prefix takes the empty word', () => {
  const claimed = (prefix, word) =>
    valueOf(P.tuple(P.many(P.prefixed(prefix, P.string())), operands), [word])
  expect([claimed('-', '-'), claimed('', '')]).toEqual([
    [[], ['-']],
    [[''], []],
  ])
})
