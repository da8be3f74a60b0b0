// Runs a command on each file, without a shell.
import { spawnSync } from 'node:child_process'
import { openSync } from 'node:fs'
import * as P from 'argweave'
import { main, usageError } from 'argweave/node'

const each = P.program(
  { name: 'each', version: '1.0.0', description: 'Run COMMAND once for each FILE.' },
  P.struct({
    files: P.some(P.argument('FILE', P.path(), { help: 'Added to the end of the command' })),
    output: P.orUndefined(
      P.option(['-o', '--output'], P.path({ writable: true }), { help: 'Write the output here' }),
    ),
    verbose: P.flag(['-v', '--verbose'], { help: 'Show each command before it runs' }),
    exec: P.optionRest('--exec', { metavar: 'COMMAND', help: 'All the words that follow' }),
  }),
)

main(each, ({ files, output, verbose, exec: [program, ...words] }) => {
  if (!program) throw usageError('--exec needs a command')
  const stdout = output ? openSync(output, 'w') : 'inherit'
  for (const file of files) {
    // The command would take a name that starts with a dash for an option.
    const args = [...words, /^-./.test(file) ? `./${file}` : file]
    if (verbose) console.error(P.quote([program, ...args]))
    const { error, status } = spawnSync(program, args, { stdio: ['inherit', stdout, 'inherit'] })
    if (error) throw new Error(`cannot run ${program}: ${error.message}`)
    if (status !== 0) process.exitCode = 1
  }
})
