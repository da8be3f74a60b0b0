// Greets, with two commands and an option that they share.
import * as P from 'argweave'
import { main } from 'argweave/node'

const salute = P.pipe(
  P.struct({
    to: P.option(['-t', '--to'], P.string(), { metavar: 'NAME', help: 'Whom', default: 'World' }),
    upcase: P.flag(['-u', '--upcase'], { help: 'Write the name in capitals' }),
  }),
  P.map(({ to, upcase }) => `Hello ${upcase ? to.toUpperCase() : to}`),
)

const cli = P.struct({
  verbose: P.flag(['-v', '--verbose'], { help: 'Say what is being done' }),
  greeting: P.oneOf(
    P.command('salute', salute, { help: 'Salute someone by name' }),
    P.command('welcome', P.of('Welcome!'), { help: 'Print a welcome' }),
  ),
})

const greet = ({ verbose, greeting }: P.Infer<typeof cli>): void => {
  if (verbose) console.error('Printing the greeting')
  console.log(greeting)
}

main(P.program({ name: 'salute', description: 'Print a greeting.' }, cli), greet, { errorCode: 1 })
