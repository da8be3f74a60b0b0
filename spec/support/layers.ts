// Runs a parser over a stack of config and .env files that are held in memory.
import * as P from 'argweave'
import { explain } from 'argweave/inspect'
import { toml } from 'argweave/toml'
import { yaml } from 'argweave/yaml'
import { memoryFiles } from 'argweave/harness'
import { words } from './run'

export const formats = [toml, yaml]

/** Each of `contents` is a layer, or if its name starts with `.env` a `.env` file. A later one is stronger. */
export const told = (parser, contents, line = '', { options = {}, ...settings } = {}) => {
  const [envFiles, layers] = [true, false].map((is) =>
    Object.keys(contents).filter((name) => name.startsWith('.env') === is),
  )
  const app = P.apSecond(parser)(P.configFile('-c', { layers, formats, ...options }))
  return explain(P.withSources({ env: 'APP_', config: true })(app), words(line), {
    files: memoryFiles(contents),
    envFiles,
    ...settings,
  })
}
export const outcome = (...args) => {
  const { left, right } = told(...args).result
  return left ? P.render(left).text.split('\n\n')[0] : right
}
export const warnings = (...args) => told(...args).warnings.map(({ message }) => message)
