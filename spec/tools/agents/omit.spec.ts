import * as P from 'argweave'
import { describe as described, tools } from 'argweave/inspect'
import { operand, orNull, text } from '../../support/run'

const meta = { tool: false }
const omit = (part) => part.meta.tool === false
const toolsOf = (parser) => tools(described(parser), { omit })
const file = orNull(text(['-f', '--file'], { meta }))
const steps = P.many(P.oneOf(text('--in'), text('--out')))

it('is asked about each command, option and argument', () => {
  const asked = []
  const body = P.tuple(
    P.optionMap('--env', P.string()),
    P.flag('-x', { hidden: true }),
    operand('ID'),
    P.rest('REST'),
  )
  const db = P.command('db', P.command('reset', body, { aliases: ['r'], meta }))
  tools(described(P.tuple(file, orNull(P.variable('V', P.string())), db)), {
    omit: (part) => !asked.push(part),
  })
  expect(asked).toEqual([
    { name: '--file', path: [], meta },
    { name: 'db', path: [], meta: {} },
    { name: 'reset', path: ['db'], meta },
    ...['--env', '-x', 'ID', 'REST'].map((name) => ({ name, path: ['db', 'reset'], meta: {} })),
  ])
})

it('leaves out a command with its subcommands, by its path where a body is shared', () => {
  const body = P.oneOf(
    P.command('show', P.Do),
    P.command('drop', P.oneOf(P.Do, P.command('all', P.Do))),
  )
  const app = described(P.oneOf(P.command('test', body), P.command('prod', body)))
  const all = tools(app, { omit: ({ name, path }) => name === 'drop' && path[0] === 'prod' })
  expect(all.map(({ name }) => name)).toEqual([
    'test_show',
    'test_drop',
    'prod_show',
    'test_drop_all',
  ])
})

it('leaves out an option, whose name is then free for an argument', () => {
  const [list, save] = toolsOf(
    P.tuple(file, P.oneOf(P.command('list', P.Do), P.command('save', operand('FILE')))),
  )
  expect([list.inputSchema.properties, list.toArgv({ file: 'x' })]).toEqual([
    {},
    P.left('unknown key file'),
  ])
  expect([save.toArgv({ file: 'x' }).right, save.toArgv({ args: ['-fx'] })._tag]).toEqual([
    ['save', 'x'],
    'Left',
  ])
})

it('offers no option whose name would set an omitted one in another branch', () => {
  const [tool] = toolsOf(
    P.oneOf(
      P.tuple(P.flagAs('-a', 1), text('--to')),
      P.tuple(P.flagAs('-b', 2), text('--to', { meta })),
    ),
  )
  expect(Object.keys(tool.inputSchema.properties)).toEqual(['a', 'b'])
})

it('never moves a value into an omitted argument', () => {
  const [tool] = toolsOf(P.tuple(orNull(operand('A', { meta })), orNull(operand('B'))))
  expect(tool.toArgv({ b: 'x' })._tag).toBe('Left')
})

describe('in args', () => {
  const others = [
    P.flag('-v'),
    P.flag('--dry-run', { negatable: true, meta }),
    P.flag('--debug', { hidden: true }),
  ]
  const [tool] = toolsOf(
    P.tuple(
      file,
      ...others,
      P.command('go', P.tuple(steps, operand('A'), orNull(operand('B', { meta })))),
    ),
  )
  it.each([
    ['--file x', '--file'],
    ['--file=x', '--file'],
    ['-vfx', '--file'],
    ['--fi=x', '--file'],
    ['--FILE x', '--file'],
    ['--dryRun', '--dry-run'],
    ['--no-dry-run', '--dry-run'],
    ['a b', 'B'],
    ['-- a b', 'B'],
  ])('refuses %s', (line, name) =>
    expect(tool.toArgv({ args: line.split(' ') })).toEqual(P.left(`args must not set ${name}`)),
  )
  it.each(['-v --in x a', '--in --file a', '-- --file', '--debug a'])('takes %s', (line) =>
    expect(tool.toArgv({ args: line.split(' ') }).right).toEqual(['go', ...line.split(' ')]),
  )
  it('refuses an abbreviation that is unique only without ignoreCase', () => {
    const [cased] = toolsOf(P.tuple(file, P.flag('--FIX'), steps))
    expect(cased.toArgv({ args: ['--fi=x'] })._tag).toBe('Left')
  })
  it('is not in the usage', () => {
    expect(tool.description).toContain('--in')
    expect(tool.description).not.toMatch(/--file|dry-run|\bB\b/)
  })
})

it.each([omit, { omit: ['--file'] }, { omits: omit }, null])(
  'tools throws for wrong options (%#)',
  (options) => expect(() => tools(described(file), options)).toThrow(TypeError),
)
