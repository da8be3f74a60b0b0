/** Functions that remember what they gave. */

/** Computes once for each object, and holds the result no longer than the object lives. */
/* @__NO_SIDE_EFFECTS__ */
export function memoise<K extends object, V extends NonNullable<unknown>>(
  compute: (key: K) => V,
): (key: K) => V {
  const known = new WeakMap<K, V>()
  return (key) => {
    let value = known.get(key)
    if (value === undefined) known.set(key, (value = compute(key)))
    return value
  }
}

/**
 * `memoise`, for a `compute` that recurses from a key to the one `inside` it. It starts from the
 * innermost, so each recursion finds its answer known, and a long run needs no stack.
 */
/* @__NO_SIDE_EFFECTS__ */
export function memoiseOutwards<K extends object, V extends NonNullable<unknown>>(
  inside: (key: K) => K | undefined,
  compute: (key: K) => V,
): (key: K) => V {
  const known = new WeakMap<K, V>()
  return (key) => {
    const value = known.get(key)
    if (value !== undefined) return value
    const pending: Array<K> = []
    for (let at: K | undefined = key; at && !known.has(at); at = inside(at)) pending.push(at)
    for (let at = pending.pop(); at; at = pending.pop()) known.set(at, compute(at))
    return known.get(key) as V
  }
}

/**
 * `memoise`, for a result that every copy of this library in the process must agree on. It is kept on the
 * key itself, where no spread or comparison sees it. A key that is frozen has a result for each copy.
 */
/* @__NO_SIDE_EFFECTS__ */
export function memoiseOnKey<K extends object, V extends NonNullable<unknown>>(
  name: string,
  compute: (key: K) => V,
): (key: K) => V {
  const symbol = Symbol.for(name)
  return memoise((key: K) => {
    const value = (Reflect.get(key, symbol) as V | undefined) ?? compute(key)
    Reflect.defineProperty(key, symbol, { value })
    return value
  })
}

/** Computes on first use. */
/* @__NO_SIDE_EFFECTS__ */
export function once<V>(compute: () => V): () => V {
  let known: { readonly value: V } | undefined
  return () => (known ??= { value: compute() }).value
}

/** A table that computes each entry on first use. */
export function lazyTable<V extends NonNullable<unknown>>(): (key: string, compute: () => V) => V {
  const known = new Map<string, V>()
  return (key, compute) => {
    let value = known.get(key)
    if (value === undefined) known.set(key, (value = compute()))
    return value
  }
}
