// A program of git's size, 24 commands with 20 options each, written for argweave and commander.
const range = (count) => Array.from({ length: count }, (_, n) => n)

const COMMANDS = range(24).map((n) => `command${n}`)
const OPTIONS = range(20).map((n) => ({
  key: `option${n}`,
  short: `-${'abcdefgijklmnopqrstu'[n]}`,
  valued: n % 3 === 0,
  help: `What option ${n} does, in about as many words as a real one takes`,
}))

export const GIT_LINES = {
  run: ['command12', '-b', '--option3', 'x', 'a.txt'],
  help: ['command12', '--help'],
}

/** Each gives the value of `--option3`, if the line is run. */
export const GITS = {
  argweave: async (argv) => {
    const [P, { main }] = await Promise.all([import('argweave'), import('argweave/node')])
    const field = ({ key, short, valued, help }) => [
      key,
      valued
        ? P.withDefault(undefined)(P.option([short, `--${key}`], P.string(), { help }))
        : P.flag([short, `--${key}`], { help }),
    ]
    const body = () =>
      P.struct({
        ...Object.fromEntries(OPTIONS.map(field)),
        files: P.many(P.argument('FILE', P.string())),
      })
    const commands = COMMANDS.map((name) => P.command(name, body(), { help: `About ${name}` }))
    let result
    await main(
      P.program({ name: 'git' }, P.oneOf(...commands)),
      (value) => (result = value.option3),
      { argv },
    )
    return result
  },
  commander: async (argv) => {
    const { Command } = await import('commander')
    const git = new Command('git').exitOverride()
    let result
    for (const name of COMMANDS) {
      const command = git.command(name).description(`About ${name}`).argument('[files...]')
      for (const { key, short, valued, help } of OPTIONS)
        command.option(`${short}, --${key}${valued ? ' <text>' : ''}`, help)
      command.action((_, options) => (result = options.option3))
    }
    try {
      git.parse(argv, { from: 'user' })
    } catch (error) {
      if (error.code !== 'commander.helpDisplayed') throw error
    }
    return result
  },
}
