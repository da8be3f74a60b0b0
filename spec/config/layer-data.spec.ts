// Whatever a loader hands over is read, or refused with what to pass instead.
import * as P from 'argweave'
import { errorsOf, int, textOf, valueOf } from '../support/run'

const port = int('--port', { config: 'db.port', default: 0 })
const holding = (data) => ({ layers: [{ name: 'mine', data }] })
const moduleOf = (exports) =>
  Object.assign(Object.create(null), { [Symbol.toStringTag]: 'Module' }, exports)
class Settings {
  get db() {
    return Object.create({ port: 80 })
  }
  save() {}
}

it.each([
  ['the default export of a module', moduleOf({ default: { db: { port: 80 } } })],
  ['its named exports', moduleOf({ db: { port: 80 } })],
  ['compiled CommonJS', { __esModule: true, default: { db: { port: 80 } } }],
  ['inherited keys', Object.create({ db: { port: 80 } })],
  ['the getters of a class', new Settings()],
])('%s are read', (_, data) => {
  expect(valueOf(port, '', { layers: [{ name: 'mine', data, unknownKeys: 'error' }] })).toBe(80)
  expect(valueOf(port, '', { config: data })).toBe(80)
})

it.each([
  [Buffer.from('{}'), 'not a Buffer; pass the object that you parse from it'],
  [new Response('{}'), 'not a Response; pass'],
  [new ArrayBuffer(1), 'not an ArrayBuffer; pass'],
  [moduleOf({ default: () => ({}) }), 'not a function'],
])('what holds no keys is refused (%#)', (data, reason) =>
  expect(textOf(port, '', holding(data))).toContain(reason),
)

it('a URL is read as its text, as a Date is', () => {
  const site = new URL('https://example.com/a')
  const read = (value, data) =>
    valueOf(P.option('-u', value, { config: 'u' }), '', holding({ u: data }))
  expect([read(P.url(), site), read(P.string(), site), read(P.list(P.url()), [site])]).toEqual([
    site,
    site.href,
    [site],
  ])
  expect(textOf(port, '', holding({ db: { port: site } }))).toContain('not "https://example.com/a"')
})

it('a cycle is named by its key', () => {
  const db = { port: 80, pool: {} }
  db.pool.owner = db
  expect(textOf(port, '', holding({ db }))).toContain(
    'cannot read mine: db.pool.owner: it has a cycle',
  )
})

it.each([
  ['one list', () => new Array(3e6).fill(0)],
  ['many lists', () => new Array(4000).fill(new Array(1000).fill(0))],
])('too much data in %s is refused before any of it is copied', (_, make) => {
  const getter = jest.fn()
  const data = Object.defineProperty({}, 'first', { get: getter, enumerable: true })
  expect(errorsOf(port, '', holding(Object.assign(data, { items: make() })))).toMatchObject([
    { _tag: 'LimitExceeded' },
  ])
  expect(getter).not.toHaveBeenCalled()
})
