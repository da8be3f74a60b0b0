// Nothing goes wrong in silence, on random grammars with config files and variables in play.
import { stringify as toToml } from 'smol-toml'
import { stringify as toYaml } from 'yaml'
import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { explain } from 'argweave/inspect'
import { toml } from 'argweave/toml'
import { yaml } from 'argweave/yaml'
import { range, runs } from '../support/run'
import { build } from './build'
import { edited, everyLeaf, leavesOf } from './grammar'
import { forGrammars } from './harness'
import { mutated, settingsFor } from './lines'

/** Gives every plain option a variable and a key. */
const withKeys = (grammar, more = {}) => {
  let id = 0
  return edited(grammar, (g) =>
    ['option', 'flagAs'].includes(g.t) ? { ...g, env: `W${++id}`, config: `k.w${id}`, ...more } : g,
  )
}

const same = (a) => a
const WRAPPERS = [
  P.group('Group'),
  P.map(same),
  (parser) => P.map(({ one }) => one)(P.struct({ one: parser })),
  (parser) => P.map(([one]) => one)(P.tuple(parser)),
]

it('a wrapper that changes no meaning changes no value, wherever it is put', () => {
  const tally = forGrammars({ edit: withKeys }, 100, ({ grammar, parser, lines, random, note }) => {
    const perhaps = (inner) => (random.oneIn(2) ? inner : perhaps(random.pick(WRAPPERS)(inner)))
    const wrapped = edited(grammar, (g) => ({ t: 'wrapper', wrap: perhaps, inner: g }))
    const app = (body, wrap) =>
      P.tuple(
        ...range(3).map((n) => wrap(P.configFile(`--rc${n}`, { defaults: [`rc${n}`] }))),
        body,
      )
    const [plain, other] = [app(parser, same), app(build(wrapped), perhaps)]
    for (const line of [[], [], ...lines]) {
      const draw = () => settingsFor(grammar, random)
      const contents = range(3).map((n) => [`rc${n}`, JSON.stringify(draw().config)])
      const settings = { env: draw().env, files: memoryFiles(Object.fromEntries(contents)) }
      const argv = random.oneIn(4) ? mutated(line, grammar, random) : line
      const [expected, found] = [plain, other].map((each) => P.run(each, argv, settings).right)
      note(expected ? 'accepted' : 'refused')
      expect({ argv, contents, value: found }).toEqual({ argv, contents, value: expected })
    }
  })
  expect(tally.accepted).toBeGreaterThan(tally.refused / 2)
})

it('every key that could be read is applied, overridden by a stronger source, or warned of', () => {
  const tally = forGrammars({ edit: withKeys }, 100, ({ grammar, parser, lines, random, note }) => {
    const app = P.apSecond(parser)(P.configFile('--rc', { layers: ['weak', 'strong'] }))
    for (const argv of [[], [], ...lines]) {
      const configs = {
        weak: settingsFor(grammar, random).config,
        strong: settingsFor(grammar, random).config,
      }
      const contents = Object.entries(configs).map(([name, data]) => [name, JSON.stringify(data)])
      const { result, options, warnings, table } = explain(app, argv, {
        files: memoryFiles(Object.fromEntries(contents)),
      })
      if (result._tag === 'Left') continue
      const strength = ({ _tag, file }) =>
        ['Default', 'weak', 'strong', 'Argv'].indexOf(file ?? _tag)
      const fateOf = (key, file) => {
        const isIt = ({ origin }) => origin.key === key && origin.file === file
        const applied = options.filter(({ effective }) => effective)
        // A key that fills in the rounds of a repeat has no row of its own.
        const changed = {
          ...Object.fromEntries(contents),
          [file]: JSON.stringify({ k: { ...configs[file].k, [key.slice(2)]: 'other' } }),
        }
        const matters = () =>
          JSON.stringify(P.run(app, argv, { files: memoryFiles(changed) })) !==
          JSON.stringify(result)
        if (applied.some(isIt) || matters()) return 'applied'
        if (warnings.some(isIt)) return 'warned of'
        const beats = ({ origin, overrode }) =>
          strength(origin) > strength({ file }) && overrode.some(isIt)
        const isNoStronger = (name) =>
          options.some(
            (row) =>
              row.name === name && row.effective && strength(row.origin) <= strength({ file }),
          )
        const losesItsBranch = (row) => {
          const [reason, winner] = /overridden by (.*)|replaces it/.exec(row.reason) ?? []
          return isIt(row) && reason && !isNoStronger(winner)
        }
        return options.some((row) => beats(row) || losesItsBranch(row)) ? 'overridden' : 'lost'
      }
      // A no turns a `flagAs` off, which is to leave it out.
      for (const leaf of leavesOf(grammar).filter(({ config, t }) => config && t !== 'flag'))
        for (const [file, { k }] of Object.entries(configs)) {
          if ([undefined, '0'].includes(k[leaf.config.slice(2)])) continue
          const fate = fateOf(leaf.config, file)
          note(fate)
          expect(fate === 'lost' ? `${leaf.config} in ${file}\n${argv}\n${table}` : '').toBe('')
        }
    }
  })
  for (const fate of ['applied', 'overridden', 'warned of'])
    expect([fate, tally[fate] > runs(15).numRuns]).toEqual([fate, true])
})

it("no output holds a secret's text, even when the file around it is damaged", () => {
  const SECRET = 'hunter2'
  const WRITERS = {
    json: (data) => JSON.stringify(data, null, 1),
    toml: toToml,
    yaml: toYaml,
    own: JSON.stringify,
  }
  const JUNK = [...'>|!&*"\'`[]{},#%@\\\t', '!a!', '\n', ': ', '= ', '- ', '```\n', '\u00a0']
  const own = {
    endings: ['.own'],
    parse: (text) => {
      try {
        return P.right(JSON.parse(text))
      } catch (error) {
        return P.left(error.message)
      }
    },
  }
  const edit = (grammar) => withKeys(grammar, { secret: true })
  const tally = forGrammars({ edit, lines: false }, 150, ({ grammar, parser, random, note }) => {
    const keys = everyLeaf(grammar)
      .filter(({ secret }) => secret)
      .map(({ config }) => [config.slice(2), SECRET])
    if (!leavesOf(grammar).some(({ secret }) => secret)) return
    const data = {
      k: Object.fromEntries(
        keys.filter(([key]) => leavesOf(grammar).some(({ config }) => config === `k.${key}`)),
      ),
    }
    for (const [ending, write] of Object.entries(WRITERS)) {
      const text = write(data)
      // Each slip is near the start of a secret, where a reader is likeliest to quote it.
      const at = Math.max(0, text.indexOf(SECRET) - random.below(4))
      const cut = random.below(text.indexOf(SECRET) - at + 1)
      const damaged =
        text.slice(0, at) + (random.oneIn(4) ? '' : random.pick(JUNK)) + text.slice(at + cut)
      const file = P.configFile('--rc', {
        defaults: [`rc.${ending}`],
        formats: [toml, yaml, own],
        unknownKeys: 'warn',
      })
      const { result, ...told } = explain(P.apSecond(parser)(file), [], {
        files: memoryFiles({ [`rc.${ending}`]: damaged }),
      })
      const { left } = result
      note(left?.errors?.[0]._tag === 'InvalidFile' ? 'unreadable' : 'read')
      const shown = [
        told,
        left,
        ...(left ? ['text', 'json'].map((format) => P.render(left, { format })) : []),
      ]
      expect([damaged, JSON.stringify(shown)]).toEqual([
        damaged,
        expect.not.stringContaining('hunter'),
      ])
    }
  })
  expect(tally.unreadable).toBeGreaterThan(tally.read / 2)
  expect(tally.read).toBeGreaterThan(tally.unreadable / 10)
})
