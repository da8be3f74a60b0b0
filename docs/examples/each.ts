// Runs a command on each file, without a shell.
import { spawnSync } from 'node:child_process'
import { openSync } from 'node:fs'
import { left, right } from 'fp-ts/lib/Either.js'
import * as P from 'argweave'
import { main } from 'argweave/node'

const each = P.program(
  { name: 'each', version: '1.0.0', description: 'Run COMMAND once for each FILE.' },
  P.struct({
    files: P.some(P.argument('FILE', P.path(), { help: 'Added to the end of the command' })),
    output: P.optional(
      P.option(['-o', '--output'], P.path({ kind: 'file', writable: true }), {
        help: 'Write what the commands print to this file',
      }),
    ),
    verbose: P.flag(['-v', '--verbose'], { help: 'Show each command before it runs' }),
    exec: P.pipe(
      P.optionRest('--exec', {
        metavar: 'COMMAND',
        help: 'The command: all the words that follow',
      }),
      P.refine(([program, ...words]) =>
        program ? right({ program, words }) : left({ expected: 'a command' }),
      ),
    ),
  }),
)

main(each, ({ files, output, verbose, exec: { program, words } }) => {
  const stdout = output._tag === 'Some' ? openSync(output.value, 'w') : 'inherit'
  for (const file of files) {
    // The command would take a name that starts with a dash for an option.
    const args = [...words, /^-./.test(file) ? `./${file}` : file]
    if (verbose) console.error(P.quote([program, ...args]))
    const { error, status } = spawnSync(program, args, { stdio: ['inherit', stdout, 'inherit'] })
    if (error) throw new Error(`cannot run ${program}: ${error.message}`)
    if (status !== 0) process.exitCode = 1
  }
})
