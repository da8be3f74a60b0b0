// How many lazy commands a run builds to judge the keys of a config.
import * as P from 'argweave'
import { capture, memoryFiles } from 'argweave/harness'
import { main } from 'argweave/node'
import { int, range } from '../support/run'

/** 40 services of 10 commands, all lazy. The last one also reads the key `jobz`. */
const running = async (config, unknownKeys?) => {
  const built = []
  const lazy = (name, make) => P.command(name, () => (built.push(name), make()))
  const leaf = (service, n) => () => {
    if (service === 2) throw new Error('broken')
    const isLast = service === 39 && n === 9
    return int('--port', { default: 0, ...(isLast && { config: 'jobz' }) })
  }
  const services = range(40).map((s) =>
    lazy(`service${s}`, () => P.oneOf(...range(10).map((n) => lazy(`get${s}-${n}`, leaf(s, n))))),
  )
  const file = P.configFile('--config', { defaults: ['rc'], unknownKeys })
  const parser = P.withSources({ config: true })(
    P.tuple(file, int('--jobs', { default: 1 }), P.oneOf(...services)),
  )
  const settings = {
    argv: ['service0', 'get0-0'],
    files: memoryFiles({ rc: JSON.stringify(config) }),
  }
  return { ...(await capture(() => main(parser, () => {}, settings))), built: built.slice(2) }
}

it('a section builds its own command alone', async () =>
  expect(await running({ service1: { 'get1-3': { port: 1 } } })).toMatchObject({
    stderr: '',
    built: ['service1', 'get1-3'],
  }))

it('a key that is like none builds nothing', async () =>
  expect(await running({ other: 1 })).toMatchObject({ stderr: '', built: [] }))

it.each([
  [{ jbos: 1 }, 'did you mean jobs?', 50],
  [{ service1: { 'get1-3': { prot: 1 } } }, 'did you mean port?', 52],
  [{ servcie0: {} }, 'did you mean service0?', 50],
])('%j builds at most 50 more, and is warned of', async (config, advice, most) => {
  const { status, stderr, built } = await running(config)
  expect([status, stderr]).toEqual([0, expect.stringContaining(advice)])
  expect(built.length).toBeLessThanOrEqual(most)
})

it('a throw in a command that is not entered stops nothing', async () =>
  expect(await running({ service2: { 'get2-0': { port: 1 } } }, 'error')).toMatchObject({
    status: 0,
    stderr: '',
  }))

it.each(['warn', 'error'])(
  "with '%s', all are built only for a key that is unclaimed",
  async (mode) => {
    expect(await running({ service1: { 'get1-3': { port: 1 } } }, mode)).toMatchObject({
      stderr: '',
      built: ['service1', 'get1-3'],
    })
    const { stderr, built } = await running({ jobz: 1 }, mode)
    expect([stderr, new Set(built).size]).toEqual(['', 438])
  },
)
