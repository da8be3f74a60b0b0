/** Random grammars as plain descriptions, which both the library and the reference can read. */
import fc from 'fast-check'

export const dice = (seed) => {
  let state = seed
  const below = (n) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor(((Math.imul(state ^ (state >>> 15), 2246822519) >>> 0) / 2 ** 32) * n)
  }
  const pick = (items) => items[below(items.length)]
  const some = (min, max, make) =>
    Array.from({ length: min + below(max - min + 1) }, (_, n) => make(n))
  return { below, pick, some, oneIn: (n) => below(n) === 0 }
}

export const childrenOf = (g) => g.parts ?? (g.inner ? [g.inner] : [])
const leaves = new WeakMap()
export const leavesOf = (g) =>
  g.names
    ? [g]
    : (leaves.get(g) ?? leaves.set(g, [...new Set(childrenOf(g).flatMap(leavesOf))]).get(g))
export const everyLeaf = (g) =>
  leavesOf(g).flatMap((leaf) => [leaf, ...(leaf.body ? everyLeaf(leaf.body) : [])])

/** The grammar with `edit` applied to each node, from the leaves up. A shared node stays shared. */
export const edited = (grammar, edit) => {
  const done = new Map()
  const visit = (g) => {
    const below = Object.fromEntries(
      ['inner', 'other', 'body'].flatMap((key) => (g[key] ? [[key, visit(g[key])]] : [])),
    )
    if (!done.has(g))
      done.set(g, edit({ ...g, ...below, ...(g.parts && { parts: g.parts.map(visit) }) }, g))
    return done.get(g)
  }
  return visit(grammar)
}

/**
 * A tame grammar has at most one part with operands in each choice, group or run of arguments, so
 * that the rules leave no doubt about it. A wild one nests anything in anything. A free one
 * has all that version 0.1 lacks: other names, prefixes, sequences and chains.
 */
export const describeGrammar = (seed, { wild, free }) => {
  const { below, pick, some, oneIn } = dice(seed)
  let id = 0
  const letters = [...'abcdefgijklmnopqrstuwxyz1']
  const type = () => pick(['string', 'string', 'integer', 'choice'])
  const pluses = [...'abcd']
  const pickyPrefixes = [
    ['-', 'integer'],
    ['', 'choice'],
  ]
  const names = () => {
    if (free && oneIn(4))
      return [
        oneIn(3) && pluses.length
          ? `+${pluses.pop()}`
          : `${pick(['-one', '-One', '+one', '/one'])}${id++}x`,
      ]
    const long = `--${pick(['opt', 'name', 'no-cache'])}${id++}x`
    const short =
      letters.length && !oneIn(4) ? [`-${letters.splice(below(letters.length), 1)}`] : []
    return oneIn(8) && short.length ? short : [...short, long, ...(oneIn(8) ? [`${long}-too`] : [])]
  }
  const sources = () => ({
    ...(oneIn(6) && { env: `V${id}` }),
    ...(oneIn(8) && { config: `k.v${id}` }),
  })
  const named = (t, more = {}) => ({ t, names: names(), ...more, ...(oneIn(40) && { stop: true }) })
  const prefixed = () => {
    const [prefix, kind] = (oneIn(3) && pickyPrefixes.pop()) || [
      pick([`-X${id++}m`, `k${id++}=`, `/out${id++}:`]),
      type(),
    ]
    return { t: 'prefixed', names: [prefix], type: kind, ...sources() }
  }
  const FREE = [
    prefixed,
    () => ({ t: 'literal', names: [pick([`!${id++}`, `-lit${id++}`])] }),
    () => named('optionUntil', { ends: [';', '+'] }),
    () => named('option', { type: type(), bare: 'bare', greedy: 'ifValid' }),
    () => named('option', { type: 'string', keepEquals: true }),
  ]
  const needed = () =>
    pick([
      ...(free ? FREE : []),
      () => named('flagAs', { value: `c${id}`, ...sources() }),
      () => named('flagAs', { value: `c${id}` }),
      () => named('option', { type: type(), ...sources() }),
      () => named('option', { type: type(), ...sources() }),
      () => named('option', { type: type(), bare: 'bare', greedy: oneIn(2) }),
      () => named('optionList', { type: type(), min: below(3), max: pick([2, 3, Infinity]) }),
      () => named('optionTuple', { types: [type(), type()] }),
    ])()
  const switches = () =>
    oneIn(4) ? named('count') : named('flag', { negatable: oneIn(2), ...sources() })
  const repeat = (inner) => ({
    t: 'repeat',
    inner,
    min: pick([0, 0, 0, 1, 2]),
    max: pick([Infinity, Infinity, 2]),
  })
  const maybe = (inner) => ({ t: pick(['optional', 'withDefault']), inner })
  const all = (parts) => ({ t: pick(['struct', 'struct', 'tuple', 'apS']), parts })
  const inOrder = (...parts) => ({ t: 'sequence', parts })
  const argument = () => ({
    t: 'argument',
    names: [`A${id++}`],
    type: type(),
    ...(oneIn(25) && { stop: true }),
  })
  const wrap = (inner) =>
    oneIn(5)
      ? {
          t: pick(['imap', 'imap', 'group', 'refine', ...(wild ? ['map', 'withOrigin'] : [])]),
          inner,
        }
      : inner

  const options = (depth, seen) => {
    const remember = (leaf) => (seen.push(leaf), leaf)
    if (depth <= 0 || oneIn(3))
      return wrap(
        oneIn(2) ? remember(switches()) : oneIn(4) ? remember(needed()) : maybe(remember(needed())),
      )
    const below = () => options(depth - 1, seen)
    return wrap(
      pick([
        () => all(some(1, 3, below)),
        () => maybe(all([needed(), below()])),
        () =>
          maybe({
            t: 'oneOf',
            parts: some(2, 3, () => (oneIn(2) ? needed() : all([needed(), below()]))),
          }),
        () => ({ t: 'oneOf', parts: [...some(1, 2, below), { t: 'of', value: id++ }] }),
        () => maybe({ t: 'lastOf', parts: some(2, 3, needed) }),
        () => {
          const shared = needed()
          const twin = oneIn(2) ? shared : { ...shared }
          return maybe({ t: 'oneOf', parts: [all([shared, needed()]), all([twin, needed()])] })
        },
        ...(free
          ? [
              () => maybe(inOrder(needed(), options(depth - 1, []))),
              () => repeat(inOrder(switches(), needed())),
            ]
          : []),
        () => repeat(needed()),
        () => repeat({ t: 'oneOf', parts: some(2, 3, needed) }),
        () =>
          repeat(
            all([needed(), oneIn(2) ? switches() : oneIn(2) ? maybe(needed()) : repeat(needed())]),
          ),
        () =>
          seen.length
            ? {
                t: pick(['requires', 'uselessWith', 'uselessWithout']),
                other: pick(seen),
                inner: below(),
              }
            : below(),
        () => (seen.length ? maybe(pick(seen)) : below()),
        () => ({ t: 'overriddenBy', parts: [named('flagAs', { value: `c${id}` }), below()] }),
      ])(),
    )
  }
  const run = () =>
    some(0, 3, () =>
      wrap(pick([argument, argument, () => maybe(argument()), () => repeat(argument())])()),
    )
  const anything = (depth, seen) =>
    depth <= 0
      ? pick([argument, needed, switches])()
      : wrap(
          pick([
            () => all(some(0, 3, () => anything(depth - 1, seen))),
            () => ({
              t: pick(['oneOf', 'oneOf', 'lastOf']),
              parts: some(1, 3, () => anything(depth - 1, seen)),
            }),
            () => maybe(anything(depth - 1, seen)),
            () => repeat(anything(depth - 1, seen)),
            () => options(1, seen),
            ...(free ? [() => inOrder(...some(1, 3, () => anything(depth - 1, seen)))] : []),
            argument,
          ])(),
        )
  const plainCommands = (depth, seen) =>
    some(1, 3, () => {
      const name = `cmd${id++}${free ? 'x' : ''}`
      return {
        t: 'command',
        names: oneIn(3) ? [name, `${name}a`] : [name],
        lazy: oneIn(2),
        body: scope(depth - 1, seen),
      }
    })
  const freeShapes = (depth, seen) => {
    const required = () => ({ t: 'oneOf', parts: plainCommands(depth, seen) })
    const plain = () => ({ ...argument(), stop: false })
    return [
      () => [inOrder(options(1, []), plain(), options(1, []), maybe(plain()))],
      () => [inOrder({ ...repeat(plain()), min: 0 }, needed(), { ...repeat(plain()), min: 0 })],
      () => [repeat(inOrder(all([switches(), maybe(needed())]), plain()))],
      ...(depth
        ? [
            () => [inOrder(options(1, []), required())],
            () => [repeat(required())],
            () => [...some(0, 1, plain), pick([maybe, repeat])(plain()), required()],
          ]
        : []),
    ]
  }
  const commands = (depth, seen) => {
    const parts = [
      ...plainCommands(depth, seen),
      ...(oneIn(4) ? [all([options(0, []), ...(oneIn(2) ? [] : [maybe(argument())])])] : []),
    ]
    return oneIn(5) ? maybe({ t: 'oneOf', parts }) : { t: 'oneOf', parts }
  }
  const scope = (depth, inherited) => {
    const seen = inherited.length && oneIn(4) ? [pick(inherited)] : []
    const shadowable = inherited.filter(({ t }) => t !== 'prefixed' && t !== 'literal')
    const shadow =
      shadowable.length && !seen.length && oneIn(4)
        ? [{ t: 'flag', names: [pick(shadowable).names[0]] }]
        : []
    const own = [...shadow, ...some(0, 3, () => options(2, seen))]
    const positional = pick([
      run,
      run,
      () => (depth ? [...some(0, 1, argument), commands(depth, seen)] : run()),
      () => (depth ? [commands(depth, seen)] : run()),
      () => [
        { t: 'oneOf', parts: some(2, 3, () => all([...(oneIn(2) ? [needed()] : []), ...run()])) },
      ],
      () => [repeat(all([maybe(needed()), argument()]))],
      ...(free ? freeShapes(depth, seen) : []),
      ...(wild ? [0, 1, 2].map(() => () => some(1, 2, () => anything(3, seen))) : []),
    ])()
    const extras = [
      ...(oneIn(8) ? [{ t: 'rest', names: ['--'] }] : []),
      ...(oneIn(12) ? [{ t: 'unknownOptions', names: ['-'] }] : []),
      ...(oneIn(12) ? [maybe(named('optionRest'))] : []),
    ]
    return all(oneIn(2) ? [...own, ...positional, ...extras] : [...extras, ...positional, ...own])
  }
  return scope(2, [])
}

export const grammars = (kind) =>
  fc
    .noBias(fc.noShrink(fc.nat()))
    .map((seed) => (kind.edit ?? ((same) => same))(describeGrammar(seed, kind)))

export const isLong = (name) => name.length > 2

/** The grammar with maps, greedy flags, conflicts, composed values, `entered` and commands that stop, which the first releases lack. */
export const withMapsAndComposedValues = (grammar) =>
  edited(grammar, (g) => {
    if (g.t === 'count' && g.names.some(isLong))
      return { t: 'optionMap', names: g.names.filter(isLong), type: 'integer' }
    if (g.t === 'option' && g.type === 'choice') return { ...g, type: 'composed' }
    if (g.t === 'command' && !leavesOf(g.body).some(({ t }) => t !== 'argument' && t !== 'rest'))
      return { ...g, stop: true }
    if (g.t === 'of' && g.value === 0) return { t: 'entered' }
    if (g.t === 'flag' && g.negatable) return { ...g, greedy: 'ifValid' }
    return g.t === 'uselessWith' ? { ...g, t: 'conflicts' } : g
  })
