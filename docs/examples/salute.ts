// Greets, with two commands and an option that they share.
import * as P from 'argweave'
import { main } from 'argweave/node'

const salute = P.pipe(
  P.struct({
    to: P.withDefault('World')(
      P.option(['-t', '--to'], P.string(), { metavar: 'NAME', help: 'Whom to salute' }),
    ),
    upcase: P.flag(['-u', '--upcase'], { help: 'Write the name in capitals' }),
  }),
  P.map(({ to, upcase }) => `Hello ${upcase ? to.toUpperCase() : to}`),
)

const cli = P.program(
  { name: 'salute', description: 'Print a greeting.' },
  P.struct({
    verbose: P.flag(['-v', '--verbose'], { help: 'Say what is being done' }),
    greeting: P.optional(
      P.oneOf(
        P.command('salute', salute, { help: 'Salute someone by name' }),
        P.command('welcome', P.of('Welcome!'), { help: 'Print a welcome' }),
      ),
    ),
  }),
)

main(cli, ({ verbose, greeting }) => {
  if (greeting._tag === 'None') {
    process.stderr.write(P.helpText(cli))
    process.exitCode = 1
    return
  }
  if (verbose) console.error('Printing the greeting')
  console.log(greeting.value)
})
