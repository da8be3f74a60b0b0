// Work that grew faster than linearly would reach the time limit of these specs, or overflow the stack.
import * as P from 'argweave'
import { explain } from 'argweave/inspect'
import {
  errorsOf,
  operand,
  operands,
  orNull,
  range,
  tagsOf,
  text,
  textOf,
  valueOf,
} from '../../support/run'
import { inTime, itAtScale } from '../../support/scale'

const times = (count, ...words) => range(count * words.length).map((n) => words[n % words.length])

it('the time limit stops synchronous work, and lets its errors through', () => {
  expect(() => inTime(() => /^(a+)+$/.test(`${'a'.repeat(60)}!`), 50)).toThrow('timed out')
  expect(() => inTime(() => expect(1).toBe(2))).toThrow('Expected')
})

describe('a very long line', () => {
  itAtScale('of 1,000,000 operands parses', () => {
    const [sources, target] = valueOf(P.tuple(P.some(operand()), operand()), times(1e6, 'a'))
    expect([sources.length, target]).toEqual([999_999, 'a'])
  })
  itAtScale('of options, letters, list values or rounds parses', () => {
    expect(valueOf(P.count('-v'), times(1e6, '-v'))).toBe(1e6)
    expect(valueOf(P.count('-v'), [`-${'v'.repeat(1e5)}`])).toBe(1e5)
    expect(
      valueOf(P.tuple(P.count('-v'), P.unknownOptions()), [
        `-${'v'.repeat(1e5)}`,
        ...times(1e5, '--x'),
      ])[1],
    ).toHaveLength(1e5)
    expect(valueOf(P.optionList('-l', P.string()), ['-l'].concat(times(1e6, 'a')))).toHaveLength(
      1e6,
    )
    expect(
      valueOf(P.many(P.tuple(text('-k'), operand())), times(1e5, '-k', 'x', 'a')),
    ).toHaveLength(1e5)
    expect(
      valueOf(
        P.many(P.tuple(text('-k'), P.many(text('-t')))),
        ['-kx'].concat(times(1e5, '-ty')),
      )[0][1],
    ).toHaveLength(1e5)
  })
  itAtScale('of rounds that each look at another option parses', () => {
    const verbose = P.flag('-v')
    const parser = P.tuple(verbose, P.many(P.requires(verbose)(text('-x'))))
    expect(tagsOf(parser, times(1e5, '-v', '-xa'), { strict: true })).toEqual(['Duplicate'])
  })
  itAtScale('of mistakes is refused, and rendered in brief', () => {
    expect(errorsOf(P.flag('-v'), times(1e5, '--x', 'a')).length).toBe(2e5)
    expect(textOf(P.many(P.argument('N', P.integer())), times(1e5, 'x')).length).toBeLessThan(5000)
    expect(textOf(P.flag('-v'), [`-${'v'.repeat(1e5)}x`, 'y'.repeat(1e6)]).length).toBeLessThan(
      1000,
    )
  })
})

describe('a hard grammar', () => {
  const on = (name) => P.flagAs(`--${name}`, name)

  itAtScale('of 40 nested oneOfs is read at once', () => {
    const parser = range(40).reduce(
      (inner, n) => P.oneOf(P.tuple(inner, on(`a${n}`)), P.tuple(orNull(on(`b${n}`)), operands)),
      operand(),
    )
    expect(valueOf(parser, ['x', ...range(40).map((n) => `--a${n}`)]).flat(99)).toHaveLength(41)
    expect(valueOf(parser, 'x y')).toEqual([null, ['x', 'y']])
    expect(tagsOf(parser, '--a0 --b39')).toEqual(['Conflict'])
  })
  itAtScale('of 40 nested oneOfs that each use the next twice is read at once', () => {
    const nest = (core) =>
      range(40).reduce(
        (inner, n) => P.oneOf(P.tuple(on(`a${n}`), inner), P.tuple(on(`b${n}`), inner)),
        core,
      )
    const parser = P.program({}, P.tuple(operands, nest(operand())))
    expect(valueOf(parser, ['x', ...range(40).map((n) => `--b${n}`)]).flat(99)).toHaveLength(41)
    expect(new Set(tagsOf(parser, 'x'))).toEqual(new Set(['Missing']))
    expect(textOf(parser, '--help')).toContain('--b39')
    expect(tagsOf(P.many(nest(operand())), 'x')).toEqual(['InvalidGrammar'])
  })
  itAtScale('of 40 oneOfs side by side is read at once', () => {
    const parser = P.tuple(
      ...range(40).map((n) =>
        P.oneOf(on(`a${n}`), P.argument('N', P.integer()), operand(), P.of(null)),
      ),
    )
    expect(valueOf(parser, times(39, 'x')).filter(Boolean)).toHaveLength(39)
    expect(tagsOf(parser, times(41, 'x'))).toEqual(['UnexpectedArgument'])
  })
  itAtScale('of 20,000 fields added with apS parses', () => {
    const parser = range(20_000).reduce((all, n) => P.apS(`f${n}`, P.flag(`--f${n}`))(all), P.Do)
    expect(valueOf(parser, '--f19999').f19999).toBe(true)
  })
})

describe('masking', () => {
  const refusing = (message) =>
    P.option('--key', P.value({ metavar: 'KEY', decode: () => P.left(message) }), { secret: true })
  const messageFor = (secret, message) => errorsOf(refusing(message), ['--key', secret])[0].message

  itAtScale('a secret of many lines in a long message', () => {
    const lines = range(5000).map((n) => `${'x'.repeat(n % 40)}line${n}`)
    expect(messageFor(lines.join('\n'), lines.join(' '))).toBe(lines.map(() => '***').join(' '))
  })
  itAtScale('a secret and a message of one letter', () => {
    expect(messageFor('a'.repeat(3e5), 'a'.repeat(1e6))).toBe('***')
    expect(messageFor('a', 'a'.repeat(1e6))).toHaveLength(1e6)
  })
  itAtScale('a message that is almost a URL, or a secret that is', () => {
    for (const piece of ['://a:', '://a?password', 'key=', ':']) {
      const long = piece.repeat(5e4)
      expect(messageFor('hunter2', long)).toHaveLength(long.length)
      expect(messageFor(long, 'fine')).toBe('fine')
    }
  })
  itAtScale('a long line that is refused', () => {
    const parser = P.tuple(P.many(text('-p', { secret: true })), P.optional(operand()))
    expect(textOf(parser, times(3e4, '-p', 'hunter2', 'horse', '--x'))).not.toContain('horse')
  })
})

itAtScale('1,000 foreign keys beside 4,000 options get no warning', () => {
  const options = range(4000).map((n) => P.flag(`--option-${n}`))
  const parser = P.withSources({ config: true })(P.tuple(...options))
  const data = Object.fromEntries(range(1000).map((n) => [`foreign-${n}`, 1]))
  expect(explain(parser, [], { layers: [{ name: 'shared', data }] }).warnings).toEqual([])
})
