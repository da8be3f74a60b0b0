import * as P from 'argweave'
import { eachCase } from '../../support/cases'
import { operand, range, text, textOf } from '../../support/run'

describe('the usage', () => {
  const [a, b] = [P.flagAs('-a', 1), P.flagAs('-b', 2)]
  eachCase([
    [P.optional(P.lastOf(a, b, P.flagAs('-c', 3, { hidden: true }))), '[OPTIONS] A'],
    [P.oneOf(a, b, P.tuple(P.flag('-c'), P.flag('-d'))), '[OPTIONS] A'],
    [P.withDefault(0)(P.lastOf(a, P.flag('-c'))), '[OPTIONS] A'],
    [P.optional(P.oneOf(a, b)), '[OPTIONS] [-a | -b] A'],
    [P.oneOf(a, b, P.flagAs('-c', 3, { hidden: true })), '[OPTIONS] (-a | -b) A'],
  ])('shows a choice whole, or folds it into the options', (choice, usage) =>
    expect(P.helpText(P.tuple(choice, operand()))).toContain(`Usage: program ${usage}\n`),
  )
  const globals = (count, name = 'g') =>
    P.tuple(...range(count).map((n) => P.flag(`--${name}${n}`)))
  const app = (count, body = P.flag('--own')) =>
    P.program({ name: 'app' }, P.tuple(globals(count), P.command('go', body)))
  it('lists up to twelve global options', () =>
    expect(textOf(app(12), 'go --help')).toContain('--g11'))
  it('names the help that lists more', () => {
    expect(textOf(app(13), 'go --help')).toBe(
      "Usage: app go [OPTIONS]\n\nOptions:\n  --own\n\nGlobal options: see 'app --help'.\n",
    )
    expect(
      textOf(app(7, P.tuple(globals(7, 'h'), P.command('on', P.of(1)))), 'go on -h'),
    ).toContain("see 'app --help', 'app go --help'.")
  })
})

it('keeps a group of the usage on one line where it fits', () => {
  const parser = P.optional(P.oneOf(P.flagAs('--amend', 1), P.option('--fixup', P.string())))
  expect(P.helpText(P.program({ name: 'git commit' }, parser), { width: 40 })).toMatch(
    /^ +\[--amend \| --fixup TEXT\]$/m,
  )
})

describe('an optional group', () => {
  it('keeps a group that is not all repeats in its place in a round', () => {
    const group = P.tuple(P.optional(P.tuple(text('-a'), P.many(text('-b')))), operand())
    expect(P.helpText(P.many(group))).toMatch(/\(\[-a TEXT.*\] A\)/)
  })
  it("leaves out a parent's optional group on a command's page, but not its optional argument", () => {
    const parser = P.tuple(
      P.optional(P.tuple(text('-a'), text('-b'))),
      P.optional(operand()),
      P.command('go', P.of(1)),
    )
    expect(textOf(P.program({ name: 'app' }, parser), 'go -h')).toContain(
      'Usage: app [A] go [OPTIONS]\n',
    )
  })
})

it("shows on a command's page how many more commands a chain needs", () => {
  const chain = P.repeat({ min: 3 })(P.command('go', P.of(1)))
  expect(textOf(P.program({ name: 'app' }, chain), 'go -h')).toContain(
    'app go [OPTIONS] COMMAND COMMAND...\n',
  )
})

it('a secret with a variable stays among the alternatives, in a struct too', () => {
  const password = P.option('--password', P.string(), { secret: true, env: 'PASSWORD' })
  const file = P.option('--password-file', P.string())
  const usage = (...branches) => P.helpText(P.oneOf(...branches)).split('\n')[0]
  expect(usage(password, file)).toContain('--password TEXT')
  expect(usage(P.struct({ password }), P.struct({ file }))).toBe(usage(password, file))
})
