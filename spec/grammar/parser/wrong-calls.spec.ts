import * as P from 'argweave'
import { check } from 'argweave/inspect'
import { eachCase } from '../../support/cases'
import { errorsOf, int, tagsOf, text, textOf } from '../../support/run'

describe('plain JavaScript', () => {
  it.each([
    () => P.argument('N', P.integer(), 5),
    () => P.flag('-v', null),
    () => P.optionMap('-D'),
    () => P.optionMap('-D', P.string(), null),
    () => P.command('a', P.of(1), null),
    () => P.program(null, P.of(1)),
    () => P.configFile('-c', 'app.json'),
    () => P.help('-h', 'Help'),
    () => P.namespace()(P.flag('--all')),
  ])('gets an InvalidGrammar for a wrong call: %s', (make) =>
    expect(tagsOf(make(), '')).toEqual(['InvalidGrammar']),
  )
})

describe('a mistake that only plain JavaScript can make', () => {
  eachCase([
    [P.option('-n', P.integer), "option('-n', integer())"],
    [P.option('-n'), "option('-n', integer())"],
    [P.option('-n', P.list(P.integer)), "option('-n', integer())"],
    [P.option('-n', P.integer(), 5), '{ default: 1 }'],
    [P.optionTuple('-n', P.integer()), "option('-n', integer())"],
    [P.argument(P.string()), "argument('FILE', path())"],
    [P.flag('-p, --port'), "write ['-p', '--port']"],
    [text('--port <n>'), "write '--port'"],
    [P.flag('verbose'), "write '--verbose'"],
    [P.flag(), "flag('-v')"],
    [P.struct({ n: P.integer() }), 'a value stands where a parser should'],
    [P.struct({ v: P.flag }), 'call it'],
    [P.struct(P.flag('-v')), 'struct takes a record'],
    [P.withDefault(1, int('-n')), 'withDefault(1)(parser)'],
    [P.oneOf([text('-a'), text('-b')]), 'oneOf(a, b)'],
    [P.program(text('-a')), "program({ name: 'app' }, parser)"],
    [P.command('go'), 'undefined stands where a parser should'],
    [P.command('go', () => ({ v: P.flag('-v') })), 'struct({'],
    [undefined, 'undefined stands where a parser should'],
  ])('is an InvalidGrammar that shows the right form', (parser, form) => {
    const expected = [{ _tag: 'InvalidGrammar', message: expect.stringContaining(form) }]
    expect(errorsOf(parser, 'go')).toMatchObject(expected)
    expect(check(parser)).toMatchObject(expected)
    expect(textOf(parser, 'go')).toContain(form)
  })
})
