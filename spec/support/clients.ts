/** What the Anthropic, OpenAI and Gemini APIs and VS Code ask of a tool. docs/agents.md lists what is left out. */
import Ajv from 'ajv'
import Ajv2020 from 'ajv/dist/2020'

/** VS Code checks a schema against draft-07, and the Anthropic API against 2020-12. */
const DRAFTS = [new Ajv({ strict: true }), new Ajv2020({ strict: true })]

/** What each draft says of an input. It throws if one of them refuses the schema. */
export const verdictsOn = (schema, input) => DRAFTS.map((ajv) => ajv.compile(schema)(input))

const isSchema = (data) => typeof data === 'object' && data !== null && !Array.isArray(data)

const everyNode = (schema) => [
  schema,
  ...[
    ...Object.values(schema.properties ?? {}),
    ...(schema.anyOf ?? []),
    schema.items,
    schema.additionalProperties,
  ]
    .filter(isSchema)
    .flatMap(everyNode),
]

const OF_TOOL = {
  'Anthropic, OpenAI, Gemini: a name is 1 to 64 letters, digits, _ or -': ({ name }) =>
    /^[\w-]{1,64}$/.test(name),
  'VS Code: a description is not empty': ({ description }) => !!description.trim(),
  'all: the input is an object with properties': ({ inputSchema: { type, properties } }) =>
    type === 'object' && isSchema(properties),
  'Anthropic, VS Code: the top has no combinator': ({ inputSchema }) =>
    !['oneOf', 'anyOf', 'allOf', 'not', 'if', 'enum'].some((key) => key in inputSchema),
  'Anthropic: a key is 1 to 64 letters, digits, _, . or -': ({ inputSchema }) =>
    Object.keys(inputSchema.properties ?? {}).every((key) => /^[\w.-]{1,64}$/.test(key)),
  'VS Code, Anthropic: it is valid in draft-07 and in 2020-12': ({ inputSchema }) => {
    try {
      return !!verdictsOn(inputSchema, {})
    } catch {
      return false
    }
  },
}

const OF_NODE = {
  'OpenAI, Gemini, VS Code: the items of an array are one schema': ({ type, items }) =>
    type !== 'array' || isSchema(items),
  'Gemini: there is no prefixItems': (node) => !('prefixItems' in node),
  'Gemini: a type is not a list': ({ type }) => !Array.isArray(type),
  'Gemini: an enum has a type': (node) => !node.enum || !!node.type,
  'Anthropic: there is no reference': (node) => !('$ref' in node),
  'VS Code: what is required is a property': ({ required = [], properties = {} }) =>
    required.every((key) => Object.hasOwn(properties, key)),
}

/** The rules that a tool breaks. */
export const refusalsOf = (tool) => [
  ...Object.keys(OF_TOOL).filter((rule) => !OF_TOOL[rule](tool)),
  ...Object.keys(OF_NODE).filter((rule) => !everyNode(tool.inputSchema).every(OF_NODE[rule])),
]
