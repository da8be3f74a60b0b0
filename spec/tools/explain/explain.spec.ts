import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { explain } from 'argweave/inspect'
import { int, operands, orNull, text, words } from '../../support/run'

describe('explain', () => {
  const long = P.flag('--long')
  const ls = P.struct({
    sort: P.withDefault('name')(text('--sort', { env: 'SORT', config: 'sort' })),
    size: orNull(P.lastOf(P.flagAs('--binary', 'binary'), P.flagAs('--bytes', 'bytes'))),
    long,
    header: P.uselessWithout(long)(P.flag('--header')),
    width: P.withDefault(80)(int('--width')),
    token: orNull(text('--token', { env: 'TOKEN', secret: true })),
    files: P.command('in', operands),
  })
  const settings = { env: { SORT: 'age', TOKEN: 'hunter2' }, config: { sort: 'ext' } }
  const { result, options, table } = explain(
    ls,
    words('--sort=size --binary --header --sort time --bytes in a b'),
    settings,
  )

  it('gives data', () => {
    expect(result._tag).toBe('Right')
    expect(options[0]).toMatchObject({
      name: '--sort',
      value: 'time',
      origin: { index: 3 },
      effective: true,
      overrode: [
        { text: '--sort=size' },
        { origin: { _tag: 'Env', name: 'SORT' }, text: 'age' },
        { origin: { key: 'sort' } },
      ],
    })
    expect(JSON.stringify(options)).not.toContain('hunter2')
  })
  it('gives a table', () =>
    expect(`\n${table}`).toBe(`
OPTION    VALUE       FROM     OVERRODE                                                 EFFECT
--sort    "time"      word 4   --sort=size (word 1), age ($SORT), ext (sort in config)  applied
--bytes   "bytes"     word 6   --binary (word 2)                                        applied
--binary  -           word 2   -                                                        none: overridden by --bytes
--long    false       default  -                                                        none: not given
--header  true        word 3   -                                                        none: useless without --long
--width   80          default  -                                                        none: not given
--token   "***"       $TOKEN   -                                                        applied
in A      ["a", "b"]  word 9   -                                                        applied
`))
  it('works on a line that is refused', () =>
    expect(explain(ls, ['--width=x']).options.find(({ name }) => name === '--width')).toMatchObject(
      { effective: false, reason: 'it is refused' },
    ))
})

it('shows where an option was typed that lies beyond the last round', () => {
  const round = P.tuple(P.withDefault('')(P.option('-w', P.string())), P.argument('A', P.string()))
  expect(explain(P.repeat({ max: 2 })(round), ['a', 'b', 'c', '-wx']).options[0]).toMatchObject({
    origin: { _tag: 'Argv', index: 3 },
    effective: false,
    reason: 'no round takes it',
  })
})

it('shows no value for a secret that has none', () => {
  const secret = (name) => text(name, { secret: true })
  const parser = P.tuple(P.orUndefined(secret('--a')), P.withDefault('pw')(secret('--b')))
  expect(explain(parser, []).options.map(({ value }) => value)).toEqual([undefined, '***'])
})

it.each([
  ['nope.json', false],
  ['broken.json', true],
])('says whether the named file %s was found', (path, found) => {
  const files = memoryFiles({ 'broken.json': '{' })
  expect(explain(P.configFile('-c'), ['-c', path], { files }).files).toEqual([{ path, found }])
})
