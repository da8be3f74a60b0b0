/** What each error says, and what it advises. Nothing here is escaped yet. */
import { distinct, NONE } from '../prelude/index.js'
import { revealed } from '../words/blanks.js'
import {
  anyOf,
  type Phrase,
  phrase,
  say,
  translate,
  type Wording,
  wordingOf,
} from '../words/phrase.js'
import { isShort } from '../grammar/parser/leaf.js'
import type { ArgvOrigin, Origin } from '../grammar/parser/origin.js'
import type { ErrorOf, ParseError } from '../parse/outcome/errors.js'
import type { Failure, Outline } from '../parse/outcome/exit.js'
import { nameIn } from '../parse/scan/names.js'
import { LEADING_DASHES } from '../parse/scan/words.js'
import { nearest } from '../parse/diagnose/nearest.js'
import type { Layout } from './layout.js'

export interface Message {
  readonly text: string
  readonly advice?: string | undefined
}

export function shorten(text: string): string {
  return revealed(text.length > 60 ? `${text.slice(0, 57)}...` : text)
}

export function placeText(file: string | undefined, line: number | undefined): string {
  return file ? file + (line ? `:${line}` : '') : ''
}

/** Where something came from, unless that is argv itself or nowhere. */
export function sourceText(origin: Origin | undefined, layout: Layout): string | undefined {
  if (!origin || origin._tag === 'Default') return undefined
  const place = placeText(origin.file, origin.line)
  if (origin._tag === 'Env') return say(layout, 'fromVariable', origin.name, place)
  if (origin._tag === 'Config') return say(layout, 'fromKey', origin.key, place)
  return place ? say(layout, 'fromFile', place) : undefined
}

/** What is wrong, and what to do. */
type Explanation = readonly [text: Wording, advice?: Wording | false | undefined]

export function didYouMean(words: ReadonlyArray<string> = NONE): Phrase | undefined {
  return words.length ? phrase('didYouMean', anyOf(words)) : undefined
}

function whereItBelongs(
  { before, command, commands }: ErrorOf<'UnknownOption'>,
  { path }: Outline,
): Phrase | undefined {
  if (before) return phrase('goesBeforeCommand', before)
  const owners = (commands ?? (command && [command]))?.map(
    (each) => `'${[path[0], ...each].join(' ')}'`,
  )
  return owners && phrase('belongsTo', anyOf(owners))
}

/** Advice on a word that starts with a known name and a space. */
function ifSeveralWords(word: string, { items }: Outline): Phrase | undefined {
  const [name = '', next] = word.split(' ')
  const isKnown = items.some(({ names, negations }) => [...names, ...negations].includes(name))
  return next !== undefined && isKnown ? phrase('oneWord', name) : undefined
}

/** `--var a=b` and `--var=a=b`, as an `optionMap` takes them. */
function withKey({ word, index }: ArgvOrigin, words: ReadonlyArray<string>): Phrase {
  const name = nameIn(word)
  const pair = word.slice(name.length + 1) || (words[index + 1] ?? '')
  return phrase('attachValue', `${name}.${/^\w\S*=\S*$/.test(pair) ? shorten(pair) : 'KEY=VALUE'}`)
}

function unknownOption(
  error: ErrorOf<'UnknownOption'>,
  { outline, words }: Failure,
  layout: Layout,
): Explanation {
  const { suggestions, origin } = error
  const word = nameIn(origin.word)
  const dash = LEADING_DASHES.exec(word)?.[0].replaceAll('-', '')[0]
  const name = shorten(dash || suggestions?.some((each) => !isShort(each)) ? word : error.name)
  const isText = origin.word.includes(' ') && outline.items.some(({ kind }) => kind === 'Argument')
  const operand = /^-\.?\d/.test(word)
    ? phrase('negativeNumber')
    : isText && phrase('textAfterDashes')
  const several = ifSeveralWords(word, outline)
  const source = sourceText(error.turnedOnBy, layout)
  const noWayOff = source && phrase('turnedOn', `-${word.slice(4)}`, source)
  return [
    dash ? phrase('typographicDash', name, dash) : phrase('unknownOption', name),
    noWayOff ??
      (several && operand ? phrase('eitherAdvice', several, operand) : several) ??
      whereItBelongs(error, outline) ??
      (suggestions?.includes(`${word}.`) ? withKey(origin, words) : didYouMean(suggestions)) ??
      operand,
  ]
}

/** An argument goes by its metavar, which a translation may replace. */
function shownName(name: string, { subjects = NONE }: Outline, layout: Layout): string {
  const isArgument = subjects.some(({ kind, names }) => kind === 'Argument' && names[0] === name)
  return isArgument ? say(layout, 'metavar', name) : name
}

function refusedText(error: ErrorOf<'InvalidValue'>, name: Wording): Wording {
  const word = error.value && shorten(error.value)
  const expected = wordingOf(error, 'expected')
  if (expected)
    return word === undefined
      ? phrase('needs', name, expected)
      : phrase('needsOther', name, expected, word)
  const reason = wordingOf(error, 'message') || phrase('notValid')
  if (word !== undefined) return phrase('invalidValue', word, name, reason)
  return error.name ? phrase('invalid', name, reason) : reason
}

function missingOne(error: ErrorOf<'Missing'>, outline: Outline, layout: Layout): Explanation {
  const { times, requiredBy } = error
  const items = (outline.subjects ?? NONE).filter((item) =>
    item.names.some((name) => error.names.includes(name)),
  )
  const visible = error.names.filter((name) => items.some((item) => item.names.includes(name)))
  const shown = (visible.length ? visible : error.names).map((name) =>
    shownName(name, outline, layout),
  )
  const names = shown.length ? anyOf(shown) : phrase('value')
  if (requiredBy) return [phrase('requires', requiredBy, names)]
  const variables = distinct(items.flatMap((item) => item.variables))
  const keys = distinct(items.flatMap((item) => item.keys)).filter((key) => !shown.includes(key))
  const advice = keys.length
    ? phrase('orSetKey', anyOf(keys), anyOf(variables))
    : variables.length > 0 && phrase('orSetVariable', anyOf(variables))
  if (times) return [phrase('tooFew', names, times), advice]
  const isCommand = items.length && items.every((item) => item.kind === 'Command')
  return [phrase(isCommand ? 'missingCommand' : 'missing', names), advice]
}

function explanationOf(error: ParseError, exit: Failure, layout: Layout): Explanation {
  const { outline } = exit
  const shown = (name: string): string => shownName(name, outline, layout)
  switch (error._tag) {
    case 'UnknownOption':
      return unknownOption(error, exit, layout)
    case 'UnknownCommand': {
      const known = outline.items.flatMap(({ kind, names }) => (kind === 'Command' ? names : NONE))
      const expected = known.length > 0 && phrase('expectedCommand', anyOf(known))
      return [
        phrase('unknownCommand', shorten(error.name)),
        ifSeveralWords(error.name, outline) ?? didYouMean(error.suggestions) ?? expected,
      ]
    }
    case 'AmbiguousOption':
      return [phrase('ambiguous', error.name), didYouMean(error.candidates)]
    case 'UnexpectedArgument':
      return [
        phrase('unexpectedArgument', shorten(error.origin.word)),
        error.followsDashes
          ? phrase('dropDashes')
          : wordingOf(error, 'hint') || didYouMean(error.suggestions),
      ]
    case 'MissingValue':
      return [phrase('needs', error.name, wordingOf(error, 'expected'))]
    case 'UnexpectedValue':
      return [phrase('takesNoValue', error.name)]
    case 'InvalidValue':
      return [
        refusedText(error, error.name === undefined ? phrase('commandLine') : shown(error.name)),
        wordingOf(error, 'hint') ||
          didYouMean(nearest(error.value ?? '', error.choices ?? NONE)) ||
          (error.expected && wordingOf(error, 'message')),
      ]
    case 'Missing':
      return missingOne(error, outline, layout)
    case 'Duplicate':
      return [phrase('tooMany', error.name, error.max)]
    case 'Conflict':
      return [
        phrase(error.goesBefore ? 'goesBefore' : 'conflict', shown(error.name), shown(error.other)),
      ]
    case 'Useless': {
      const key = error.relation === 'with' ? 'uselessWith' : 'uselessWithout'
      return [error.message ?? phrase(key, error.name, anyOf(error.others ?? NONE))]
    }
    case 'InvalidFile': {
      const [place, reason] = [placeText(error.path, error.line), wordingOf(error, 'message')]
      const advice = didYouMean(error.suggestions) ?? wordingOf(error, 'hint')
      if (error.key === undefined) return [phrase('cannotRead', place, reason), advice]
      return [`${place}: ${translate(reason, layout)}`, advice]
    }
    case 'LimitExceeded':
      return [wordingOf(error, 'message')]
    case 'InvalidGrammar':
      return [phrase('invalidGrammar', error.message)]
  }
}

export function messageOf(error: ParseError, exit: Failure, layout: Layout = {}): Message {
  const [text, advice] = explanationOf(error, exit, layout)
  return { text: translate(text, layout), advice: advice ? translate(advice, layout) : undefined }
}

/** What the first error of a refused line says, in English. */
export function complaintOf(exit: Failure): string {
  return exit.errors
    .slice(0, 1)
    .map((error) => messageOf(error, exit).text)
    .join()
}
