import fc from 'fast-check'
import * as P from 'argweave'
import { describeWith, example, scratch, spawn } from '../support/process'
import { runs, valueOf } from '../support/run'

// Taking the parser from the example's call to `main` spares a process for each random line.
const main = jest.fn()
jest.doMock('argweave/node', () => ({ main }))
jest.requireActual('../../docs/examples/exa')
const [[exa]] = main.mock.calls

describe('the exa example', () => {
  const program = example('exa')
  it.each([
    ['', 'grid'],
    ['-l -1', 'lines'],
    ['-1 -l', 'long'],
    ['-G -l', 'long-grid'],
    ['-lGT', 'long-tree'],
    ['-T -G', 'grid'],
  ])('picks the view for "%s"', (line, mode) => expect(valueOf(exa, line).view.mode).toBe(mode))
  it('resolves options and variables', () =>
    expect(
      valueOf(exa, '-lhaa -bB -s old -Ia -I *.o|*.a', {
        env: { TIME_STYLE: 'iso', COLUMNS: '90', NO_COLOR: '1' },
      }),
    ).toMatchObject({
      view: { width: 90 },
      columns: { header: true, sizes: 'bytes', timeStyle: 'iso' },
      sort: { field: 'age' },
      filter: { dots: 'dotfiles-and-dots', ignore: ['*.o', '*.a'] },
      colour: { when: 'never' },
      files: ['.'],
    }))
  it('has four outcomes', () => {
    expect(JSON.parse(spawn(program, ['-b', 'x']).stdout).files).toEqual(['x'])
    expect(spawn(program, ['-b'], { env: { EXA_STRICT: '1' } }).status).toBe(3)
    expect(spawn(program, ['-ltr'])).toMatchObject({
      status: 3,
      stderr: expect.stringContaining('--sort'),
    })
    expect(spawn(program, ['-?']).stdout).toContain('Usage: exa')
    expect(spawn(program, ['-v']).stdout).toBe('0.10.1\n')
  })
})

describeWith('exa')("beside Debian's exa", () => {
  const cwd = scratch()
  const agree = (argv, env) => {
    const real = spawn('exa', argv, { cwd, env })
    const ours = P.run(exa, argv, { env, strict: !!env.EXA_STRICT })
    expect({ argv, env, accepted: ours._tag === 'Right' }).toEqual({
      argv,
      env,
      accepted: real.status !== 3,
    })
  }
  const GOOD = {
    '--color': ['always', 'auto', 'automatic', 'never'],
    '--level': ['2', '0118', '+1'],
    '--time': ['mod', 'accessed', 'ch', 'cr'],
    '--sort': ['name', 'Name', '.filename', 'Ext', 'old', 'newest', 'inode', 'none', 'filesize'],
    '--ignore-glob': ['*.o', 'a|b', '**/x', '[ab]', '[!]]'],
    '--time-style': ['default', 'iso', 'long-iso', 'full-iso'],
  }
  /** Each option of the real program's help, as the list of its names. */
  const listed = () =>
    [...spawn('exa', ['--help']).stdout.matchAll(/^ {2}(?:(-\S), )?(--[\w[\]-]+)/gm)]
      .map(([, short, long]) => [
        ...new Set([long.replace('[u]', ''), long.replace('[u]', 'u'), short ?? []].flat()),
      ])
      .filter(([long]) => long !== '--help' && long !== '--version')
  const spelt = (names) =>
    fc
      .tuple(
        fc.constantFrom(...names),
        fc.constantFrom(...(GOOD[names[0]] ?? [undefined])),
        fc.boolean(),
      )
      .map(([name, value, attached]) =>
        value === undefined ? [name] : attached ? [`${name}=${value}`] : [name, value],
      )

  it.each(['', '1'])(
    'accepts and refuses the same sets of options (EXA_STRICT=%s)',
    (EXA_STRICT) => {
      const options = listed()
      expect(options.length).toBeGreaterThan(38)
      const common = options.filter(([long]) =>
        /^--(long|oneline|grid|tree|across|recurse|level|list-dirs|time|modified|no-time)$/.test(
          long,
        ),
      )
      const sets = fc.uniqueArray(
        fc.oneof(fc.constantFrom(...options), fc.constantFrom(...common)),
        { maxLength: 6 },
      )
      const lines = fc.tuple(
        sets.chain((set) => fc.tuple(...set.map(spelt))),
        fc.constantFrom([], [], [], ['-a'], ['-aa']),
      )
      fc.assert(
        fc.property(lines, ([units, more]) => agree([...units.flat(), ...more], { EXA_STRICT })),
        runs(400),
      )
    },
  )

  it('forgives the same repeats when not strict', () =>
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...listed()).chain(spelt), { maxLength: 20, size: 'max' }),
        (units) => agree(units.flat(), {}),
      ),
      runs(100),
    ))

  it.each([
    '-s Size',
    '-RL x',
    '-RL 0x1',
    '-RL -1',
    '-RL 1_0',
    '-I ***',
    '-I a**',
    '-I [a',
    '-I []',
    '--color=Always',
    '-lt x',
    '-l --time-style=x',
    '--long=1',
    '-l=1',
    '-s',
    '--sort=',
    '--lon',
    '-5',
    '-- -5',
    '-',
    '-aaa',
    '-Taa',
    '-l -l',
    '-ssize -sname',
    '--color=auto --colour=never',
  ])('agrees on %s', (line) =>
    ['', '1'].forEach((EXA_STRICT) => agree(line.split(' '), { EXA_STRICT })),
  )

  it.each([
    { COLUMNS: 'x' },
    { COLUMNS: '80' },
    { EXA_GRID_ROWS: 'x' },
    { TIME_STYLE: 'x' },
    { TIME_STYLE: 'iso' },
  ])('agrees on %j', (env) => agree(['-lG'], env))
})
