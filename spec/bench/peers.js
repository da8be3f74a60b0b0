// One grammar, written for each parser: 12 options, and operands. `load` imports the parser and
// gives a function from argv to the same plain record.
const FLAGS = { v: 'verbose', q: 'quiet', r: 'recursive', f: 'force', n: 'dry', a: 'all' }
const TEXTS = { o: 'output', c: 'config', m: 'message', t: 'tag' }
const NUMBERS = { j: 'jobs', d: 'depth' }

export const LINE =
  '-v --force -ra -o out.txt --config=app.json --message hello -j 4 --depth 2 a.txt b.txt'.split(
    ' ',
  )

export const EXPECTED = {
  verbose: true,
  quiet: false,
  recursive: true,
  force: true,
  dry: false,
  all: true,
  output: 'out.txt',
  config: 'app.json',
  message: 'hello',
  tag: undefined,
  jobs: 4,
  depth: 2,
  files: ['a.txt', 'b.txt'],
}

const each = (table, make) =>
  Object.fromEntries(Object.entries(table).map(([short, long]) => [long, make(short, long)]))
export const fields = (flag, text, number) => ({
  ...each(FLAGS, flag),
  ...each(TEXTS, text),
  ...each(NUMBERS, number),
})

/** Brings a result to the common form. This is outside the timing. */
const record = (get, files) => ({
  ...fields(
    (_, long) => !!get(long),
    (_, long) => get(long),
    (_, long) => get(long) && Number(get(long)),
  ),
  files,
})

export const argweaveGrammar = (P) => {
  const valued = (value) => (short, long) =>
    P.withDefault(undefined)(P.option([`-${short}`, `--${long}`], value))
  return P.struct({
    ...fields(
      (short, long) => P.flag([`-${short}`, `--${long}`]),
      valued(P.string()),
      valued(P.integer()),
    ),
    files: P.many(P.argument('FILE', P.string())),
  })
}

const argweave = (name) => async () => {
  const P = await import(name)
  const parser = P.program({ name: 'app' }, argweaveGrammar(P))
  return { parse: (argv) => P.run(parser, argv), plain: ({ right }) => right }
}

const commander =
  (name) =>
  async (load = (each) => import(each)) => {
    const { Command } = await load(name)
    const command = new Command('app').argument('[files...]')
    fields(
      (short, long) => command.option(`-${short}, --${long}`),
      (short, long) => command.option(`-${short}, --${long} <text>`),
      (short, long) => command.option(`-${short}, --${long} <n>`, '', Number),
    )
    const parse = (argv) => command.parse(argv, { from: 'user' })
    return { parse, plain: (result) => record((long) => result.opts()[long], result.args) }
  }

export const PEERS = {
  argweave: argweave('argweave'),
  release: argweave('release'),
  arg: async () => {
    const { default: arg } = await import('arg')
    const types = fields(
      (s) => [s, Boolean],
      (s) => [s, String],
      (s) => [s, Number],
    )
    const spec = Object.fromEntries(
      Object.entries(types).flatMap(([long, [short, type]]) => [
        [`--${long}`, type],
        [`-${short}`, `--${long}`],
      ]),
    )
    return {
      parse: (argv) => arg(spec, { argv }),
      plain: (result) => record((long) => result[`--${long}`], result._),
    }
  },
  mri: async () => {
    const { default: mri } = await import('mri')
    // mri changes the options that it is given, so each parse needs its own.
    const [flags, texts] = [Object.values(FLAGS), Object.values(TEXTS)]
    const alias = { ...FLAGS, ...TEXTS, ...NUMBERS }
    const parse = (argv) =>
      mri(argv, { alias: { ...alias }, boolean: [...flags], string: [...texts] })
    return { parse, plain: (result) => record((long) => result[long], result._) }
  },
  'util.parseArgs': async () => {
    const { parseArgs } = await import('node:util')
    const text = (short) => ({ short, type: 'string' })
    const options = fields((short) => ({ short, type: 'boolean' }), text, text)
    const parse = (args) => parseArgs({ args, options, allowPositionals: true })
    return {
      parse,
      plain: ({ values, positionals }) => record((long) => values[long], positionals),
    }
  },
  commander: commander('commander'),
  'commander 15': commander('commander15'),
  citty: async () => {
    const { parseArgs } = await import('citty')
    const typed = (type) => (alias) => ({ type, alias })
    const args = fields(typed('boolean'), typed('string'), typed('string'))
    return {
      parse: (argv) => parseArgs(argv, args),
      plain: (result) => record((long) => result[long], result._),
    }
  },
  cac: async () => {
    const cli = (await import('cac')).cac('app').help()
    const valued = (short, long) => cli.option(`-${short}, --${long} <value>`, '')
    fields((short, long) => cli.option(`-${short}, --${long}`, ''), valued, valued)
    return {
      parse: (argv) => cli.parse(['node', 'app', ...argv], { run: false }),
      plain: ({ options, args }) => record((long) => options[long], args),
    }
  },
  stricli: async () => {
    const S = await import('@stricli/core')
    const valued = (parse) => () => ({ kind: 'parsed', parse, brief: '', optional: true })
    const parameters = {
      flags: fields(() => ({ kind: 'boolean', brief: '' }), valued(String), valued(Number)),
      aliases: { ...FLAGS, ...TEXTS, ...NUMBERS },
      positional: { kind: 'array', parameter: { parse: String, brief: '' } },
    }
    let result
    const func = (flags, ...files) => void (result = { flags, files })
    const app = S.buildApplication(S.buildCommand({ func, parameters, docs: { brief: '' } }), {
      name: 'app',
    })
    return {
      async: true,
      parse: (argv) => S.run(app, argv, { process }).then(() => result),
      plain: ({ flags, files }) => record((long) => flags[long], files),
    }
  },
  'yargs-parser': async () => {
    const { default: yargs } = await import('yargs-parser')
    const [boolean, string, number] = [FLAGS, TEXTS, NUMBERS].map(Object.values)
    const options = { alias: { ...FLAGS, ...TEXTS, ...NUMBERS }, boolean, string, number }
    return {
      parse: (argv) => yargs(argv, options),
      plain: (result) => record((long) => result[long], result._),
    }
  },
  'cmd-ts': async () => {
    const C = await import('cmd-ts')
    const valued = (type) => (short, long) => C.option({ short, long, type: C.optional(type) })
    const args = {
      ...fields((short, long) => C.flag({ short, long }), valued(C.string), valued(C.number)),
      files: C.restPositionals(),
    }
    const command = C.command({ name: 'app', args, handler: () => {} })
    return {
      async: true,
      parse: (argv) => C.parse(command, argv),
      plain: ({ value }) => record((long) => value[long], value.files),
    }
  },
  Optique: async () => {
    const O = await import('@optique/core')
    const valued = (type) => (short, long) => O.optional(O.option(`-${short}`, `--${long}`, type))
    const parser = O.object({
      ...fields(
        (short, long) => O.option(`-${short}`, `--${long}`),
        valued(O.string()),
        valued(O.integer()),
      ),
      files: O.multiple(O.argument(O.string())),
    })
    return {
      parse: (argv) => O.parse(parser, argv),
      plain: ({ value }) => record((long) => value[long], value.files),
    }
  },
}

/** A second grammar, as programs are really written: defaults, a repeated option, and operands. */
export const BUILD_LINE = '-vf --all -o dist --jobs=4 -t web -t api --depth 2 a.ts b.ts c.ts'.split(
  ' ',
)

export const BUILD_EXPECTED = {
  ...each(FLAGS, (short) => 'vfa'.includes(short)),
  ...{ output: 'dist', config: 'app.json', jobs: 4, depth: 2 },
  ...{ tags: ['web', 'api'], files: ['a.ts', 'b.ts', 'c.ts'] },
}

const DEFAULTS = { output: 'out', config: 'app.json', jobs: 1, depth: 0 }

const ours = (name) => async () => {
  const P = await import(name)
  const defaulted = (long, value) =>
    P.withDefault(DEFAULTS[long])(P.option([`-${long[0]}`, `--${long}`], value))
  const parser = P.program(
    { name: 'app' },
    P.struct({
      ...each(FLAGS, (short, long) => P.flag([`-${short}`, `--${long}`])),
      output: defaulted('output', P.string()),
      config: defaulted('config', P.string()),
      jobs: defaulted('jobs', P.integer()),
      depth: defaulted('depth', P.integer()),
      tags: P.many(P.option(['-t', '--tag'], P.string())),
      files: P.many(P.argument('FILE', P.string())),
    }),
  )
  return { parse: (argv) => P.run(parser, argv), plain: ({ right }) => right }
}

export const BUILD_PEERS = {
  argweave: ours('argweave'),
  release: ours('release'),
  arg: async () => {
    const { default: arg } = await import('arg')
    const types = {
      ...each(FLAGS, () => Boolean),
      output: String,
      config: String,
      jobs: Number,
      depth: Number,
      tag: [String],
    }
    const shorts = each(FLAGS, (short) => short)
    const spec = Object.fromEntries(
      Object.entries(types).flatMap(([long, type]) => [
        [`--${long}`, type],
        [`-${shorts[long] ?? long[0]}`, `--${long}`],
      ]),
    )
    const plain = (result) => ({
      ...each(FLAGS, (_, long) => !!result[`--${long}`]),
      ...Object.fromEntries(
        Object.entries(DEFAULTS).map(([long, value]) => [long, result[`--${long}`] ?? value]),
      ),
      tags: result['--tag'],
      files: result._,
    })
    return { parse: (argv) => arg(spec, { argv }), plain }
  },
}
