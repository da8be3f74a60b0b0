import * as P from 'argweave'
import { check, explain } from 'argweave/inspect'
import { manPage, markdown } from 'argweave/manual'
import { eachCase } from '../support/cases'
import { errorsOf, int, orNull, tagsOf, text, textOf, valueOf } from '../support/run'

const derived = P.withSources({ env: 'APP_', config: true })

describe('withSources', () => {
  const build = jest.fn(() => P.flag('--fast'))
  const serve = P.struct({
    dry: P.flag(['-n', '--dry-run'], { help: 'Change nothing' }),
    port: int('--port', { env: 'PORT', config: 'port', default: 0 }),
    short: P.flag('-s'),
    local: P.flag('--local', { env: false, config: false }),
  })
  const app = P.program(
    { name: 'app' },
    derived(
      P.tuple(
        P.count('--verbose'),
        P.oneOf(P.command('serve', serve), P.command('re-build', build)),
      ),
    ),
  )
  const served = (settings) => valueOf(app, 'serve', settings)[1]

  it('names a variable and a key after the commands and the option, and leaves lazy commands alone', () => {
    expect(
      valueOf(app, 'serve', { env: { APP_VERBOSE: '2', APP_SERVE_DRY_RUN: '1' } }),
    ).toMatchObject([2, { dry: true }])
    for (const key of ['dry-run', 'dryRun', 'dry_run'])
      expect(served({ config: { serve: { [key]: true } } }).dry).toBe(true)
    expect(build).not.toHaveBeenCalled()
    expect(valueOf(app, 're-build', { config: { reBuild: { fast: true } } })[1]).toBe(true)
    expect(valueOf(app, 're-build', { env: { APP_RE_BUILD_FAST: 'yes' } })[1]).toBe(true)
  })
  it("puts an option's own first, and lets it opt out", () => {
    expect(
      [{ PORT: '1', APP_SERVE_PORT: '2' }, { APP_SERVE_PORT: '2' }].map(
        (env) => served({ env }).port,
      ),
    ).toEqual([1, 2])
    expect(served({ config: { port: 3, serve: { port: 4 } } }).port).toBe(3)
    expect(
      served({
        env: { APP_SERVE_LOCAL: '1', APP_SERVE_S: '1', APP_HELP: '1' },
        config: { serve: { local: true } },
      }),
    ).toMatchObject({ local: false, short: false })
  })
  it('counts commands from where it stands, and keeps an option one with its other uses', () => {
    const verbose = P.flag('--verbose')
    const parser = P.command('a', P.tuple(derived(verbose), P.requires(verbose)(P.flag('-x'))))
    expect(valueOf(parser, 'a -x', { env: { APP_VERBOSE: '1' } })).toEqual([true, true])
  })
  it('names the key as it was spelt in an error', () =>
    expect(errorsOf(app, 'serve', { config: { serve: { dryRun: 'x' } } })).toMatchObject([
      { origin: { key: 'serve.dryRun' } },
    ]))
  it('shows each option’s variable and key in its row of help, and every variable, key and file in the manual', () => {
    expect(textOf(app, 'serve --help')).toMatch(
      /Change nothing \[env: APP_SERVE_DRY_RUN\] \[config: serve.dry-run\]\n/,
    )
    const withFile = P.tuple(P.configFile('-c', { defaults: ['rc'], layers: ['/etc/rc'] }), app)
    for (const page of [manPage(withFile), markdown(withFile)])
      expect(page.replaceAll('\\', '')).toMatch(/APP_RE_BUILD_FAST[^]*serve\.dry-run[^]*\/etc\/rc/)
  })
  eachCase([
    [P.tuple(P.flag('--a-b'), P.command('a', P.flag('--b'))), 'the same variable, APP_A_B'],
    [P.tuple(P.flag('--dry-run', { env: false }), P.flag('--dryRun')), 'the same key, dry-run'],
    [P.tuple(P.flag('--a'), P.command('a', P.flag('--b'))), 'as a value and as a section'],
  ])('is reported by check when two options meet', (parser, message) => {
    expect(check(derived(parser))).toMatchObject([{ message: expect.stringContaining(message) }])
    expect(check(parser)).toEqual([])
  })
})

describe('variables', () => {
  it('may be several, of which the first that is set counts', () => {
    const parser = text('-t', { env: ['A', 'B'] })
    expect(
      [
        { A: 'a', B: 'b' },
        { A: '', B: 'b' },
      ].map((env) => valueOf(parser, '', { env })),
    ).toEqual(['a', 'b'])
    expect(explain(parser, [], { env: { A: 'a', B: 'b' } }).options[0].overrode).toEqual([
      { origin: { _tag: 'Env', name: 'B' }, text: 'b' },
    ])
    expect(textOf(parser, '')).toContain('or set the variable A or B')
  })
  it('make several rounds with envSeparator', () => {
    const [at, env] = [{ env: 'N', envSeparator: ',' }, { N: '1,2' }]
    for (const parser of [
      P.many(int('-n', at)),
      P.many(P.argument('N', P.integer(), at)),
      P.optionList('-n', P.integer(), at),
    ])
      expect(valueOf(parser, '', { env })).toEqual([1, 2])
    expect(valueOf(P.many(int('-n', at)), '-n3', { env })).toEqual([3])
    expect(valueOf(orNull(text('-n', at)), '', { env })).toBe('1,2')
    expect(errorsOf(P.many(int('-n', at)), '', { env: { N: '1,x' } })).toMatchObject([
      { value: 'x', origin: { name: 'N' } },
    ])
    expect(tagsOf(P.repeat({ max: 1 })(int('-n', at)), '', { env })).toEqual(['Duplicate'])
  })
})

describe('an error about several options', () => {
  it('points at the one that a source gave', () => {
    const pair = P.tuple(int('--a', { default: 1 }), int('--b', { config: 'b' }))
    const rising = P.refine(([a, b]) => (a < b ? P.right(b) : P.left('must rise')))(pair)
    expect(errorsOf(rising, '', { config: { b: 0 } })).toMatchObject([
      { origin: { _tag: 'Config', key: 'b' } },
    ])
  })
  it('is that of the nearest typed branch, though another has a bad variable', () => {
    const shared = () => P.flag('-s')
    const choice = P.oneOf(
      P.tuple(shared(), int('--a', { env: 'A' }), int('--c')),
      P.tuple(shared(), int('--b')),
    )
    expect(errorsOf(choice, '-s', { env: { A: 'x' } })).toEqual([
      { _tag: 'Missing', names: ['--b'] },
    ])
  })
})
