/** Makes the library's parser from a random grammar's description. */
import * as E from 'fp-ts/lib/Either.js'
import * as P from 'argweave'

const PLAIN = { string: P.string(), integer: P.integer(), choice: P.choice(['red', 'blue']) }

/** What every `refine` asks: that the value hold no 13. */
export const isLucky = (value) => !/\b13\b/.test(JSON.stringify(value) ?? '')

/** `more` are further values, which the releases lack. */
export const build = (grammar, more = {}) => {
  const VALUES = { ...PLAIN, ...more }
  const built = new Map()
  const of = (g) => built.get(g) ?? built.set(g, make(g)).get(g)
  const make = (g) => {
    const { t, names, type, types, value, parts: _, inner, other, body, lazy, ...options } = g
    const parts = g.parts?.map(of)
    switch (t) {
      case 'flag':
      case 'count':
      case 'optionRest':
        return P[t](names, options)
      case 'flagAs':
        return P.flagAs(names, value, options)
      case 'option':
      case 'optionMap':
      case 'optionList':
        return P[t](names, VALUES[type], options)
      case 'prefixed':
        return P.prefixed(names[0], VALUES[type], options)
      case 'setting':
        return P.setting(options.config, VALUES[type])
      case 'variable':
        return P.variable(options.env, VALUES[type])
      case 'literal':
        return P.literal(names[0])
      case 'optionUntil':
        return P.optionUntil(names, g.ends, { ...options, ends: undefined })
      case 'optionTuple':
        return P.optionTuple(
          names,
          types.map((each) => VALUES[each]),
          options,
        )
      case 'argument':
        return P.argument(names[0], VALUES[type], options)
      case 'rest':
      case 'unknownOptions':
        return P[t]('REST')
      case 'command':
        return P.command(names[0], lazy ? () => of(body) : of(body), {
          aliases: names.slice(1),
          ...(g.stop && { stop: true }),
        })
      case 'of':
        return P.of(value)
      case 'entered':
        return P.entered
      case 'struct':
        return P.struct(Object.fromEntries(parts.map((part, n) => [`f${n}`, part])))
      case 'apS':
        return parts.reduce((all, part, n) => P.apS(`f${n}`, part)(all), P.Do)
      case 'sequence':
      case 'tuple':
      case 'oneOf':
      case 'lastOf':
        return P[t](...parts)
      case 'overriddenBy':
        return P.overriddenBy(parts[0])(parts[1])
      case 'optional':
      case 'withOrigin':
        return P[t](of(inner))
      case 'withDefault':
        return P.withDefault('default')(of(inner))
      case 'repeat':
        return P.repeat(options)(of(inner))
      case 'map':
        return P.map((boxed) => ({ boxed }))(of(inner))
      case 'imap':
        return P.imap(
          (boxed) => ({ boxed }),
          ({ boxed }) => boxed,
        )(of(inner))
      case 'refine':
        return P.refine((a) => (isLucky(a) ? E.right(a) : E.left('unlucky')))(of(inner))
      case 'wrapper':
        return g.wrap(of(inner))
      case 'group':
        return P.group('Group')(of(inner))
      default:
        return P[t](of(other))(of(inner))
    }
  }
  return P.program({ name: 'app', version: '1' }, of(grammar))
}
