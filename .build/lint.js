// ESLint 9's own command reads .eslintrc.json only if a variable is set, which no two shells write alike.
import eslint from 'eslint/use-at-your-own-risk'

const linter = new eslint.LegacyESLint({ extensions: ['.ts', '.js', '.mjs', '.cjs'] })
const results = await linter.lintFiles(['lib', 'spec', 'docs', '.build/*js'])
process.stdout.write(await (await linter.loadFormatter()).format(results))
if (results.some(({ messages }) => messages.length)) process.exitCode = 1
