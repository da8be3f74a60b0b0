import Ajv from 'ajv/dist/2020'
import { z } from 'zod'
import * as P from 'argweave'
import { completion } from 'argweave/completion'
import { configSchema, describe as described, introspection, tools } from 'argweave/inspect'
import * as V from 'argweave/value'
import { errorsOf, int, operand, operands, range, text, textOf, valueOf } from '../../support/run'
import { itAtScale } from '../../support/scale'

const toolsOf = (parser) => tools(JSON.parse(JSON.stringify(described(parser))))
const only = (parser) => toolsOf(parser)[0]
const through = (parser, input) => {
  const { left, right } = only(parser).toArgv(input)
  return left ?? valueOf(parser, right, { responseFiles: true })
}

const remove = P.command('remove', P.argument('ID', P.integer({ min: 1 }), { help: 'Which' }), {
  help: 'Remove one',
  aliases: ['rm'],
  meta: { destructive: true },
  notes: 'For good.',
})
const cli = P.program(
  { name: 'app', version: '2.0', meta: { team: 'a' } },
  P.struct({
    entered: P.entered,
    verbose: P.count(['-v', '--verbose']),
    token: P.optional(text('--token', { secret: true })),
    act: P.oneOf(
      P.group('Notes')(P.command('note', () => P.oneOf(remove))),
      P.command('debug', () => P.Do, { hidden: true }),
      completion(),
      introspection(),
    ),
  }),
)

describe('entered', () => {
  it('has each command by its declared name', () =>
    expect(valueOf(cli, 'note rm 1').entered).toEqual([
      { name: 'note', meta: {} },
      { name: 'remove', meta: { destructive: true } },
    ]))
  it('is the same inside a command, and in a chain', () =>
    expect(
      valueOf(P.many(P.oneOf(P.command('a', P.entered), P.command('b', P.entered))), 'b a').map(
        (all) => all.map(({ name }) => name).join(),
      ),
    ).toEqual(['b,a', 'b,a']))
  it('is one list for all the commands of a chain, and not a copy for each', () => {
    const [first, second] = valueOf(P.many(P.command('a', P.entered)), 'a a')
    expect(first).toBe(second)
  })
})

describe('describe', () => {
  it('has all that the manual shows', () => {
    const { programVersion, commands } = described(cli)
    expect([programVersion, commands[0].meta, commands[0].subcommands[0].group]).toEqual([
      '2.0',
      { team: 'a' },
      'Notes',
    ])
    expect(commands.at(-1)).toMatchObject({
      usage: 'app note remove [OPTIONS] ID',
      notes: 'For good.',
      meta: { destructive: true },
    })
    expect(
      described(P.option('-x', P.choice(['a'], { help: { a: 'First' } }))).commands[0].parameters[0]
        .values[0].choiceHelp,
    ).toEqual({ a: 'First' })
  })
  it('as a command builds only its path', () => {
    const never = () => {
      throw new Error('built')
    }
    const parser = P.tuple(
      text('--must'),
      P.oneOf(
        P.command('a', () => P.oneOf(remove, P.command('c', never))),
        P.command('b', never, { help: 'B' }),
        introspection(),
      ),
    )
    const printed = textOf(parser, 'describe a rm')
    const { commands } = JSON.parse(printed)
    expect([printed.split('\n').length, commands.map(({ path }) => path.join())]).toEqual([
      2,
      ['', 'a', 'a,remove'],
    ])
    expect(commands[0].subcommands[1]).toEqual({ names: ['b'], help: 'B' })
    expect(tools(JSON.parse(printed)).map(({ name }) => name)).toEqual(['a_remove'])
    expect(errorsOf(parser, 'describe a remvoe')).toMatchObject([
      { _tag: 'UnknownCommand', origin: { index: 2 }, suggestions: ['remove'] },
    ])
  })
})

describe('tools', () => {
  it('has one for each command that can be run, without what is hidden or secret', () =>
    expect(toolsOf(cli)).toEqual([
      {
        name: 'note_remove',
        path: ['note', 'remove'],
        description: 'Remove one',
        meta: { destructive: true },
        toArgv: expect.any(Function),
        inputSchema: {
          type: 'object',
          additionalProperties: false,
          required: ['id'],
          properties: {
            verbose: { type: 'integer', minimum: 0, maximum: 1000 },
            id: { type: 'integer', minimum: 1, description: 'Which' },
          },
        },
      },
    ]))
  it('gives each a name of its own that a client takes', () => {
    const names = toolsOf(
      P.oneOf(
        ...['a.b', 'a_b', 'a:b', 'a_b_2', 'x'.repeat(70), `${'x'.repeat(70)}y`].map((name) =>
          P.command(name, P.Do),
        ),
      ),
    ).map(({ name }) => name)
    expect(new Set(names.filter((name) => /^[\w-]{1,64}$/.test(name))).size).toBe(6)
    expect(only(P.program({ name: 'app' }, P.oneOf(completion(), text('-x'))))).toMatchObject({
      name: 'app',
      inputSchema: { required: ['x'] },
    })
  })
  it.each([
    ['a default as JSON', int('--x', { default: 80 }), { type: 'integer', default: 80 }],
    [
      'a duration as its word',
      P.option('--x', P.duration(), { default: 5000 }),
      { type: 'string', default: '5s' },
    ],
    [
      'a choice',
      P.option('--x', P.choice(['a', 'b']), { default: 'a' }),
      { enum: ['a', 'b'], default: 'a' },
    ],
    [
      'a choice of numbers',
      P.option('--x', P.choice([1, 2.5]), { default: 1 }),
      { type: 'number', enum: [1, 2.5], default: 1 },
    ],
    [
      'a repeat',
      P.withDefault(['a'])(P.many(text('--x'))),
      { type: 'array', items: { type: 'string' }, default: ['a'] },
    ],
    ['an option that a variable can give', text('--x', { env: 'X' }), { type: 'string' }],
  ])('has an optional key for %s', (_, parser, schema) => {
    const { properties, required } = only(parser).inputSchema
    expect([properties.x, required]).toEqual([expect.objectContaining(schema), undefined])
  })
  it.each(['--force', '@file', '@@x', '--', '', 'go', '-5', '-'])('keeps %j a value', (word) => {
    const parser = P.tuple(
      P.flag('--force'),
      text('--to'),
      P.oneOf(P.command('go', P.Do), operands),
    )
    expect(through(parser, { to: word, a: [word, word] })).toEqual([false, word, [word, word]])
  })
  it.each([
    ['an unknown key', text('--x'), { y: 1 }, 'unknown key y'],
    ['a wrong type', int('--x'), { x: '1' }, 'x must be of the type integer'],
    [
      'an option among the values of a list',
      P.optionList('--x', P.string()),
      { x: ['a', '--x'] },
      'no command line',
    ],
    [
      'a dash where -- is taken',
      P.tuple(operand(), P.rest('REST')),
      { a: '-x' },
      'no command line',
    ],
    [
      'a gap among arguments',
      P.tuple(P.optional(operand('A')), P.optional(operand('B'))),
      { b: 'x' },
      'no command line',
    ],
    [
      'two of which one is passed over',
      P.lastOf(text('--x'), text('--y')),
      { x: 'a', y: 'b' },
      'no command line',
    ],
    [
      'an item with its separator',
      P.option('--x', P.list(P.string())),
      { x: ['a,b'] },
      'no command line',
    ],
    [
      'a text that would be a number',
      P.option('--x', V.oneOf(P.integer(), P.string())),
      { x: '5' },
      'no command line',
    ],
    [
      'off, where a flag has no way off',
      P.flag('--x', { default: true }),
      { x: false },
      'no command line',
    ],
  ])('gives a Left for %s', (_, parser, input, message) =>
    expect(through(parser, input)).toContain(message),
  )
  it('leaves a rule between options to run', () => {
    const parser = P.oneOf(P.flagAs('-a', 1), P.flagAs('-b', 2))
    expect(errorsOf(parser, only(parser).toArgv({ a: true, b: true }).right)).toMatchObject([
      { _tag: 'Conflict' },
    ])
  })
  it('has the one key args where order matters, which leads to no other command', () => {
    const tool = only(
      P.command('go', P.tuple(P.many(P.oneOf(text('--in'), text('--out'))), P.optional(remove))),
    )
    expect(Object.keys(tool.inputSchema.properties)).toEqual(['args'])
    expect(
      [['--in', 'a'], ['remove', '1'], ['@file']].map((args) => tool.toArgv({ args }).right),
    ).toEqual([['go', '--in', 'a'], undefined, undefined])
  })
  itAtScale('refuses commands that share their bodies without end', () =>
    expect(() =>
      toolsOf(
        range(20).reduce((body) => P.oneOf(P.command('a', body), P.command('b', body)), P.Do),
      ),
    ).toThrow('at most 100000 commands'),
  )
})

describe('a Standard JSON Schema', () => {
  const tree = z.object({
    mail: z.email(),
    pair: z.tuple([z.number()]).optional(),
    get kids() {
      return z.array(tree).optional()
    },
  })
  const parser = P.tuple(
    P.option('--tree', P.schema(tree), { config: 'tree' }),
    P.optional(P.option('--on', P.schema(z.date()))),
  )
  const good = { mail: 'a@example.com', kids: [{ mail: 'b@example.com' }] }
  it('is in a tool, with its references followed', () => {
    const accepts = new Ajv({ strict: true }).compile(only(parser).inputSchema)
    expect([
      accepts({ tree: good }),
      accepts({ tree: { mail: 1 } }),
      through(parser, { tree: good })[0],
    ]).toEqual([true, false, good])
  })
  it('is in configSchema, which still takes it as a text', () =>
    expect(
      [good, JSON.stringify(good), { mail: 1 }].map((each) =>
        new Ajv({ strict: true }).compile(configSchema(parser))({ tree: each }),
      ),
    ).toEqual([true, true, false]))
  it('is left out for a secret, whose default it may hold', () =>
    expect(
      JSON.stringify(
        described(P.option('-k', P.schema(z.string().default('hunter2')), { secret: true })),
      ),
    ).not.toContain('hunter2'))
})

it('toArgv does not let an operand enter the command that is meant to follow it', () => {
  const next = P.command('go', P.many(P.command('x', P.Do)))
  const [{ toArgv }] = tools(described(P.tuple(P.some(P.argument('A', P.string())), next)))
  expect(toArgv({ a: ['b', 'c'] })).toEqual(P.right(['b', 'c', 'go']))
  expect(toArgv({ a: ['b', 'go'] })._tag).toBe('Left')
})

it('tools can be passed to flatMap, which gives it an index', () => {
  const all = ['a', 'b'].map((name) => described(P.command(name, P.Do)))
  expect(all.flatMap(tools).map(({ name }) => name)).toEqual(['a', 'b'])
})
