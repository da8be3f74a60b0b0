// Compares the find example with GNU find, on seeded random expressions.
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { dice } from '../model/grammar'
import { describeWith, example, scratch, spawn } from '../support/process'
import { seeds } from '../support/seed'

describeWith('find')('the find example', () => {
  const ours = example('find')
  const cwd = scratch({
    'a.txt': 'x'.repeat(600),
    'b.ts': '',
    '.rc': 'x',
    'src/a.ts': 'x'.repeat(3000),
    'src/deep/c d.txt': 'xx',
    'lib/src/e': '',
  })
  symlinkSync('a.txt', join(cwd, 'link'))
  const outcome = (program, argv) => {
    const { status, stdout } = spawn(program, argv, { cwd })
    return status ? 'refused' : stdout.split('\n').sort()
  }

  const lineFor = (seed) => {
    const { pick, oneIn, below } = dice(seed)
    const primary = () =>
      pick([
        () => ['-name', pick(['*.ts', 'src', '[ab].*', '?', '* *', '[!a]*', '-o'])],
        () => ['-type', pick(['f', 'd', 'l'])],
        () => ['-size', pick(['0', '2', '+1', '-2k', '+599c', '-1M'])],
        () => ['-maxdepth', `${below(3)}`],
        () => [pick(['-prune', '-print'])],
        () => [
          '-exec',
          ...pick([
            ['echo', 'saw', '{}', '-o'],
            ['test', '-s', '{}'],
          ]),
          ';',
        ],
      ])()
    const expression = (depth) =>
      depth
        ? pick([
            primary,
            () => ['!', ...expression(depth - 1)],
            () => ['(', ...expression(depth - 1), ')'],
            () => [
              ...expression(depth - 1),
              ...pick([[], ['-a'], ['-o'], ['-o']]),
              ...expression(depth - 1),
            ],
          ])()
        : primary()
    const words = expression(3)
    const mistakes = [
      [],
      ['-o'],
      ['('],
      [')'],
      ['-nmae'],
      ['src'],
      ['-type', 'x'],
      ['-size', '1q'],
      ['-maxdepth', '-1'],
      ['-exec', ';'],
    ]
    if (oneIn(3)) words.splice(1 + below(words.length), below(2), ...pick(mistakes))
    return [...pick([[], ['.'], ['src', 'lib/']]), ...words]
  }

  it('finds the same files, and refuses the same lines', () => {
    const outcomes = seeds(120).map((seed) => {
      const argv = lineFor(seed)
      // GNU find's optimiser can move a test in front of -prune, which changes what it finds.
      const expected = outcome('find', ['-O0', ...argv])
      expect([argv, outcome(ours, argv)]).toEqual([argv, expected])
      return expected
    })
    expect(outcomes.filter((each) => each === 'refused').length).toBeGreaterThan(10)
    expect(outcomes.filter((each) => each !== 'refused' && each.length > 2).length).toBeGreaterThan(
      30,
    )
  }, 1e7)

  it('names the one mistake', () => {
    const errors = (...argv) =>
      spawn(ours, argv, { cwd }).stderr.match(/^error: .*|did you mean.*/gm)
    expect(errors('.', '-nmae', 'x')).toEqual([
      'error: unknown option -nmae',
      'did you mean -name?',
    ])
    expect(errors('-name', 'x', 'src')).toEqual(['error: PATH goes before -name'])
    expect(errors('-exec', 'ls')).toEqual(['error: -exec needs ; at its end'])
  })
})
