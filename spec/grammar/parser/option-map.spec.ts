import Ajv from 'ajv/dist/2020'
import fc from 'fast-check'
import * as P from 'argweave'
import { complete } from 'argweave/completion'
import {
  breakingChanges,
  check,
  configSchema,
  describe as describeGrammar,
  explain,
  unparse,
} from 'argweave/inspect'
import { markdown } from 'argweave/manual'
import { validArgv } from 'argweave/testing'
import { errorsOf, operands, strict, tagsOf, text, textOf, valueOf } from '../../support/run'

const define = P.optionMap(['-D', '--define'], P.integer())
const sourced = (options?) =>
  P.withSources({ env: 'APP_', config: true })(P.optionMap('--define', P.integer(), options))

describe('optionMap', () => {
  it.each([
    ['', {}],
    ['--define.a 1 --define.b=2 -D.c -3', { a: 1, b: 2, c: -3 }],
    ['--define.a.B-c=1', { 'a.B-c': 1 }],
    ['--define.a=x -D.a=2', { a: 2 }],
    ['--define.__proto__=1', JSON.parse('{"__proto__":1}')],
  ])('reads %j', (line, value) =>
    expect(Object.entries(valueOf(define, line))).toEqual(Object.entries(value)),
  )
  it('cuts a word at its first equals sign', () =>
    expect(valueOf(P.optionMap('--env', P.string()), '--env.A=b=c --env.B= --env.C --')).toEqual({
      A: 'b=c',
      B: '',
      C: '--',
    }))
  it('gives way to a whole name', () =>
    expect(
      valueOf(
        P.tuple(define, text('--define'), P.flag('--define.all'), operands),
        '--define x --define.all y --define.al 1',
      ),
    ).toEqual([{ al: 1 }, 'x', true, ['y']]))
  it.each([
    ['--define.a x', '--define.a needs a whole number, not "x"'],
    ['--define.a', '--define.a needs a whole number'],
    ['--define.=1', '--define. needs KEY=N'],
    ['--define 1', 'write --define.KEY=VALUE'],
  ])('refuses %s', (line, message) => expect(textOf(define, line)).toContain(message))
  it('lets no key repeat in strict mode', () => {
    expect(valueOf(define, '-D.a=1 -D.b=2', strict)).toEqual({ a: 1, b: 2 })
    expect(tagsOf(define, '-D.a=1 --define.a=2', strict)).toEqual(['Duplicate'])
  })
  it('masks a secret value, and not its key', () =>
    expect(
      textOf(
        P.optionMap('--pin', P.integer(), { secret: true }),
        '--pin.a=hunter2 --pin.b hunter2',
      ),
    ).toMatch(/^(?![^]*hunter2)[^]*--pin.a=\*\*\*/))

  const settings = { env: { APP_DEFINE: 'b=2 c=2' }, config: { define: { a: 1, b: 1 } } }
  it('takes the strongest source alone', () => {
    expect(valueOf(sourced(), '', { config: settings.config })).toEqual({ a: 1, b: 1 })
    expect(valueOf(sourced(), '', settings)).toEqual({ b: 2, c: 2 })
    expect(valueOf(sourced(), '--define.d=3', settings)).toEqual({ d: 3 })
    expect(errorsOf(sourced(), '', { config: { define: { a: 'x' } } })).toMatchObject([
      { origin: { key: 'define.a' } },
    ])
  })
  it.each([
    ['append', '{"a":1,"b":2,"c":3}'],
    ['prepend', '{"c":3,"b":2,"a":1}'],
  ])('takes every source with %s, and the strongest wins a key', (merge, value) => {
    expect(JSON.stringify(valueOf(sourced({ merge }), '--define.c=3', settings))).toBe(value)
    expect(explain(sourced({ merge }), ['--define.c=3'], settings).options[0].merged).toHaveLength(
      3,
    )
    expect(check(sourced({ merge }))).toEqual([])
  })

  it('is in help, the manual and completion', () => {
    const modes = P.optionMap('--mode', P.choice(['on', 'off']), { metavar: 'MODE' })
    const offers = (...words) => complete(modes, words).map(({ word }) => word)
    expect(P.helpText(modes)).toContain('--mode.KEY=MODE')
    expect(markdown(modes)).toContain('`--mode.KEY=MODE`')
    expect([
      offers('--m'),
      offers('--mode.o'),
      offers('--mode.a=of'),
      offers('--mode.a', 'of'),
    ]).toEqual([['--mode.'], [], ['--mode.a=off'], ['off']])
  })
  it('is described, and compared', () => {
    const changes = (after) => breakingChanges(describeGrammar(define), describeGrammar(after))
    expect(describeGrammar(define).commands[0].parameters).toMatchObject([
      { exactKind: 'optionMap', required: false },
    ])
    expect(changes(define)).toEqual([])
    expect(changes(P.optionMap(['-D', '--define'], P.integer({ min: 5 })))).toMatchObject([
      { argv: [expect.stringMatching(/\.k=4$/)] },
    ])
    const accepts = new Ajv({ strict: true }).compile(configSchema(sourced()))
    expect([accepts({ define: { a: 1 } }), accepts({ define: { a: [] } })]).toEqual([true, false])
  })
  it('is generated, and written back', () =>
    fc.assert(
      fc.property(validArgv(define), (argv) => {
        const value = valueOf(define, argv)
        expect(valueOf(define, unparse(define, value).right)).toEqual(value)
      }),
    ))
})
