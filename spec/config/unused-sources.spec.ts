// A source that loses is reported where the user would be surprised, and nowhere else.
import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { through } from '../support/main'
import { text } from '../support/run'

const url = P.orUndefined(text('--url', { env: 'URL', config: 'url' }))
const said = async (...given) => {
  const { status, stderr } = await through(...given)
  expect(status).toBe(0)
  return stderr
}

describe('with profiles', () => {
  const chosenBy = P.orUndefined(text('--env', { env: 'NODE_ENV' }))
  const parser = P.tuple(
    url,
    P.configFile('-c', { defaults: ['rc'], profiles: { key: 'env', chosenBy, optional: true } }),
  )
  const rc = JSON.stringify({
    url: 'top',
    env: { production: { url: 'live' }, test: { url: 'test' }, dev: {} },
  })
  const using = (dotenv, env = {}) => ({
    env,
    envFiles: ['.env'],
    files: memoryFiles({ rc, '.env': dotenv }),
    warnings: 'error',
  })
  it('a typed name that is nearly a profile gets a notice, and the top level', async () =>
    expect(await through(parser, '--env prodution', using(''))).toMatchObject({
      value: ['top', expect.anything()],
      stderr: expect.stringMatching(
        /^warning: there is no profile prodution.*\n {2}did you mean production\?\n$/,
      ),
    }))
  it('a .env file that beats the chosen one gets a notice', async () =>
    expect(await through(parser, '--env test', using('URL=other'))).toMatchObject({
      value: ['other', expect.anything()],
      stderr:
        'warning: .env:1: URL is used, and not env.test.url of the chosen profile; remove one of them\n',
    }))
  it.each([
    ['a name that is like none', '--env staging', using('')],
    ['a name from a variable', '', using('', { NODE_ENV: 'prodution' })],
    ['a real variable', '--env test', using('URL=other', { URL: 'real' })],
    ['the same value in both', '--env test', using('URL=test')],
    ['a typed value', '--env test --url a', using('URL=other')],
    ['a profile that lacks the key', '--env dev', using('URL=other')],
  ])('%s gets none', async (_, line, settings) =>
    expect(await said(parser, line, settings)).toBe(''),
  )
})

describe.each(['URL=${HOST}/a', 'URL=a#b', 'URL=#b'])('the doubt about %s in .env', (dotenv) => {
  const using = (env, more = '') => ({
    env,
    envFiles: ['.env'],
    files: memoryFiles({ '.env': dotenv + more }),
  })
  it('is raised where that line counts', async () =>
    expect(await said(url, '', using({}))).toContain('warning: .env:1'))
  it.each([
    ['an option', '--url a', using({})],
    ['a real variable', '', using({ URL: 'a' })],
    ['a later line', '', using({}, '\nURL=a')],
  ])('is not where %s beats it', async (_, line, settings) =>
    expect(await said(url, line, settings)).toBe(''),
  )
})

it('a variable of a losing branch is reported only if that branch is complete', async () => {
  const variable = (name) => text(`--${name.toLowerCase()}`, { env: name })
  const parser = P.oneOf(variable('TOKEN'), P.tuple(variable('USER'), variable('PASSWORD')))
  const env = { TOKEN: 't', USER: 'ann' }
  expect(await said(parser, '', { env })).toBe('')
  expect(await said(parser, '', { env: { ...env, PASSWORD: 'p' } })).toContain('USER is ignored')
})

it('a key that loses is reported, though a variable of its name is used', async () => {
  const parser = P.tuple(
    P.oneOf(text('-a', { config: 'A' }), text('-b', { config: 'B' })),
    text('-x', { env: 'B' }),
  )
  expect(await said(parser, '', { env: { B: '1' }, config: { A: '1', B: '2' } })).toContain(
    'B is ignored',
  )
})

it.each([
  ['1', /^$/],
  ['0', /VERBOSE is used, and not env.prod.verbose/],
])('beside a profile that turns a flag on, VERBOSE=%s in .env gives %s', async (word, notice) => {
  const file = P.configFile('-c', {
    defaults: ['rc'],
    profiles: { key: 'env', chosenBy: text('--env') },
  })
  const parser = P.tuple(file, P.flag('-v', { env: 'VERBOSE', config: 'verbose' }))
  const files = memoryFiles({
    rc: '{ "env": { "prod": { "verbose": true } } }',
    '.env': `VERBOSE=${word}`,
  })
  expect(await said(parser, '--env prod', { files, envFiles: ['.env'] })).toMatch(notice)
})
