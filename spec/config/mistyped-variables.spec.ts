import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { through } from '../support/main'
import { range, text } from '../support/run'

const optional = (name, more?) => P.orUndefined(text(name, more))
const app = (env = 'APP_') =>
  P.withSources({ env })(
    P.tuple(
      P.flag('--verbose'),
      optional('--db-port'),
      optional('--login'),
      P.oneOf(
        P.command('down', P.flag('--dry-run')),
        P.command('up', () =>
          P.tuple(P.flag('--dry-run'), optional('--level', { env: 'APP_VERBOSER' })),
        ),
        P.command('status', P.Do),
      ),
    ),
  )

it.each([
  ['APP_DRY_RUN', 'APP_DOWN_DRY_RUN'],
  ['APP_DRYRUN', 'APP_DOWN_DRY_RUN'],
  ['APP_DOWN_DRYRUN', 'APP_DOWN_DRY_RUN'],
  ['APP_DWON_DRY_RUN', 'APP_DOWN_DRY_RUN'],
  ['APP_DOWN_DRY-RUN', 'APP_DOWN_DRY_RUN'],
  ['app_down_dry_run', 'APP_DOWN_DRY_RUN'],
  ['APP_DOWN_VERBOSE', 'APP_VERBOSE'],
  ['APP_DB_PROT', 'APP_DB_PORT'],
])("%s gets a notice that names %s, which warnings: 'error' lets pass", async (name, meant) =>
  expect(await through(app(), 'down', { env: { [name]: '1' }, warnings: 'error' })).toMatchObject({
    status: 0,
    stderr: `warning: the variable ${name} is set, but nothing reads it\n  did you mean ${meant}?\n`,
  }),
)

it('one in a .env file has its line, and a refused line has the notice too', async () => {
  const settings = { envFiles: ['.env'], files: memoryFiles({ '.env': '\nAPP_DRY_RUN=1' }) }
  expect((await through(app(), 'down --what', settings)).stderr).toMatch(
    /^warning: .env:2: the variable APP_DRY_RUN[^]*\nerror: /,
  )
})

it.each([
  ['is read', 'down', { APP_DOWN_DRY_RUN: '1' }],
  ["is another command's", 'down', { APP_UP_DRY_RUN: '1' }],
  ['is read by a lazy command under a name of its own', 'down', { APP_VERBOSER: '1' }],
  ['is like none of this command', 'status', { APP_DRY_RUN: '1' }],
  ['stands beside the right one', 'down', { APP_DRY_RUN: '1', APP_DOWN_DRY_RUN: '1' }],
  ['is empty', 'down', { APP_DRY_RUN: '' }],
  ['lacks the prefix', 'down', { DRY_RUN: '1', PP_DOWN_DRY_RUN: '1' }],
  [
    'only shares a word',
    'down',
    { APP_DB_HOST: 'a', APP_DB: 'a', APP_RUN: '1', APP_LOG: '1', APP_DOWN: '1' },
  ],
  ['is one of thousands', 'down', Object.fromEntries(range(10_000).map((n) => [`APP_X${n}`, '1']))],
])('there is none for a variable that %s', async (_, line, env) =>
  expect(await through(app(), line, { env })).toMatchObject({ status: 0, stderr: '' }),
)

it('nor without a prefix', async () =>
  expect((await through(app(''), 'down', { env: { DRY_RUN: '1' } })).stderr).toBe(''))
