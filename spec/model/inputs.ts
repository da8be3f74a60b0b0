/** Random inputs for a tool. */

export const AWKWARD = [
  'No',
  'true',
  'red',
  '/usr',
  '',
  '--',
  '-',
  '--help',
  '-h',
  '@file',
  '@@x',
  '-5',
  'help',
  'a b',
  '=',
  'k=v',
  'é\n',
]

/** A random input that the schema accepts. */
export const drawn = (schema, random, texts) => {
  const { pick, oneIn, some } = random
  const {
    type,
    minimum = -3,
    maximum = minimum + 9,
    minItems = 0,
    maxItems = minItems + 2,
  } = schema
  const inner = (each) => drawn(each, random, texts)
  if (schema.enum || schema.anyOf)
    return schema.enum ? pick(schema.enum) : inner(pick(schema.anyOf))
  if (schema.properties) {
    const keys = Object.keys(schema.properties).filter(
      (key) => schema.required?.includes(key) || oneIn(3),
    )
    return Object.fromEntries(keys.map((key) => [key, inner(schema.properties[key])]))
  }
  if (type === 'object') return { k: inner(schema.additionalProperties) }
  if (type === 'array') {
    // A tuple says in words which type has which place.
    const order = /^In this order: (.*)$/m.exec(schema.description)?.[1].split(', ')
    const named = (name) =>
      schema.items.anyOf.find((each) => name === (each.enum?.join('|') ?? each.type)) ??
      schema.items
    return order?.length === minItems
      ? order.map((name) => inner(named(name)))
      : some(minItems, maxItems, () => inner(schema.items))
  }
  if (type === 'boolean') return !oneIn(3)
  if (type === 'integer' || type === 'number') return Math.min(maximum, minimum + random.below(4))
  return schema.pattern
    ? pick(['k=v', '7'].filter((word) => RegExp(schema.pattern).test(word)))
    : oneIn(2)
      ? 'x'
      : pick(texts)
}
