// `npm run soak` runs the specs that have properties on new seeds, one seed after another, on one core.
import { spawnSync } from 'node:child_process'
import { randomInt } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'

const USAGE = `Usage: npm run soak -- [--seeds N] [--from SEED] [--limit SECONDS] [PATH...]

  --seeds N        How many seeds to try (default: 30)
  --from SEED      The first seed; the others count up from it (default: a random one)
  --limit SECONDS  How long one seed may take (default: 600)
  PATH             Run only the specs whose path contains this`

const root = fileURLToPath(new URL('..', import.meta.url))
const jest = createRequire(import.meta.url).resolve('jest/bin/jest')

/** The properties make much garbage, and run faster with more room for it. */
const V8_FLAGS = ['--min-semi-space-size=128', '--max-semi-space-size=128']

function refuse(reason) {
  console.error(`${reason}\n\n${USAGE}`)
  process.exit(2)
}

function readArguments() {
  const withDefault = (number) => ({ type: 'string', default: String(number) })
  const options = {
    seeds: withDefault(30),
    from: withDefault(randomInt(1, 1e9)),
    limit: withDefault(600),
  }
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true })
    const numbers = Object.entries(values).map(([name, text]) =>
      /^[1-9]\d{0,8}$/.test(text)
        ? [name, Number(text)]
        : refuse(`--${name} needs a whole number from 1 to 999999999.`),
    )
    return { ...Object.fromEntries(numbers), paths: positionals }
  } catch (error) {
    return refuse(error.message)
  }
}

/** A property draws its cases from fast-check, from `forGrammars` or from `seeds`. */
const hasProperty = (file) =>
  /^import (fc |\{[^}]*\b(forGrammars|seeds)\b)/m.test(readFileSync(join(root, file), 'utf8'))

const { seeds, from, limit, paths } = readArguments()
const specs = ['spec', 'docs/examples']
  .flatMap((top) =>
    readdirSync(join(root, top), { recursive: true }).map((name) => join(top, name)),
  )
  .filter((file) => file.endsWith('.spec.ts') && hasProperty(file))
  .filter((file) => !paths.length || paths.some((path) => file.includes(path)))
if (!specs.length) refuse(`No spec with a property has ${paths.join(' or ')} in its path.`)

function passes(seed) {
  process.stdout.write(`SEED=${seed} `)
  const start = performance.now()
  const { status, error, stderr } = spawnSync(
    process.execPath,
    [...V8_FLAGS, jest, '--runInBand', '--verbose=false', '--runTestsByPath', ...specs],
    {
      cwd: root,
      env: { ...process.env, SEED: String(seed) },
      encoding: 'utf8',
      maxBuffer: Infinity,
      // Jest cannot stop a synchronous test, so the limit is on its process.
      timeout: limit * 1000,
      killSignal: 'SIGKILL',
    },
  )
  const seconds = Math.round((performance.now() - start) / 1000)
  const outcome = error?.code === 'ETIMEDOUT' ? 'was stopped' : status === 0 ? 'passed' : 'failed'
  console.log(`${outcome} after ${seconds} s`)
  // Jest lists the failures once more at its end, unless it was stopped or had few files.
  if (status !== 0) console.log(stderr?.split('Summary of all failing tests').at(-1) ?? error)
  return status === 0
}

console.log(`${specs.length} spec files, ${seeds} seeds, at most ${limit} s for each`)
const failed = Array.from({ length: seeds }, (_, nth) => from + nth).filter((seed) => !passes(seed))
console.log(`${seeds - failed.length} of ${seeds} seeds passed.`)
for (const seed of failed) console.log(`To repeat: npm run soak -- --seeds 1 --from ${seed}`)
if (failed.length) process.exitCode = 1
