// Sources that set two things which exclude each other.
import * as P from 'argweave'
import { explain } from 'argweave/inspect'
import { eachCase } from '../support/cases'
import { told, warnings } from '../support/layers'
import { text } from '../support/run'

describe('two things that exclude each other', () => {
  const [token, file] = [text('--token', { secret: true }), text('--token-file')]
  const env = { APP_TOKEN: 'hunter2', APP_TOKEN_FILE: 'f' }
  eachCase([
    [P.oneOf(token, file), 'hunter2', 'APP_TOKEN_FILE is ignored, because APP_TOKEN is set too'],
    [
      P.tuple(P.conflicts(file)(token), P.conflicts(token)(file)),
      ['hunter2', 'f'],
      'APP_TOKEN cannot be used with APP_TOKEN_FILE',
    ],
  ])('keep their value in one layer, with one warning', (parser, value, message) => {
    const { result, table } = told(parser, {}, '', { env })
    expect(result.right).toEqual(value)
    expect(table.match(/^warning.*/gm)).toEqual([`warning: ${message}`])
  })
  it('get none where a stronger source decides, or a flag is off', () => {
    expect(warnings(P.oneOf(token, file), {}, '--token t', { env })).toEqual([])
    expect(
      warnings(P.oneOf(token, file), { 'a.yaml': 'token: t' }, '', {
        env: { APP_TOKEN_FILE: 'f' },
      }),
    ).toEqual([])
    expect(
      warnings(P.oneOf(P.flag('--a'), P.flag('--b')), { 'a.yaml': 'a: true\nb: false' }),
    ).toEqual([])
  })
  it('get one for a key, but no variable, of a branch that is incomplete', () => {
    const login = P.oneOf(P.tuple(text('--user'), text('--pass')), P.of(null))
    expect(warnings(login, { 'a.yaml': 'user: u' })).toEqual([
      'user is ignored, because it is not enough on its own',
    ])
    expect(warnings(login, { '.env': 'APP_USER=u' })).toEqual([])
  })
  it("do not make main call the program's functions again, where there is no doubt", () => {
    const seen = jest.fn((word) => word)
    const parser = P.tuple(P.map(seen)(text('-n', { env: 'N' })), P.flag('-v'))
    expect([explain(parser, [], { env: { N: '1' } }).warnings, seen.mock.calls.length]).toEqual([
      [],
      1,
    ])
  })
})

describe('a variable that names the branch of a oneOf', () => {
  const backend = (word, keys) => P.option('--backend', P.choice([word]), keys)
  const store = (keys) =>
    P.oneOf(
      backend('local', { default: 'local', ...keys }),
      P.tuple(backend('s3', { env: 'BACKEND' }), text('--bucket', { env: 'BUCKET' })),
    )

  it('makes what that branch lacks the error', () => {
    const errors = (BACKEND) =>
      P.run(store({ env: 'BACKEND' }), [], { env: { BACKEND } }).left.errors
    expect(errors('s3')).toMatchObject([{ _tag: 'Missing', names: ['--bucket'] }])
    expect(errors('gcs')).toMatchObject([{ _tag: 'InvalidValue', choices: ['local', 's3'] }])
  })
  it('gets a notice if another branch, which does not read it, wins', () => {
    const said = (env, argv = []) => explain(store(), argv, { env })
    expect(said({ BACKEND: 's3' })).toMatchObject({
      result: { right: 'local' },
      warnings: [{ message: 'BACKEND is ignored, because it is not enough on its own' }],
    })
    expect(said({ BACKEND: 's3', BUCKET: 'b' }).warnings).toEqual([])
    expect(said({ BACKEND: 's3' }, ['--backend=local']).warnings).toEqual([])
    expect(said({ BUCKET: 'b' }).warnings).toEqual([])
  })
})
