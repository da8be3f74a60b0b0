// Optimised code needs less stack, and would hide an overflow. So these run in a process that
// optimises nothing, and leave an eighth of Node's stack to the program.
import { executable, spawn } from '../../support/process'

const program = executable(
  'nested',
  `
import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { breakingChanges, check, configSchema, describe, explain, unparse } from 'argweave/inspect'
import { markdown } from 'argweave/manual'

const same = (a) => a
const other = P.flag('--other')
const [wrap, cost] = {
  tuple: [(inner) => P.tuple(inner, P.of(1)), 1],
  oneOf: [(inner) => P.oneOf(P.of(1), inner), 1],
  many: [P.many, 1],
  optional: [P.optional, 0.5],
  imap: [P.imap(same, same), 0.25],
  withDefault: [P.withDefault(1), 0.25],
  group: [P.group('Group'), 0.25],
  refine: [P.refine((right) => ({ _tag: 'Right', right })), 0.25],
  uselessWith: [P.uselessWith(other), 0.25],
  withOrigin: [P.withOrigin, 0.25],
}[process.argv[2]]

const use = (leaf, line) => {
  const nested = (levels) =>
    P.program({}, P.tuple(Array.from({ length: levels / cost }).reduce(wrap, leaf), other))
  const parser = nested(495)
  const { _tag, right } = P.run(parser, line)
  for (const argv of [line, [], ['--other', ...line, 'surplus']]) {
    explain(parser, argv, { config: { name: 'x' } })
    complete(parser, [...argv, ''])
  }
  for (const tool of [P.helpText, markdown, check, configSchema]) tool(parser)
  breakingChanges(describe(parser), describe(parser))
  unparse(parser, right)
  const [mistake] = P.render(P.run(parser, ['--what']).left).text.split('\\n')
  console.log(_tag, mistake, ...P.run(nested(50_000), line).left.errors.map(({ _tag }) => _tag))
}
use(P.argument('NAME', P.string()), ['x'])
use(P.option('--name', P.string(), { config: 'name' }), ['--name=x'])
`,
)

it.each(
  'tuple oneOf many optional imap withDefault group refine uselessWith withOrigin'.split(' '),
)('%s fits the stack in every tool up to the limit of nesting, and is refused beyond', (name) => {
  const flags = ['--max-opt=0', '--stack-size=860']
  const { stdout, stderr } = spawn(process.execPath, [...flags, program, name], {
    timeout: 100_000,
  })
  expect(stderr).toBe('')
  expect(stdout).toBe('Right error: unknown option --what LimitExceeded\n'.repeat(2))
})
