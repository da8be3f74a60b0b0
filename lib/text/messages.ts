/** What each error says, and what it advises. Nothing here is escaped yet. */
import { concatMap, NONE } from '../loops.js'
import { anyOf, translate, type Worded, wordingOf } from '../wording/index.js'
import { isShort, type Origin } from '../parser/index.js'
import type { Outline, ParseError } from '../outcome/index.js'
import { LEADING_DASHES, nameIn } from '../scan/index.js'
import { placeholder } from '../describe/index.js'
import { nearest } from '../diagnose/index.js'
import { type Layout, piecesText, speaker } from './layout.js'

export interface Message {
  readonly text: string
  readonly advice?: string | undefined
}

type ErrorOf<T extends ParseError['_tag']> = ParseError & { readonly _tag: T }

export function shorten(text: string): string {
  return text.length > 60 ? `${text.slice(0, 57)}...` : text
}

export function placeText(file: string | undefined, line: number | undefined): string {
  return file ? file + (line ? `:${line}` : '') : ''
}

/** Where something came from, unless that is argv itself or nowhere. */
export function sourceText(origin: Origin | undefined, layout: Layout): string | undefined {
  if (!origin || origin._tag === 'Default') return undefined
  const say = speaker(layout)
  const place = placeText(origin.file, origin.line)
  const where = place && ` in ${place}`
  if (origin._tag === 'Env')
    return say('fromVariable', `from the variable ${origin.name}${where}`, origin.name, place)
  if (origin._tag === 'Config')
    return say('fromKey', `from the config key ${origin.key}${where}`, origin.key, place)
  return place ? say('fromFile', `from ${place}`, place) : undefined
}

function listText(words: ReadonlyArray<string>, { messages }: Layout): string {
  return translate(anyOf(words), messages)
}

export function didYouMean(
  words: ReadonlyArray<string> | undefined,
  layout: Layout,
): string | undefined {
  const list = listText(words ?? NONE, layout)
  return list ? speaker(layout)('didYouMean', `did you mean ${list}?`, list) : undefined
}

/** One of the texts of an error or warning, in the layout's language. */
export function textIn(owner: Worded, text: string, { messages }: Layout): string {
  return translate(wordingOf(text, owner), messages)
}

function whereItBelongs(
  { before, command, commands }: ErrorOf<'UnknownOption'>,
  { path }: Outline,
  layout: Layout,
): string | undefined {
  const say = speaker(layout)
  if (before) return say('goesBeforeCommand', `it goes before '${before}'`, before)
  const owners = listText(
    (commands ?? (command ? [command] : NONE)).map((each) => `'${[path[0], ...each].join(' ')}'`),
    layout,
  )
  return owners
    ? say('belongsTo', `it belongs to ${owners}, and goes after that command`, owners)
    : undefined
}

function unknownOption(error: ErrorOf<'UnknownOption'>, outline: Outline, layout: Layout): Message {
  const say = speaker(layout)
  const { suggestions, origin } = error
  const word = nameIn(origin.word)
  const dash = LEADING_DASHES.exec(word)?.[0].replaceAll('-', '')[0]
  const name = shorten(dash || suggestions?.some((each) => !isShort(each)) ? word : error.name)
  const negative = /^-\.?\d/.test(word)
    ? say('negativeNumber', 'put -- before a negative number')
    : undefined
  return {
    text: dash
      ? say(
          'typographicDash',
          `unknown option ${name}: ${dash} is a typographic dash, not a hyphen`,
          name,
          dash,
        )
      : say('unknownOption', `unknown option ${name}`, name),
    advice: whereItBelongs(error, outline, layout) ?? didYouMean(suggestions, layout) ?? negative,
  }
}

function unknownCommandMessage(
  { name, suggestions }: ErrorOf<'UnknownCommand'>,
  outline: Outline,
  layout: Layout,
): Message {
  const say = speaker(layout)
  const known = listText(
    concatMap(outline.items, ({ kind, names }) => (kind === 'Command' ? names : NONE)),
    layout,
  )
  return {
    text: say('unknownCommand', `unknown command "${shorten(name)}"`, shorten(name)),
    advice:
      didYouMean(suggestions, layout) ??
      (known ? say('expectedCommand', `expected ${known}`, known) : undefined),
  }
}

/** An argument goes by its metavar, which a translation may replace. */
function shownName(name: string, outline: Outline, layout: Layout): string {
  const item = outline.items.find(({ names }) => names.includes(name))
  return item?.kind === 'Argument' ? piecesText([placeholder(name)], layout) : name
}

function refusedText(error: ErrorOf<'InvalidValue'>, outline: Outline, layout: Layout): string {
  const say = speaker(layout)
  const name =
    error.name === undefined
      ? say('commandLine', 'the command line')
      : shownName(error.name, outline, layout)
  const word = error.value === undefined ? undefined : shorten(error.value)
  const expected = error.expected && textIn(error, error.expected, layout)
  if (expected)
    return word === undefined
      ? say('needs', `${name} needs ${expected}`, name, expected)
      : say('needsOther', `${name} needs ${expected}, not "${word}"`, name, expected, word)
  const reason = error.message
    ? textIn(error, error.message, layout)
    : say('notValid', 'it is not valid')
  if (word !== undefined)
    return say('invalidValue', `invalid value "${word}" for ${name}: ${reason}`, word, name, reason)
  return error.name ? say('invalid', `invalid ${name}: ${reason}`, name, reason) : reason
}

function missingOne(error: ErrorOf<'Missing'>, outline: Outline, layout: Layout): Message {
  const say = speaker(layout)
  const { times, requiredBy } = error
  const items = outline.items.filter((item) =>
    item.names.some((name) => error.names.includes(name)),
  )
  const visible = error.names.filter((name) => items.some((item) => item.names.includes(name)))
  const names =
    listText(
      (visible.length ? visible : error.names).map((name) => shownName(name, outline, layout)),
      layout,
    ) || say('value', 'a value')
  if (requiredBy)
    return { text: say('requires', `${requiredBy} requires ${names}`, requiredBy, names) }
  const variables = listText(
    concatMap(items, (item) => [...item.variables, item.derivedVariable ?? '']).filter(Boolean),
    layout,
  )
  const advice = variables
    ? say('orSetVariable', `or set the variable ${variables}`, variables)
    : undefined
  if (times)
    return {
      text: say('tooFew', `${names} is needed at least ${times} times`, names, times),
      advice,
    }
  const isCommand = items.length && items.every((item) => item.kind === 'Command')
  return {
    text: isCommand
      ? say('missingCommand', `missing command: ${names}`, names)
      : say('missing', `missing ${names}`, names),
    advice,
  }
}

function uselessText(
  { name, message, relation, others = NONE }: ErrorOf<'Useless'>,
  layout: Layout,
): string {
  const list = listText(others, layout)
  return (
    message ??
    speaker(layout)(
      relation === 'with' ? 'uselessWith' : 'uselessWithout',
      `${name} has no effect ${relation} ${list}`,
      name,
      list,
    )
  )
}

function fileMessage(error: ErrorOf<'InvalidFile'>, layout: Layout): Message {
  const [place, reason] = [placeText(error.path, error.line), textIn(error, error.message, layout)]
  if (error.key !== undefined)
    return { text: `${place}: ${reason}`, advice: didYouMean(error.suggestions, layout) }
  return { text: speaker(layout)('cannotRead', `cannot read ${place}: ${reason}`, place, reason) }
}

export function messageOf(error: ParseError, outline: Outline, layout: Layout = {}): Message {
  const say = speaker(layout)
  switch (error._tag) {
    case 'UnknownOption':
      return unknownOption(error, outline, layout)
    case 'UnknownCommand':
      return unknownCommandMessage(error, outline, layout)
    case 'AmbiguousOption':
      return {
        text: say('ambiguous', `${error.name} is ambiguous`, error.name),
        advice: didYouMean(error.candidates, layout),
      }
    case 'UnexpectedArgument': {
      const word = shorten(error.origin.word)
      return {
        text: say('unexpectedArgument', `unexpected argument "${word}"`, word),
        advice: didYouMean(error.suggestions, layout),
      }
    }
    case 'MissingValue': {
      const expected = textIn(error, error.expected, layout)
      return { text: say('needs', `${error.name} needs ${expected}`, error.name, expected) }
    }
    case 'UnexpectedValue':
      return { text: say('takesNoValue', `${error.name} takes no value`, error.name) }
    case 'InvalidValue':
      return {
        text: refusedText(error, outline, layout),
        advice: error.hint
          ? textIn(error, error.hint, layout)
          : didYouMean(nearest(error.value ?? '', error.choices ?? NONE), layout),
      }
    case 'Missing':
      return missingOne(error, outline, layout)
    case 'Duplicate':
      return {
        text: say(
          'tooMany',
          `${error.name} is given more than ${error.max === 1 ? 'once' : `${error.max} times`}`,
          error.name,
          error.max,
        ),
      }
    case 'Conflict': {
      const [name, other] = [
        shownName(error.name, outline, layout),
        shownName(error.other, outline, layout),
      ]
      return {
        text: error.goesBefore
          ? say('goesBefore', `${name} goes before ${other}`, name, other)
          : say('conflict', `${name} cannot be used with ${other}`, name, other),
      }
    }
    case 'Useless':
      return { text: uselessText(error, layout) }
    case 'InvalidFile':
      return fileMessage(error, layout)
    case 'LimitExceeded':
      return { text: textIn(error, error.message, layout) }
    case 'InvalidGrammar':
      return {
        text: say(
          'invalidGrammar',
          `the program's grammar is invalid: ${error.message}`,
          error.message,
        ),
      }
  }
}
