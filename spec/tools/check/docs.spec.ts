import fc from 'fast-check'
import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { check, checkDocs } from 'argweave/inspect'
import { invalidArgv, validArgv } from 'argweave/testing'
import { int, notingReads, operand, orNull, range, runs, text } from '../../support/run'
import { itAtScale } from '../../support/scale'

const id = P.argument('ID', P.integer())
const json = P.flag('--json')
const app = P.program(
  { name: 'app', version: '1.2.3' },
  P.tuple(
    P.flag(['-v', '--verbose']),
    orNull(text('--token', { secret: true, env: 'TOKEN' })),
    P.oneOf(
      P.command('show', P.tuple(id, json, P.conflicts(json)(P.flag('--yaml')))),
      P.command(
        'serve',
        P.tuple(
          int(['-p', '--port'], { default: 80, env: 'PORT' }),
          P.flag('--old', { deprecated: 'use --port' }),
        ),
      ),
      P.command('add', P.tuple(text('--due'), operand('TITLE'), orNull(id))),
      P.command('push', text('--host', { env: 'HOST' })),
      P.command('read', P.argument('FILE', P.path({ exists: true }))),
      P.command('login', () => text('--key', { secret: true, env: 'KEY' })),
    ),
  ),
)

const block = (lines, label = 'sh') => `\`\`\`${label}\n${lines}\n\`\`\`\n`
const messages = (markdown, parser = app, settings?) =>
  checkDocs(parser, markdown, settings).problems.map(({ message }) => message)
const linesOf = (markdown) => checkDocs(app, markdown).problems.map(({ line }) => line)
const passes = (markdown, checked = 1, parser = app, settings?) =>
  expect(checkDocs(parser, markdown, settings)).toEqual({ checked, problems: [] })

describe('checkDocs', () => {
  it('gives the line, the command and the error with its advice', () =>
    expect(
      checkDocs(app, `# app\n\n${block('app show 1\ncat x | app serve  -p "8" --verbsoe > log')}`),
    ).toEqual({
      checked: 2,
      problems: [
        {
          line: 5,
          text: 'app serve  -p "8" --verbsoe',
          message: 'unknown option --verbsoe (did you mean --verbose?)',
        },
      ],
    }))

  it('reports a leading variable that is nearly right, and no other', () => {
    const down = P.withSources({ env: 'APP_' })(P.command('down', P.flag('--dry-run')))
    const said = (line, env?) => messages(block(line), down, { name: 'app', env })
    expect(said('APP_DRY_RUN=1 app down')).toEqual([
      expect.stringMatching(/APP_DRY_RUN.*did you mean APP_DOWN_DRY_RUN/),
    ])
    expect(said('APP_DOWN_DRY_RUN=1 APP_HOME=/a app down', { APP_DOWN_DRYRUN: '1' })).toEqual([])
  })

  it.each([
    ['app shwo 1', 'unknown command "shwo"'],
    ['app show one', 'ID needs a whole number'],
    ['app show 1 2', 'unexpected argument'],
    ['app show 1 --json --yaml', '--json'],
    ['app show', 'missing ID'],
    ['app', 'missing'],
    ['app serve --port', '--port needs'],
    ['app serve --old', '--old is deprecated'],
    ['app show 1 --json=1', 'takes no value'],
    ['PORT=http app serve', 'needs a whole number'],
    ['app help shwo', 'unknown command'],
    ['app shwo --help', 'unknown command'],
    ['app show --jsno -h', 'unknown option --jsno'],
  ])('reports %s', (line, why) =>
    expect(messages(block(line))).toEqual([expect.stringContaining(why)]),
  )

  it('gives every error of a line', () =>
    expect(messages(block('app serve --old -p x --zzz'))[0].split('\n')).toHaveLength(3))

  it.each(['app --help', 'app show -h', 'app help show', 'app --version', 'app read gone.txt'])(
    'passes %s',
    (line) => passes(block(line)),
  )

  it('takes the name from the settings, and needs one', () => {
    expect(messages('`git x -a`, `git y -b`', P.flag('-v'), { name: 'git x' })).toEqual([
      expect.stringContaining('unknown option -a'),
    ])
    expect(() => checkDocs(P.flag('-v'), '')).toThrow("checkDocs needs the program's name")
    expect(() => checkDocs(app, Buffer.from('') as never)).toThrow(
      "checkDocs needs a document's text",
    )
  })

  it('reads words as the settings say', () => {
    passes('`app serve --po 1`', 1, app, { abbreviations: true })
    expect(messages('`app serve --po 1`')).toHaveLength(1)
  })

  it('does not report a notice that is no deprecation', () => {
    const parser = P.oneOf(P.command('update', P.of(1)), P.many(operand()))
    passes(block('app udpate'), 1, parser, { name: 'app' })
  })

  it('passes over a line at which a function of the grammar throws', () => {
    const parser = P.pipe(text('--data'), P.map(JSON.parse))
    passes(block('app --data <json>\napp --data 1'), 1, parser, { name: 'app' })
  })
})

describe('checkDocs, on Markdown', () => {
  it.each([
    ['a tilde fence', '~~~bash\napp x\n~~~', 2],
    ['an unlabelled fence', '```\napp x\n```', 2],
    ['a label with more after it', '``` Shell title="a"\napp x\n```', 2],
    ['an unclosed fence', 'a\n```sh\n\napp x', 4],
    ['a version that is no banner', '```\napp 1.2.3 -v\n```', 2],
    ['a longer fence', '````\n```\napp x\n````\napp y', 3],
    ['CRLF', 'a\r\n\r\n```sh\r\napp show 1\r\napp x\r\n```\r\n', 5],
    ['a byte order mark', '\ufeff```sh\napp x\n```', 2],
    ['an indented block', 'a\n\n    app show 1\n\n    app x\n\napp y', 5],
    ['a block indented by a tab', '# a\n\tapp x', 2],
    ['a fence in a list', '1. a\n   - b\n\n     ```sh\n     app x\n     ```\n     app y', 5],
    ['an indented block in a list', '- a\n\n    app y\n\n      app x', 5],
    ['a fence in a quote', '> ```\n> app x\napp y', 2],
    ['inline code', 'a\nb `c` and `app x`.', 2],
    ['inline code in a heading', '## `app x`', 1],
    ['inline code over two lines', 'a `app\nx` b', 1],
    ['inline code in two backticks', 'a ` b ``app x``', 1],
    ['inline code after a stray backtick', '- a ` b\n- \\` `$ app x`', 2],
    ['inline code in a table', '| `app show 1 \\| less` |\n| `app x` |', 2],
    ['a line after an unclosed quote', '```\napp add "a\napp x\n```', 3],
    ['a line after a comment', '<!--\n`app y`\n\n-->\n<!-- `app y` --> `app x`', 5],
  ])('reads %s', (_, markdown, line) => expect(linesOf(markdown)).toEqual([line]))

  it.each([
    ['another language', block('app x', 'js') + block('app x', 'text')],
    ['Markdown in a block', `\`\`\`\`md\n${block('app x')}\`\`\`\``],
    ['prose', 'app x\n    app y'],
    ['the mere name', 'Install `app`, or see `app.json` and `apple x`.'],
    ['a folder', block('app\n└── x', '')],
    ['a banner, a title or code', block('app v1.2.3\napp - does things\napp = express()', '')],
    ['a banner or a path in a script', block('app 1.2.3\n/usr/local/bin/app')],
    ['a label of case', block('case $1 in\n  app) ls ;;\nesac')],
    ['a line that a shell would not finish', block("app add it's")],
  ])('passes over %s', (_, markdown) => passes(markdown, 0))

  it.each([
    '$ ',
    '% ',
    '> ',
    'me@host:~$ ',
    '[me@host ~]$ ',
    '(venv) $ ',
    '~/a $ ',
    'root@host:/# ',
  ])('takes a line without the prompt %j for output', (sign) => {
    const session = `${sign}app show 1\napp isn't ready\n${sign}app x\napp can't`
    expect(checkDocs(app, block(session, 'console'))).toMatchObject({
      checked: 2,
      problems: [{ line: 4 }],
    })
  })

  it.each([
    block('$ app x\nerror: unknown command'),
    block('$ app serve --old -p x\nwarning: --old is deprecated\nerror: no'),
    block('$ app x\n{"errors":[]}'),
    block('app x\n# error: unknown command'),
    block('error: unknown command\n\n  app x\n      ^', ''),
    `${block('app x')}\nprints\n\n${block('error: unknown command', 'text')}`,
  ])('lets a line fail that is shown to: %j', (markdown) => passes(markdown, 0))

  it('does not excuse the line before one that is shown to fail', () =>
    expect(linesOf(block('$ app x\n$ app y\nerror: no\n$ app z\nno error: fine'))).toEqual([2, 5]))

  it('does not take a count of errors for a failure', () =>
    expect(linesOf(block('$ app x\n{"errors":0}'))).toEqual([2]))

  it('lets a line warn, or print help, that is shown to', () =>
    passes(block('$ app serve --old\nwarning: it is old\n$ app\nUsage: app COMMAND'), 2))
})

describe('checkDocs, on shell', () => {
  it.each([
    'cat f | app show 1 % | less',
    'cd x && app show 1 %; ls',
    'cat f |\n  app show 1 %',
    'app <in show 1 % 2>err >>out 2>&1 &',
    "app show 1 % # it's | app x",
    'app show \\\n  1 \\ # why\n  %',
    '$ app show \\\n> 1 %',
    'A=1 B="a b" app show 1 %',
    'npx app show 1 %',
    'npx -y app@latest show 1 %',
    'npx -p other @me/app show 1 %',
    'pnpm dlx app show 1 %',
    'yarn app show 1 %',
    'npm exec app -- show 1 %',
    'sudo -u me -E env A=1 app show 1 %',
    './node_modules/.bin/app show 1 %',
    'ls | xargs -n 1 app show %',
    'ls | xargs -I {} app show "{}" %',
    'ls | xargs -I@ app show @ %',
    'timeout 5s cross-env A=1 app show 1 %',
    'watch -n 2 app show 1 %',
    'if app show 1 %; then ls; fi',
    'eval "$(app show "1" %)"',
    'source <(app show 1 %)',
    'N=`app show 1 %`',
    '(cd x; app show 1 %)',
    'app add --due "a|b" \'c; d\n#e\' %',
    'app add --due $(date -d "next week") a#b %',
    'app show 1 <<EOF %\napp x\nEOF',
    'app show 1 %    Shows the first',
    'app show 1 % -> the first',
    'app show 1 % - shows the first',
  ])('finds the words in %j', (line) => {
    passes(block(line.replace('%', '-v')))
    expect(messages(block(line.replace('%', '--zzz')))).toEqual(['unknown option --zzz'])
  })

  it.each(['npm install app x', 'sudo -u app ls', 'npx -p app other', 'echo app x', 'src/app x'])(
    'passes over %s',
    (line) => passes(block(line), 0),
  )
})

describe('checkDocs, on placeholders', () => {
  it.each([
    'app show <id>',
    'app show <the id>',
    'app show "<id>"',
    'app show $ID',
    'app show "${ID}"',
    'app show {id}',
    'app show ID',
    'app show [id]',
    'app show ...',
    'app show "$@"',
    'app show [options]',
    'app [global options] show <id>',
    'app serve --port=<n>',
    'app serve -pN',
    'app serve --port[=N]',
    'app serve --port [N]',
    'app serve $EXTRA',
    'app serve <args>',
    'PORT=$MINE app serve',
    'app add --due <date> [TITLE] one two',
    'app show [--json | --yaml] <id>',
    'app serve [-p n]',
    'app show {--json|--yaml} <id>',
    'app serve --port=(80|443)',
    'app serve -v, --verbose',
    'app serve -v/--verbose',
    'app show yyyy-mm-dd',
  ])('fits %s, and still knows the options', (line) => {
    passes(block(line))
    expect(messages(block(`${line} --zzz`))).toEqual(['unknown option --zzz'])
  })

  it.each([
    'app <command>',
    'app COMMAND --json 1',
    'app [command] 1',
    'app ... --port 1',
    'app serve --<option>',
    'app serve --[no-]old',
    'app show|read <x>',
    'app show \\',
    'app [global options] command [arguments...]',
    'app add --due <date>\n        <title>',
  ])('fits %s', (line) => passes(block(line)))

  it.each([
    ['app [options] shwo <id>', 'unknown command'],
    ['app --zzz <command>', 'unknown option'],
    ['app <command> --json --verbsoe', 'unknown option --verbsoe (did you mean --verbose?)'],
    ['app [command] --prot=<n>', 'unknown option --prot'],
    ['app show <id> extra', 'unexpected argument'],
    ['app serve <id>', 'unexpected argument'],
    ['app serve --prot=<n>', 'unknown option'],
    ['app serve [--prot <n>]', 'unknown option'],
    ['app serve [ --prot <n> ]', 'unknown option'],
    ['app serve --prot[=N]', 'unknown option'],
    ['app serve -v, --verbsoe', 'unknown option'],
    ['app serve {--prot|-v}', 'unknown option'],
    ['app add --due <date>\n  ls', 'missing TITLE'],
    ['app serve ... --port http', 'needs a whole number'],
    ['app show <id> --json --yaml', '--json'],
    ['app add <title>', 'missing --due'],
    ["app show '$ID'", 'needs a whole number'],
  ])('still reports %s', (line, why) =>
    expect(messages(block(line))).toEqual([expect.stringContaining(why)]),
  )

  it('after a placeholder for a command, passes an option that some command could take', () => {
    const said = (parser) => messages(block('app <command> --zzz'), parser, { name: 'app' })
    const list = P.command('list', json)
    const rest = P.many(P.argument('WORD', P.string(), { stop: true }))
    expect(
      said(
        P.oneOf(
          list,
          P.command(
            'a',
            P.command('b', () => P.flag('--zzz')),
          ),
        ),
      ),
    ).toEqual([])
    expect(said(P.oneOf(list, P.some(P.argument('SCRIPT', P.string(), { stop: true }))))).toEqual(
      [],
    )
    expect(said(P.oneOf(list, P.command('run', rest)))).toEqual(['unknown option --zzz'])
    expect(said(P.oneOf(list, P.many(operand())))).toEqual(['unknown option --zzz'])
    passes(block('app <command> -- --zzz\napp <command> --json --port 1'), 2)
  })

  it('fits a word that is spelt out, and a metavar of the grammar', () => {
    const parser = P.tuple(
      P.oneOf(P.literal('on'), P.literal('off')),
      int('-n', { metavar: 'num' }),
    )
    passes(block('app <state> -n num'), 1, parser, { name: 'app' })
  })

  it('judges several values together only if all are there', () => {
    const parser = P.pipe(
      P.tuple(text('--from'), text('--to', { default: 'm' })),
      P.refine(([from, to]) => (from < to ? P.right(from) : P.left('it ends before it starts'))),
    )
    passes(`${block('app --from z --to <end>')}\`app --from z\``, 2, parser, { name: 'app' })
    expect(messages(block('app --from z --to a'), parser, { name: 'app' })).toHaveLength(1)
  })

  it('does not judge values together if a variable could give one', () => {
    const parser = P.pipe(
      P.tuple(P.flag('--private'), orNull(text('--user', { env: 'USER' }))),
      P.refine(([is, user]) => (is && !user ? P.left('it needs a user') : P.right(user))),
    )
    passes(block('app --private'), 1, parser, { name: 'app' })
  })

  it('holds for the examples that check runs', () => {
    const problems = (line) => check(P.program({ name: 'app', examples: [{ line }] }, id))
    expect([problems('sudo app <id>').length, problems('sudo app <id> -x').length]).toEqual([0, 1])
  })
})

describe('checkDocs, on what is missing', () => {
  it('passes inline code', () => passes('`app show`, `app serve --port`', 2))
  it('passes what a script of the package may add', () => passes(block('yarn app show')))
  it('passes what a variable could supply', () => passes(block('app push')))
  it('passes what a prompt would ask for', () => passes(block('app show'), 1, app, { prompt: {} }))

  const configured = P.program(
    { name: 'app' },
    P.tuple(
      P.configFile('--config', {
        defaults: ['app.json'],
        profiles: { key: 'env', chosenBy: P.orUndefined(text('--env')) },
      }),
      text('--host', { config: 'host' }),
      operand('TARGET'),
    ),
  )
  it('reads no file, and passes what one could supply', () => {
    const files = notingReads(memoryFiles({ 'app.json': '{', 'a.json': '{', args: '-x' }))
    const lines = 'app x\napp --config a.json x\napp --env prod x\napp @args'
    passes(block(lines), 4, configured, { files, responseFiles: true })
    expect(files.reads).toEqual([])
  })
  it.each(['app', 'app --config a.json', 'app --env prod'])(
    'reports what no file could supply to %s',
    (line) => expect(messages(block(line), configured)).toEqual(['missing TARGET']),
  )
})

describe('checkDocs, on secrets', () => {
  it.each([
    ['app --token hunter2 show x', 'app --token *** show x'],
    ['app --token="hunter2 b" serve --old', 'app --token=*** serve --old'],
    ['app show 1 --tokn hunter2', 'app show 1 --tokn ***'],
    ['app --token hunter2 shwo --help', 'app --token *** shwo --help'],
    ["TOKEN='hunter2' A=1 app shwo", 'TOKEN=*** A=1 app shwo'],
    ['sudo KEY=hunter2 app shwo', 'sudo KEY=*** app shwo'],
    ['app show "$(app --token hunter2 show 1)" -x', 'app show "$(...)" -x'],
    ['app show `app serve --token hunter2` -x', 'app show `...` -x'],
    ['app show $(cat id) -x', 'app show $(cat id) -x'],
    ['app <command> --key hunter2 -v --zzz', 'app <command> --key *** -v --zzz'],
    ['app <<< hunter2 show x', 'app show x'],
    [
      'DB=pg://me:hunter2@db app show pg://me:hunter2@db',
      'DB=pg://me:***@db app show pg://me:***@db',
    ],
  ])('masks %s', (line, shown) => {
    const { problems } = checkDocs(app, block(line))
    expect(problems).toMatchObject([{ text: shown }])
    expect(problems[0].message).not.toContain('hunter2')
  })
})

describe('checkDocs, on generated lines', () => {
  const indented = (lines, by) => lines.replace(/^/gm, by)
  /** Each writes a command into a document, and says on which of its lines. */
  const STYLES = {
    fenced: (line) => [block(line), 2],
    tildes: (line) => [`~~~\n# it's a comment\n${line}\n~~~`, 3],
    session: (line) => [block(`$ ls\napp isn't here\n$ ${line}\napp done`, 'console'), 4],
    piped: (line) => [block(`cat f | ${line} 2>&1 >out # note`), 2],
    run: (line) => [block(`A=1 sudo npx -y ${line}`), 2],
    continued: (line) => [block(line.replace('app', 'app \\\n ')), 2],
    indented: (line) => [indented(line, '    '), 1],
    listed: (line) => [`1. Run\n\n${indented(block(line), '   ')}`, 4],
    quoted: (line) => [indented(block(line), '> '), 2],
    inline: (line) => [`Run \`\`\`\`\`\`\`\`\`\`\`\`\` ${line} \`\`\`\`\`\`\`\`\`\`\`\`\` now.`, 1],
  }
  const documents = (lines) =>
    fc
      .tuple(lines, fc.constantFrom(...Object.keys(STYLES)), fc.nat(3), fc.boolean())
      .filter(
        ([argv, style]) => style !== 'inline' || (argv.length && !/\n|\\\|/.test(argv.join())),
      )
      .map(([argv, style, before, isWindows]) => {
        const [body, line] = STYLES[style](P.quote(['app', ...argv]))
        const markdown = 'Some `text`.\n\n'.repeat(before) + body
        return {
          argv,
          style,
          line: line + 2 * before,
          markdown: isWindows ? `\ufeff${markdown.replaceAll('\n', '\r\n')}` : markdown,
        }
      })
  const settings = { files: memoryFiles({ a: '' }) }
  const options = { settings, words: { FILE: ['a'] } }
  const sample = (lines) =>
    fc.sample(fc.noBias(documents(lines)), { numRuns: 300 + runs(300).numRuns })

  it('finds no problem in a valid line, in any style', () => {
    const all = sample(validArgv(app, options)).filter(({ argv }) => !argv.join().includes('--old'))
    for (const { markdown } of all)
      expect({ markdown, ...checkDocs(app, markdown) }).toEqual({
        markdown,
        checked: 1,
        problems: [],
      })
    expect(new Set(all.map(({ style }) => style)).size).toBe(Object.keys(STYLES).length)
    expect(all.filter(({ markdown }) => /app.* '/.test(markdown)).length).toBeGreaterThan(
      all.length / 20,
    )
  })

  it('finds one on the right line for an invalid line, unless that has an excuse', () => {
    const isExcused = ({ argv, style }) => {
      const [error] = (P.run(app, argv, settings) as never as { left }).left.errors
      const lacks = error._tag === 'Missing' || error._tag === 'MissingValue'
      return (
        argv.some((word) => /(^|=|^-\w)[A-Z][^a-z]*$|<.+>|\.\.\.|%\w+%/.test(word)) ||
        /(^| )- [a-z]{3,} [a-z]+ [a-z]/i.test(argv.join(' ')) ||
        (argv[0] === '-' && argv.length > 1 && style !== 'session') ||
        (lacks && style === 'inline') ||
        ['--host', '--key'].some((name) => error.names?.includes(name)) ||
        error.name === 'FILE'
      )
    }
    const all = sample(invalidArgv(app, options))
    const wrong = all.filter((each) => !isExcused(each))
    for (const { argv, markdown, line } of wrong)
      expect([argv, linesOf(markdown)]).toEqual([argv, [line]])
    expect(wrong.length).toBeGreaterThan(all.length * 0.7)
  })

  const PIECES = [
    ...'\n\n\'"`\\$()<>[]{}|&;#=\t\r\0',
    '```',
    '~~~',
    '    ',
    '$ ',
    '> ',
    '- ',
    '<<A',
    '<!--',
    '...',
  ]
  it('never throws', () => {
    const piece = fc.oneof(
      fc.constantFrom(...PIECES),
      fc.constantFrom('\napp ', ' show ', ' --x', ' '),
    )
    const texts = fc.sample(fc.noBias(fc.array(piece, { minLength: 10, maxLength: 40 })), {
      numRuns: 300 + runs(1000).numRuns,
    })
    const tried = texts.filter((each) => checkDocs(app, `\`\`\`\n${each.join('')}`).checked)
    expect(tried.length).toBeGreaterThan(texts.length / 5)
  })

  itAtScale('takes linear time, whatever is repeated', () => {
    for (const piece of ['$(', '<a', '[', '\\"', ' ', '<<A '])
      expect(checkDocs(app, `~~~\ncat "${piece.repeat(200_000)}\napp x`).checked).toBeLessThan(2)
    const ticks = range(2000).map((n) => '`'.repeat(n + 1))
    expect(checkDocs(app, `a ${ticks.join(' ')}`).checked).toBe(0)
    expect(checkDocs(app, '`app x` '.repeat(5000)).problems).toHaveLength(5000)
    expect(checkDocs(app, block('$ app show 1\n'.repeat(5000))).checked).toBe(5000)
  })
})
