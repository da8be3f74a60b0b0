import * as P from 'argweave'
import { completion } from 'argweave/completion'
import { capture, memoryFiles } from 'argweave/harness'
import { explain } from 'argweave/inspect'
import { manual } from 'argweave/manual'
import { main } from 'argweave/node'
import { errorsOf, int, range, text, textOf, valueOf, words } from '../../support/run'

describe('layers', () => {
  const port = int('--port', { env: 'PORT', config: 'port' })
  const layer = (data, more?) => ({ layers: [{ name: 'vault', data, ...more }] })
  it('lie under every configFile and above settings.config, a later one first', () => {
    const tags = P.many(text('--tag', { config: 'tag', env: 'TAG', merge: 'append' }))
    const settings = {
      env: { TAG: 'env' },
      config: { tag: 'config' },
      files: memoryFiles({ rc: '{"tag":"file"}' }),
      layers: ['one', 'two'].map((name) => ({ name, data: { tag: name } })),
    }
    const { result, files } = explain(
      P.apSecond(tags)(P.configFile('-c')),
      words('-c rc --tag line'),
      settings,
    )
    expect(result.right).toEqual(['config', 'one', 'two', 'file', 'env', 'line'])
    expect(files.map(({ path }) => path)).toEqual(['rc', 'two', 'one'])
  })
  it('are named in errors and origins', () => {
    expect(textOf(port, '', layer({ port: 'x' }))).toContain('from the config key port in vault')
    expect(valueOf(P.withOrigin(port), '', layer({ port: 1 })).origin).toEqual({
      _tag: 'Config',
      key: 'port',
      file: 'vault',
    })
  })
  it('start a path at their folder', () =>
    expect(
      valueOf(P.setting('out', P.path()), '', {
        ...layer({ out: 'a' }, { folder: 'sub' }),
        cwd: '/w',
      }),
    ).toBe('/w/sub/a'))
  it.each([null, undefined])('are empty with %s', (data) =>
    expect(valueOf(port, '--port 1', layer(data))).toBe(1),
  )
  it('have their keys judged as a file has', () => {
    const about = (unknownKeys) =>
      explain(port, ['--port=1'], layer({ prot: 1, other: 2 }, { unknownKeys }))
    expect([undefined, 'warn', 'ignore'].map((mode) => about(mode).warnings.length)).toEqual([
      1, 2, 0,
    ])
    expect(about('error').result.left.errors).toMatchObject([
      { path: 'vault', key: 'prot' },
      { key: 'other' },
    ])
  })
  it('take __proto__ for a key like any other', () => {
    const value = valueOf(
      P.optionMap('-D', P.integer(), { config: '__proto__' }),
      '',
      layer(JSON.parse('{"__proto__":{"__proto__":1}}')),
    )
    expect(Object.entries(value)).toEqual([['__proto__', 1]])
  })

  const cycle = { port: 1 }
  cycle.self = [cycle]
  const throwing = (key) =>
    Object.defineProperty({}, key, {
      enumerable: true,
      get: () => {
        throw new Error('locked')
      },
    })
  it.each([
    ['a string', 'port', 'InvalidFile', 'an object of settings'],
    ['an array', [], 'InvalidFile', 'an object of settings'],
    ['a promise', Promise.resolve({}), 'InvalidFile', 'not a promise'],
    ['a cycle', cycle, 'InvalidFile', 'has a cycle'],
    ['too deep', range(17).reduce((a) => ({ a }), 1), 'InvalidFile', 'more than 16 deep'],
    [
      'too large once it is written out',
      range(12).reduce(
        (a) =>
          ({
            a: range(10)
              .map(() => a)
              .reduce((all, each, n) => ({ ...all, [n]: each }), {}),
          }).a,
        1,
      ),
      'LimitExceeded',
      '16 MiB',
    ],
    ['a getter that throws', throwing('port'), 'InvalidFile', 'locked'],
    [
      'one that throws inside JSON',
      { port: 1, extra: { deep: throwing('a') } },
      'InvalidFile',
      'locked',
    ],
  ])('give one error that names the layer when the data is %s', (_, data, _tag, reason) => {
    const parser = P.tuple(port, P.optional(P.setting('extra', P.json())))
    expect(errorsOf(parser, '', layer(data))).toMatchObject([{ _tag }])
    expect(textOf(parser, '', layer(data))).toMatch(RegExp(`vault.*${reason}`))
  })
})

describe('load', () => {
  const token = text('--token', { env: 'TOKEN', config: 'token', secret: true })
  const push = P.command('push', P.Do, { aliases: ['p'], meta: { risk: 1 } })
  const cli = P.program({ version: '1' }, P.tuple(token, P.oneOf(push, completion(), manual())))
  const running = async (line, load, more = {}) => {
    const calls = []
    const noting = (context) => (
      calls.push({ token: context.get(token), entered: context.entered }),
      load()
    )
    const settings = { argv: words(line), env: {}, load: noting, ...more }
    return { calls, ...(await capture(() => main(cli, ([value]) => console.log(value), settings))) }
  }
  const vault = async () => [{ name: 'vault', data: { token: 'loaded' } }]
  it('is called once, sees the line so far, and beats settings.layers', async () =>
    expect(
      await running('p', vault, { layers: [{ name: 'given', data: { token: 'given' } }] }),
    ).toEqual({
      calls: [{ token: 'given', entered: [{ name: 'push', meta: { risk: 1 } }] }],
      status: 0,
      stdout: 'loaded\n',
      stderr: '',
    }))
  it.each(['--help', 'help push', '-V', 'man', 'completion zsh', 'push --what', 'psuh'])(
    'is not called for %s',
    async (line) => {
      const { calls, stderr } = await running(line, vault)
      expect([calls, stderr.includes('missing')]).toEqual([[], false])
    },
  )
  it('fails as a handler does, with the secrets masked', async () =>
    expect(
      await running('push', () => Promise.reject(new Error('bad hunter2')), {
        env: { TOKEN: 'hunter2' },
      }),
    ).toMatchObject({ status: 1, stdout: '', stderr: 'error: bad ***\n' }))
  it('has to give layers', async () =>
    expect((await running('push', () => ({ token: 'x' }))).stderr).toContain(
      'the result of load needs an array of { name, data }',
    ))
})
