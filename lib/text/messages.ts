/** What each error says, and what it advises. Nothing here is escaped yet. */
import { listOr } from '../value/index.js'
import type { Origin } from '../parser/index.js'
import type { Item, Outline, ParseError } from '../outcome/index.js'
import { LEADING_DASHES } from '../scan/index.js'
import { nearest } from '../diagnose/index.js'

export interface Message {
  readonly text: string
  readonly advice?: string | undefined
}

export function shorten(text: string): string {
  return text.length > 60 ? `${text.slice(0, 57)}...` : text
}

function quoted(text: string): string {
  return `"${shorten(text)}"`
}

/** Where something came from, unless that is argv itself or nowhere. */
export function sourceOf(origin?: Origin): string | undefined {
  if (origin?._tag === 'Env') return `the variable ${origin.name}`
  if (origin?._tag === 'Config')
    return `the config key ${origin.key}${origin.file ? ` in ${origin.file}` : ''}`
  return origin?._tag === 'Argv' && origin.file ? `${origin.file}:${origin.line}` : undefined
}

function namesOfKind({ items }: Outline, kind: Item['kind']): ReadonlyArray<string> {
  return items
    .filter((item) => item.kind === kind)
    .flatMap(({ names, details }) => [
      ...names,
      ...(details.find(([label]) => label === 'off')?.[1].split(', ') ?? []),
    ])
}

function didYouMean(word: string, known: ReadonlyArray<string> = []): string | undefined {
  const meant = nearest(word, known)
  return meant && meant !== word ? `did you mean ${meant}?` : undefined
}

function unknownOption(error: ParseError & { _tag: 'UnknownOption' }, outline: Outline): Message {
  const { name, command, origin } = error
  const known = namesOfKind(outline, 'Option')
  // `-verbose` fails at one letter, but the mistake is the whole word.
  const word = origin.word.split('=', 1)[0]!
  const asWhole = didYouMean(word, known)
  const dash = LEADING_DASHES.exec(word)?.[0].replaceAll('-', '')[0]
  const text = `unknown option ${shorten(asWhole || dash ? word : name)}`
  const owner = command && [outline.path[0], ...command].join(' ')
  return {
    text: dash ? `${text}: ${dash} is a typographic dash, not a hyphen` : text,
    advice:
      owner && !(asWhole && word !== name)
        ? `it belongs to '${owner}', and goes after that command`
        : (asWhole ??
          didYouMean(name, known) ??
          (/^-\.?\d/.test(word) ? 'put -- before a negative number' : undefined)),
  }
}

function refusedText(error: ParseError & { _tag: 'InvalidValue' }): string {
  const { name, value, expected, message = 'it is not valid' } = error
  const subject = name ?? 'the command line'
  if (expected)
    return `${subject} needs ${expected}${value === undefined ? '' : `, not ${quoted(value)}`}`
  if (value !== undefined) return `invalid value ${quoted(value)} for ${subject}: ${message}`
  return name ? `invalid ${name}: ${message}` : message
}

function missingOne(error: ParseError & { _tag: 'Missing' }, outline: Outline): Message {
  const { times, requiredBy } = error
  const items = outline.items.filter((item) =>
    item.names.some((name) => error.names.includes(name)),
  )
  const visible = error.names.filter((name) => items.some((item) => item.names.includes(name)))
  const names = listOr(visible.length ? visible : error.names) || 'input'
  if (requiredBy) return { text: `${requiredBy} requires ${names}` }
  const variables = items.flatMap(({ details }) => details.filter(([label]) => label === 'env'))
  const kind = items.length && items.every((item) => item.kind === 'Command') ? 'command: ' : ''
  return {
    text: times ? `${names} is needed at least ${times} times` : `missing ${kind}${names}`,
    advice: variables[0] && `or set the variable ${listOr(variables.map(([, name]) => name))}`,
  }
}

export function messageOf(error: ParseError, outline: Outline): Message {
  switch (error._tag) {
    case 'UnknownOption':
      return unknownOption(error, outline)
    case 'UnknownCommand': {
      const known = namesOfKind(outline, 'Command')
      const advice = didYouMean(error.name, known) ?? (known[0] && `expected ${listOr(known)}`)
      return { text: `unknown command ${quoted(error.name)}`, advice }
    }
    case 'AmbiguousOption':
      return {
        text: `${error.name} is ambiguous`,
        advice: `did you mean ${listOr(error.candidates)}?`,
      }
    case 'UnexpectedArgument':
      return { text: `unexpected argument ${quoted(error.origin.word)}` }
    case 'MissingValue':
      return { text: `${error.name} needs ${error.expected}` }
    case 'UnexpectedValue':
      return { text: `${error.name} takes no value` }
    case 'InvalidValue':
      return {
        text: refusedText(error),
        advice: error.hint ?? (error.value && didYouMean(error.value, error.choices)),
      }
    case 'Missing':
      return missingOne(error, outline)
    case 'Duplicate':
      return {
        text: `${error.name} is given more than ${error.max === 1 ? 'once' : `${error.max} times`}`,
      }
    case 'Conflict':
      return { text: `${error.name} cannot be used with ${error.other}` }
    case 'Useless':
      return {
        text:
          error.message ?? `${error.name} has no effect ${error.relation} ${listOr(error.others!)}`,
      }
    case 'InvalidFile':
      return {
        text: `cannot read ${error.path}${error.line ? `:${error.line}` : ''}: ${error.message}`,
      }
    case 'LimitExceeded':
      return { text: error.message }
    case 'InvalidGrammar':
      return { text: `the program's grammar is invalid: ${error.message}` }
  }
}
