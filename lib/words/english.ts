/** Every built-in text, in English. */
import type { Bounds, Messages, WordedBounds } from './messages.js'

function inBounds({ min, max }: Bounds | WordedBounds): string {
  if (max === undefined) return min === undefined ? '' : ` of at least ${min}`
  return min === undefined ? ` of at most ${max}` : ` from ${min} to ${max}`
}

const JSON_PARTS = {
  value: 'a value',
  key: 'a key in double quotes',
  colon: '":"',
  comma: '"," or the closing bracket',
  end: 'the end',
}

/** These mark a part of a message that argweave did not word. Nobody translates them. */
interface Carriers {
  /** The word or value that the message is about, or a piece of it, with some text before it. */
  quoted(text: string, before?: string): string
  /** What a function of the program's said, and what it may have quoted beside the value itself. */
  foreign(message: string, given?: ReadonlyArray<string>): string
  /** What a function threw, which may quote any piece of the value. */
  thrown(message: string): string
}

const MESSAGES: Required<Messages> = {
  anyOf: (words, more) => {
    const all = more ? [...words, `${more} more`] : words
    return all.length > 1 ? `${all.slice(0, -1).join(', ')} or ${all.at(-1)}` : all.join()
  },
  metavar: (name) => name,

  value: () => 'a value',
  singleValue: () => 'a single value',
  exactlyValues: (count) => `${count} values`,
  atLeastValues: (count) => `at least ${count} values`,
  atMostValues: (count) => `at most ${count} values`,
  endWord: (ends) => `${ends} at its end`,
  wholeNumber: (bounds) => `a whole number${inBounds(bounds)}`,
  number: (bounds) => `a number${inBounds(bounds)}`,
  yesOrNo: () => 'yes or no',
  date: () => 'a date such as 2026-08-01 or 2026-08-01T10:00Z',
  duration: () => 'a duration such as 500ms, 30s or 1h30m',
  size: () => 'a size such as 512, 10kB or 1.5GiB',
  url: () => 'a URL such as https://example.com',
  path: () => 'a path',
  list: () => 'a list',

  noComma: () => 'no comma: write a point for decimals, _ for thousands',
  safeRange: (limit) => `the safe range is ±${limit}`,
  inexactNumber: () => 'it holds a whole number too big to keep exactly',
  numberTooLarge: () => 'it holds a number too large for a double',
  ambiguousDate: () => 'the order of day and month is ambiguous',
  writeIsoDate: () => 'write it as YYYY-MM-DD',
  noSuchDay: () => 'there is no such day',
  noSuchTime: () => 'there is no such time',
  wrongWeekday: (weekday) => `that day is not a ${weekday}`,
  unknownZone: (zone) => `the zone ${zone} is not known`,
  useOffset: () => 'use UTC, or an offset such as +02:00',
  addUnit: () => 'add a unit',
  item: (position) => `item ${position}`,
  afterEquals: () => 'the part after =',
  partRefused: (part, reason) => `${part}: ${reason}`,
  schemaFailed: () => 'its schema threw an error, or is asynchronous',

  doesNotExist: () => 'it does not exist',
  noSuchFile: () => 'no such file or directory',
  alreadyExists: () => 'it already exists',
  isFolder: () => 'it is a folder',
  notFolder: () => 'it is not a folder',
  notReadable: () => 'it is not readable',
  notWritable: () => 'it is not writable',
  noFolder: () => 'its folder does not exist',
  folderNotWritable: () => 'its folder is not writable',
  accessDenied: () => 'access is denied',
  needsPermission: (flag) => `access is denied without ${flag}`,
  needsFiles: () => 'it needs settings.files',
  notText: (encoding) =>
    `${encoding === 'UTF-32' ? 'UTF-32 is not supported' : `it is not valid ${encoding} text`}; save it as UTF-8`,
  fileTooLarge: (path) => `${path} is larger than 16 MiB`,
  includesItself: () => 'it includes itself',
  filesTooDeep: (limit) => `response files are nested more than ${limit} deep`,
  tooManyFiles: (limit) => `response files number more than ${limit}`,
  filesTooLarge: () => 'response files hold more than 16 MiB together',
  commandsTooDeep: (limit) => `commands are nested more than ${limit} deep`,
  unclosedQuote: (quote) => `the quote ${quote} is never closed`,
  curlyQuote: (quote) => `${quote} is a curly quote; use a straight one`,
  lastBackslash: () => 'nothing follows the last backslash',
  apostrophe: () => 'an apostrophe starts a quote; put its word in double quotes',

  notSettings: () => 'it must hold an object of settings',
  nestedTooDeep: (limit) => `nested more than ${limit} deep`,
  aliasesTooLarge: () => 'its aliases expand too far',
  duplicateKey: () => 'a key is given twice',
  notAssignment: () => 'expected NAME=value',
  jsonExpected: (what) => `expected ${JSON_PARTS[what]}`,
  fileEnds: (expected) => `${expected}, but the file ends`,
  unclosedComment: () => 'a comment is never closed',
  badString: () => 'a string is not closed, or holds a tab or a bad escape',
  notJson: (found) => `expected JSON, but found ${found}`,
  markdownFence: () => 'a Markdown fence',
  unknownKey: (key) => `unknown key ${key}`,
  notSection: (key) => `${key} must be a section, not a plain value`,
  respeltKey: (key, other) => `${key} is ignored, because ${other} is set too`,

  misplacedKey: (key, places) => `${key} is ignored here; it belongs at ${places}`,
  noSection: (key) => `it has no section ${key}`,
  strayText: (found) => `it holds ${found}; remove it`,
  noBreakSpace: () => 'it holds a no-break space or another odd blank; use a plain space',
  needsQuotes: (reason) => `${reason}; if the value is meant as text, put it in quotes`,
  yamlSign: (sign) =>
    `${sign} starts ${sign === '!' ? 'a tag' : sign === '&' ? 'an anchor' : 'an alias'} in YAML`,
  severalDocuments: () => 'Source contains multiple documents',
  afterQuote: (quote) =>
    `text follows the closing quote ${quote}; there is no escape for it, so use other quotes`,
  cutAtHash: (name) => `${name} is cut at #, which starts a comment; put the value in quotes`,
  notExpanded: (name) => `the $ in ${name} is not expanded; if that is meant, use single quotes`,
  cannotLoad: (what) => `this runtime cannot load a config that uses ${what}`,
  noDefaultExport: () => 'it has no default export',

  error: () => 'error:',
  warning: () => 'warning:',
  causedBy: (reason) => `caused by: ${reason}`,
  unknownOption: (name) => `unknown option ${name}`,
  typographicDash: (name, dash) =>
    `unknown option ${name}: ${dash} is a typographic dash, not a hyphen`,
  unknownCommand: (word) => `unknown command "${word}"`,
  ambiguous: (name) => `${name} is ambiguous`,
  unexpectedArgument: (word) => `unexpected argument "${word}"`,
  needs: (name, expected) => `${name} needs ${expected}`,
  needsOther: (name, expected, word) => `${name} needs ${expected}, not "${word}"`,
  commandLine: () => 'the command line',
  takesNoValue: (name) => `${name} takes no value`,
  invalidValue: (word, name, reason) => `invalid value "${word}" for ${name}: ${reason}`,
  invalid: (name, reason) => `invalid ${name}: ${reason}`,
  notValid: () => 'it is not valid',
  missing: (names) => `missing ${names}`,
  missingCommand: (names) => `missing command: ${names}`,
  tooFew: (names, least) => `${names} is needed at least ${least} times`,
  requires: (name, others) => `${name} requires ${others}`,
  tooMany: (name, most) => `${name} is given more than ${most === 1 ? 'once' : `${most} times`}`,
  conflict: (name, other) => `${name} cannot be used with ${other}`,
  goesBefore: (name, other) => `${name} goes before ${other}`,
  uselessWith: (name, others) => `${name} has no effect with ${others}`,
  uselessWithout: (name, others) => `${name} has no effect without ${others}`,
  cannotRead: (place, reason) => `cannot read ${place}: ${reason}`,
  invalidGrammar: (reason) => `the program's grammar is invalid: ${reason}`,
  deprecated: (name, instead) => `${name} is deprecated${instead && `: ${instead}`}`,
  moreErrors: (count) => `... and ${count} more error${count > 1 ? 's' : ''}`,

  fromFile: (place) => `from ${place}`,
  fromVariable: (name, place) => `from the variable ${name}${place && ` in ${place}`}`,
  fromKey: (key, place) => `from the config key ${key}${place && ` in ${place}`}`,
  didYouMean: (words) => `did you mean ${words}?`,
  expectedCommand: (names) => `expected ${names}`,
  belongsTo: (commands) => `it belongs to ${commands}, and goes after that command`,
  goesBeforeCommand: (command) => `it goes before '${command}'`,
  negativeNumber: () => 'put -- before a negative number',
  orSetVariable: (names) => `or set the variable ${names}`,
  runForMore: (command) => `Run '${command}' for more.`,

  heading: (name) => name,
  note: (name) => name,
  globalOptionsIn: (commands) => `Global options: see ${commands}.`,
  showHelp: () => 'Show this help',
  showVersion: () => 'Show the version',
  readSettings: (files) => `Read settings from this file${files && ` (default: ${files})`}`,
  printCompletion: () => 'Print a script that adds tab completion to a shell',
  whichShell: () => 'The shell to write it for',
  printManual: () => 'Print the man page',
  turnOff: (name) => `Turn off ${name}`,
  manualFor: (name) => `manual page for ${name}`,
  readWithout: (name) => `Read when ${name} is not given.`,
  readIfExists: (search) =>
    `Read if it exists${search ? ', from the working folder or the nearest parent that has it' : ''}.`,

  cannotAsk: (reason) => `cannot ask for what is missing: ${reason}`,
  whichCommand: () => 'Which command?',
  whichOne: () => 'Which one?',
  nextTime: (line) => `Next time, run: ${line}`,
}

/** The texts that `Messages` does not list. Their types are taken from here. */
const MORE_TEXTS = {
  unusedKey: (key: string): string => `${key} is ignored, because it is not enough on its own`,
  nameAsValue: (name: string, word: string, attached: string): string =>
    `${word} is taken as the value of ${name}; if that is meant, write ${attached}; otherwise give ${name} a value`,
  readNoSettings: (): string => 'Read no settings from files',
  notSettingsBut: (found: 'function' | 'promise'): string =>
    `it must hold an object of settings, not a ${found}`,
  nearSecret: (key: string): string =>
    `the reason is not shown, since it could quote ${key}; if its value is text, put it in quotes`,
  notMergeable: (): string => '<< needs a table, or an alias of one such as *base',
  notExtended: (key: string): string =>
    `${key} is ignored, because this program reads no other file through it`,
  extendsItself: (): string => 'it extends itself',
  tooManyBases: (limit: number): string =>
    `no base is read once the config files number ${limit}, or hold 16 MiB together`,
  noProfiles: (): string => 'no config file has a profile',
  addProfiles: (files: string, key: string): string =>
    `add it to ${files}${key && `, under the key ${key}`}`,
  noConfigFound: (): string => 'no config file was found',
  orSkipFiles: (name: string): string => `mend the file, or pass ${name} to run without it`,
  oneWord: (name: string): string =>
    `it is one word; give ${name} and what follows as separate words`,
  dropDashes: (): string => 'drop the -- before it',
  turnedOn: (name: string, source: string): string => `${name} is on, ${source}; turn it off there`,
  requiresNote: (names: string): string => `requires: ${names}`,
  conflictsNote: (names: string): string => `conflicts with: ${names}`,
  inUtc: (): string => 'in UTC by default',
  durationWithin: (bounds: WordedBounds): string => `a duration${inBounds(bounds)}`,
  sizeWithin: (bounds: WordedBounds): string => `a size${inBounds(bounds)}`,
  urlWith: (protocols: string): string => `a URL whose scheme is ${protocols}`,
  addScheme: (): string => 'start it with a scheme, such as https:// or file://',
  dropBlank: (item: string): string => `remove the blank space around ${item}`,
  didNotFinish: (): string =>
    'the handler did not finish: it awaits a promise that can never settle, such as a question when stdin is closed',
  loadDidNotFinish: (): string =>
    'nothing was done: loading the settings awaits a promise that can never settle, such as a question when stdin is closed',
  /** A handler returned a function, an error or a Left, with which `main` does nothing */
  ignoredResult: (found: 'function' | 'error' | 'Left'): string =>
    found === 'function'
      ? 'the handler returned a function, which was not run; call it, or use mainTask for a TaskEither'
      : `the handler returned ${found === 'Left' ? 'a Left' : 'an error'}, which is ignored; throw it, or use mainTask`,
  cannotWrite: (reason: string): string => `cannot write to stdout: ${reason}`,
  operandAsValue: (name: string, word: string): string =>
    `${word} is taken as the value of ${name}; if that is meant, write ${name}=${word}; for an argument, write ${name}=true ${word}`,
  /** With `restTakesIt`, a word after `--` would not reach the argument */
  valueAsOperand: (name: string, word: string, restTakesIt: boolean, remedy: string): string =>
    `${word} is taken as an argument, not as the value of ${name}; if that is meant, put it before ${name}${restTakesIt ? '' : ' or after --'}; otherwise ${remedy}`,
  attachValue: (written: string): string => `write ${written}`,
  leaveOut: (words: string): string => `leave out "${words}"`,
  textAfterDashes: (): string => 'if it is an argument, put -- before it',
  eitherAdvice: (first: string, second: string): string => `${first}; or, ${second}`,
  onlyWith: (name: string, other: string, choices: string): string =>
    `${name} goes only with ${other} ${choices}`,
  isNoText: (found: 'list' | 'object' | 'function'): string =>
    `it is ${found === 'object' ? 'an' : 'a'} ${found}`,
  thrownAtSecret: (): string =>
    'an error was thrown, which is not shown since it may quote the secret',
  severalBases: (first: string, second: string): string =>
    `both ${first} and ${second} exist; write the ending`,
  holdsItself: (limit: number): string => `it has a cycle, or is nested more than ${limit} deep`,
  printDescription: (): string => 'Describe the program, or one command, as JSON',
  notCommand: (word: string): string =>
    `${word} is taken as an argument, not as a command; if that is meant, put -- before it`,
  orSetKey: (keys: string, variables: string): string =>
    `or set the ${variables && `variable ${variables}, or the `}config key ${keys}`,
  unknownVariable: (name: string): string => `the variable ${name} is set, but nothing reads it`,
  noSuchProfile: (name: string): string =>
    `there is no profile ${name}, so none is used; if that is meant, add it with no keys`,
  beatsProfile: (variable: string, key: string): string =>
    `${variable} is used, and not ${key} of the chosen profile; remove one of them`,
  notParsed: (found: string): string =>
    `it must hold an object of settings, not ${/^[AEIO]/.test(found) ? 'an' : 'a'} ${found}; pass the object that you parse from it`,
  whichToDescribe: (): string => 'The command to describe',
}

/** Each text as a method, so that a translation may take narrower parameters, as one of `Messages` may. */
type AsMethods<Texts> = {
  [Key in keyof Texts]?: Texts[Key] extends (...parts: infer Parts) => string
    ? { say(...parts: Parts): string }['say']
    : never
}

/** Any of the built-in texts, in another language. */
export type Translation = Partial<Messages> & AsMethods<typeof MORE_TEXTS>

export type Catalogue = Required<Translation> & Carriers

const CARRIERS: Carriers = {
  thrown: (message) => message,
  foreign: (message) => message,
  quoted: (text, before = '') => before + text,
}

/** The tables stay apart, since joining them would cost every start more than all its lookups do. */
export function englishFor(key: keyof Catalogue): Catalogue[keyof Catalogue] {
  const tables: ReadonlyArray<Partial<Catalogue>> = [MESSAGES, MORE_TEXTS, CARRIERS]
  return tables.find((table) => key in table)![key]!
}
