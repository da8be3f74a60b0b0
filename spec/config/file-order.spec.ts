// Which of several config files wins.
import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { eachCase } from '../support/cases'
import { text, valueOf } from '../support/run'

describe('of two configFiles', () => {
  const file = (name) => P.configFile(`--${name}`, { defaults: [name] })
  const x = text('-x', { config: 'x' })
  const files = memoryFiles({ a: '{"x":"a"}', b: '{"x":"b"}', c: '{"x":"c"}' })
  eachCase([P.group('G'), P.map(String), P.tuple, P.optional, P.namespace('n-')])(
    'the first declared wins, whatever is around it',
    (wrap) => expect(valueOf(P.tuple(wrap(file('a')), file('b'), x), '', { files })[2]).toBe('a'),
  )
  it('one in a branch that lost is dropped, beside one that is in no choice', () => {
    const either = P.oneOf(P.tuple(file('a'), text('--need')), file('b'))
    const parser = P.tuple(P.command('go', P.tuple(either, x)), file('c'))
    expect(valueOf(parser, 'go', { files })[0][1]).toBe('b')
  })
})

it.each(['~/.rc', '/home/./.rc', '/home/x/../.rc', '/home//.rc', '../home/.rc'])(
  'a file that is also spelt %s is one layer',
  (layer) => {
    const file = P.configFile('-c', { defaults: ['.rc'], search: true, layers: [layer] })
    const parser = P.apSecond(P.many(text('-p', { config: 'plugin', merge: 'append' })))(file)
    const real = memoryFiles({ '/home/.rc': '{"plugin":["b"]}' })
    const from = (path) => (path[0] === '/' ? path : `/home/${path}`)
    const files = {
      stat: (path) => real.stat(from(path)),
      read: (path) => real.read(from(path)),
      workingFolder: () => '/home',
    }
    expect(valueOf(parser, '', { files, home: '/home' })).toEqual(['b'])
  },
)
