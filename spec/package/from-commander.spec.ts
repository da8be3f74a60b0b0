// Runs each row of docs/from-commander.md that has a commander entry, on both libraries.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { compileFunction, runInThisContext } from 'node:vm'
import { Command, InvalidArgumentError, Option } from 'commander'
import { buildSync } from 'esbuild'
import * as P from 'argweave'
import { capture } from 'argweave/harness'
import { exitError, main } from 'argweave/node'
import { root } from '../support/root'
import { text } from '../support/run'

const [table, differences] = readFileSync(join(root, 'docs/from-commander.md'), 'utf8')
  .match(/(^\|.*\n)+/gm)
  .map((lines) =>
    lines
      .trim()
      .split('\n')
      .slice(2)
      .map((row) => row.split('|').map((cell) => cell.trim())),
  )
const parserIn = (cell) => runInThisContext(`({ ${Object.keys(P)} }) => ${cell.split('`')[1]}`)(P)

const rows = new Map(
  table.flatMap(([, theirs, , , ours]) => (theirs ? [[theirs.replaceAll('`', ''), ours]] : [])),
)

const ENV = { PORT: '81' }
const onlyOption = (command) => Object.values(command.opts())[0]
const withOption = (option) => (command) => command.addOption(option)
const [a, b] = [P.flag('-a'), P.flag('-b')]

/**
 * Without `theirs`, the row's first cell is run. Without `ours`, the first code in its last cell is.
 * `read` takes the result from commander. Lines are parted by `|`.
 */
const CASES = {
  ".option('-v, --verbose')": { lines: '|-v|--verbose|-x', read: (c) => !!onlyOption(c) },
  ".option('--no-color')": { lines: '|--no-color' },
  ".requiredOption('-p <n>')": { lines: '|-p 1|-p|-p1 -p2' },
  ".option('-p <n>', '', '80')": { lines: '|-p 1' },
  ".option('-p <n>')": { lines: '|-p 1|-p' },
  ".option('-c [when]')": { lines: '|-c|-c never|-cnever|-c -c' },
  ".option('-t <tags...>')": { lines: '|-t a|-t a b -t c|-t' },
  'A function that counts': {
    theirs: (c) => c.option('-v', '', (_, n) => n + 1, 0),
    lines: '|-v|-vv -v',
  },
  ".choices(['a', 'b'])": {
    theirs: withOption(new Option('-p <n>').choices(['a', 'b'])),
    lines: '-p a|-p c',
  },
  'A parsing function': {
    theirs: (c) =>
      c.option('-p <n>', '', (word) => {
        if (!/^\d+$/.test(word)) throw new InvalidArgumentError('no')
        return Number(word)
      }),
    lines: '-p 7|-p x',
  },
  ".env('PORT')": { theirs: withOption(new Option('-p <n>').env('PORT')), lines: '|-p 1' },
  '.conflicts()': {
    theirs: (c) => c.option('-a').addOption(new Option('-b').conflicts('a')),
    read: (c) => [!!c.opts().a, !!c.opts().b],
    ours: P.tuple(a, P.conflicts(a)(b)),
    lines: '-a|-b|-a -b',
  },
  '.implies()': {
    theirs: (c) => c.addOption(new Option('-a').implies({ level: 'off' })).option('--level <l>'),
    read: (c) => c.opts().level,
    ours: P.map(([quiet, level]) => level ?? (quiet ? 'off' : undefined))(
      P.tuple(a, P.orUndefined(text('--level'))),
    ),
    lines: '|-a|-a --level x',
  },
  ".argument('<files...>')": { lines: '|a|a b|-- -a', read: (c) => c.processedArgs[0] },
  'A stand-alone executable': {
    theirs: (c) => {
      c._executeSubCommand = (_, words) => c.setOptionValue('words', words)
      return c.command('lfs', 'A plug-in')
    },
    lines: 'lfs|lfs track -x --help',
  },
  isDefault: {
    theirs: (c) => {
      for (const name of ['add', 'list'])
        c.command(name, { isDefault: name === 'list' }).action(() => c.setOptionValue('ran', name))
      return c
    },
    ours: P.oneOf(P.command('add', P.of('add')), P.command('list', P.of('list')), P.of('list')),
    lines: '|add|list',
  },
  '.allowUnknownOption()': {
    theirs: (c) => c.allowUnknownOption().allowExcessArguments(),
    read: (c) => c.args,
    lines: '|-x --y=1',
  },
  '.passThroughOptions()': {
    theirs: (c) => c.option('-a').argument('<program>').argument('[words...]').passThroughOptions(),
    read: (c) => [!!c.opts().a, ...c.processedArgs],
    ours: P.tuple(a, P.argument('PROGRAM', P.string(), { stop: true }), P.rest('WORD')),
    lines: '-a ls|ls -a -x|',
  },
  '.getOptionValueSource()': {
    theirs: (c) => c.option('-p <n>', '', '80'),
    read: (c) => ({ cli: 'Argv', default: 'Default' })[c.getOptionValueSource('p')],
    ours: P.map(({ origin }) => origin._tag)(
      P.withOrigin(P.option('-p', P.string(), { default: '80' })),
    ),
    lines: '|-p 80',
  },
  '.exitOverride()': {
    theirs: (c) => c.requiredOption('-p <n>'),
    ours: text('-p'),
    lines: '|-p 1',
  },
}

const say = (what) => console.log(what)
const build = P.action((name) => say(name))(P.command('build', P.argument('NAME', P.string())))
const withBuild = (command) => {
  command.command('build <name>').action(say)
  return command
}

/** Whole programs, which must print the same on stdout and end with the same exit code. */
const PROGRAMS = {
  '.hook()': {
    theirs: (c) =>
      withBuild(c.hook('preAction', () => say('before')).hook('postAction', () => say('after'))),
    handler: (act) => [say('before'), act(), say('after')],
    expected: { status: 0, stdout: 'before\nsite\nafter\n' },
  },
  '.command() with .action()': { theirs: withBuild, expected: { status: 0, stdout: 'site\n' } },
  '.error()': {
    theirs: (c) => withBuild(c.hook('preAction', () => c.error('no', { exitCode: 3 }))),
    handler: () => Promise.reject(exitError('no', { status: 3 })),
    expected: { status: 3, stdout: '' },
  },
  '.parse()': { theirs: withBuild, expected: { status: 0, stdout: 'site\n' } },
}

it('has a case for every row', () =>
  expect(Object.keys({ ...CASES, ...PROGRAMS }).sort()).toEqual([...rows.keys()].sort()))

describe('commander and argweave agree on', () => {
  beforeAll(() => void Object.assign(process.env, ENV))
  afterAll(() => void delete process.env.PORT)

  it.each(Object.entries(CASES))('%s', (row, { theirs, ours, read = onlyOption, lines }) => {
    const declare = theirs ?? runInThisContext(`(command) => command${row}`)
    const parser = ours ?? parserIn(rows.get(row))
    const byCommander = (argv) => {
      const command = declare(new Command().exitOverride().configureOutput({ writeErr() {} }))
      try {
        command.parse(argv, { from: 'user' })
      } catch (error) {
        if (!error.code?.startsWith('commander.')) throw error
        return 'refused'
      }
      return { value: read(command) }
    }
    const byArgweave = (argv) => {
      const result = P.run(parser, argv, { env: ENV })
      return result.left ? 'refused' : { value: result.right }
    }
    const argvs = lines.split('|').map((line) => P.split(line).right)
    expect(JSON.stringify(argvs.map(byArgweave))).toBe(JSON.stringify(argvs.map(byCommander)))
    expect(argvs.map(byArgweave).filter((each) => each !== 'refused')).not.toEqual([])
  })

  it.each(Object.entries(PROGRAMS))('%s', async (_, { theirs, handler, expected }) => {
    const argv = ['build', 'site']
    const quiet = new Command().configureOutput({ writeErr() {} })
    const exitOverride = ({ exitCode }) => process.exit(exitCode)
    const viaCommander = () =>
      theirs(quiet.exitOverride(exitOverride)).parse(argv, { from: 'user' })
    expect(await capture(viaCommander)).toMatchObject(expected)
    expect(await capture(() => main(build, handler ?? ((act) => act()), { argv }))).toMatchObject(
      expected,
    )
  })
})

/** Both are ES modules, which Jest cannot load as they are. */
const { cac, yargs } = (() => {
  const contents = "export { cac } from 'cac'; export { default as yargs } from 'yargs-parser'"
  const define = { 'import.meta.url': JSON.stringify(pathToFileURL(__filename)) }
  const options = { bundle: true, platform: 'node', format: 'cjs', write: false, define }
  const [{ text: code }] = buildSync({
    stdin: { contents, resolveDir: root },
    ...options,
  }).outputFiles
  const loaded = { exports: {} }
  compileFunction(code, ['module', 'require'])(loaded, require)
  return loaded.exports
})()

const byYargs = (options, read) => (argv) => {
  const parsed = yargs(argv, options)
  return [read(parsed), parsed._]
}
const byCac = (argv) => {
  const { options, args } = cac()
    .option('-t <tag>', '', { type: [] })
    .parse(['', '', ...argv])
  return [options.t ?? [], args]
}

/** For each row of the second table, the other library's reading, and the lines to compare. */
const DIFFERENCES = [
  [
    byYargs({ string: ['tag'] }, ({ tag = [] }) => [tag].flat()),
    '|--tag a x|--tag a --tag=b|--tag|--tag --tag a|--no-tag x',
  ],
  [
    byYargs({ boolean: ['all'] }, ({ all = false }) => all),
    '|--all|--all false|--all true x|--all no|--all f|--all=false|--all --no-all',
  ],
  [byCac, '|-t a x|-t a -t b x y'],
]

it.each(differences.map(([, library, what, ours], nth) => [library, what, ours, DIFFERENCES[nth]]))(
  '%s and argweave agree: %s',
  (_library, _what, ours, [theirs, lines]) => {
    const parser = P.tuple(parserIn(ours), P.many(P.argument('WORD', P.string())))
    const argvs = lines.split('|').map((line) => P.split(line).right)
    expect(argvs.map((argv) => P.run(parser, argv).right)).toEqual(argvs.map(theirs))
  },
)
