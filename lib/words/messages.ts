/** A range, with both ends allowed. */
export interface Bounds {
  /** The smallest that is allowed. */
  readonly min?: number
  /** The largest that is allowed. */
  readonly max?: number
}

/** Bounds as they would be typed, such as `1s`. */
export type WordedBounds = { readonly min?: string; readonly max?: string }

// It can gain no key, or a program that has `Required<Messages>` would not compile. So it is written
// out, and a new text goes in `MORE_TEXTS` of english.ts alone.

/** Every built-in text, as a function of its parts. lib/words/english.ts has the English. */
export interface Messages {
  // Parts of other texts

  anyOf(words: ReadonlyArray<string>, more: number): string
  /** Any word that stands for others in help: "FILE", "N", "OPTIONS", "COMMAND", and your own */
  metavar(name: string): string

  // What a value needs. Each completes `needs`

  value(): string
  singleValue(): string
  exactlyValues(count: number): string
  atLeastValues(count: number): string
  atMostValues(count: number): string
  endWord(ends: string): string
  wholeNumber(bounds: Bounds): string
  number(bounds: Bounds): string
  yesOrNo(): string
  date(): string
  duration(): string
  size(): string
  url(): string
  path(): string
  list(): string

  // Why a value is refused, and what to do

  noComma(): string
  safeRange(limit: number): string
  inexactNumber(): string
  ambiguousDate(): string
  writeIsoDate(): string
  noSuchDay(): string
  noSuchTime(): string
  wrongWeekday(weekday: string): string
  unknownZone(zone: string): string
  useOffset(): string
  addUnit(): string
  item(position: number): string
  afterEquals(): string
  partRefused(part: string, reason: string): string
  schemaFailed(): string

  // Paths and files

  doesNotExist(): string
  noSuchFile(): string
  alreadyExists(): string
  isFolder(): string
  notFolder(): string
  notReadable(): string
  notWritable(): string
  noFolder(): string
  folderNotWritable(): string
  accessDenied(): string
  needsPermission(flag: string): string
  needsFiles(): string
  notText(encoding: string): string
  fileTooLarge(path: string): string
  includesItself(): string
  filesTooDeep(limit: number): string
  tooManyFiles(limit: number): string
  filesTooLarge(): string
  commandsTooDeep(limit: number): string
  unclosedQuote(quote: string): string
  curlyQuote(quote: string): string
  lastBackslash(): string
  apostrophe(): string

  // Config files

  notSettings(): string
  nestedTooDeep(limit: number): string
  aliasesTooLarge(): string
  duplicateKey(): string
  notAssignment(): string
  /** "expected a value", and so on for a key, a colon, a comma and the end */
  jsonExpected(what: 'value' | 'key' | 'colon' | 'comma' | 'end'): string
  fileEnds(expected: string): string
  unclosedComment(): string
  badString(): string
  notJson(found: string): string
  markdownFence(): string
  unknownKey(key: string): string
  notSection(key: string): string
  respeltKey(key: string, other: string): string

  // Errors

  error(): string
  warning(): string
  causedBy(reason: string): string
  unknownOption(name: string): string
  typographicDash(name: string, dash: string): string
  unknownCommand(word: string): string
  ambiguous(name: string): string
  unexpectedArgument(word: string): string
  needs(name: string, expected: string): string
  needsOther(name: string, expected: string, word: string): string
  /** "the command line", where `needs` has no name */
  commandLine(): string
  takesNoValue(name: string): string
  invalidValue(word: string, name: string, reason: string): string
  invalid(name: string, reason: string): string
  notValid(): string
  missing(names: string): string
  missingCommand(names: string): string
  tooFew(names: string, least: number): string
  requires(name: string, others: string): string
  tooMany(name: string, most: number): string
  conflict(name: string, other: string): string
  goesBefore(name: string, other: string): string
  uselessWith(name: string, others: string): string
  uselessWithout(name: string, others: string): string
  cannotRead(place: string, reason: string): string
  invalidGrammar(reason: string): string
  /** "--old is deprecated", with what to use instead, if that is not empty */
  deprecated(name: string, instead: string): string
  moreErrors(count: number): string

  // Where it came from, and advice

  fromFile(place: string): string
  /** "from the variable PORT", and "in .env:2" if `place` is not empty */
  fromVariable(name: string, place: string): string
  /** "from the config key port", and "in app.json:2" if `place` is not empty */
  fromKey(key: string, place: string): string
  didYouMean(words: string): string
  expectedCommand(names: string): string
  belongsTo(commands: string): string
  goesBeforeCommand(command: string): string
  negativeNumber(): string
  orSetVariable(names: string): string
  runForMore(command: string): string

  // Help and manuals

  /** A heading, without its colon. `name` is the English: "Usage", "Options", "Global options" and so on */
  heading(name: Heading): string
  /** The label of a note in brackets, as in "[default: 5s]". `name` is the English */
  note(
    name: 'choices' | 'default' | 'env' | 'config' | 'deprecated' | 'repeatable' | 'required',
  ): string
  showHelp(): string
  showVersion(): string
  /** "Read settings from this file", with the default files, if those are not empty */
  readSettings(defaults: string): string
  printCompletion(): string
  whichShell(): string
  printManual(): string
  turnOff(name: string): string
  manualFor(name: string): string
  readWithout(name: string): string
  /** "Read if it exists.", and with `search` where it is looked for */
  readIfExists(search: boolean): string

  // Prompts

  whichCommand(): string
  whichOne(): string
  nextTime(line: string): string

  // These may be left out of a whole translation
  misplacedKey?(key: string, places: string): string
  noSection?(key: string): string
  strayText?(found: string): string
  noBreakSpace?(): string
  needsQuotes?(reason: string): string
  yamlSign?(sign: string): string
  severalDocuments?(): string
  afterQuote?(quote: string): string
  cutAtHash?(name: string): string
  notExpanded?(name: string): string
  cannotLoad?(what: string): string
  noDefaultExport?(): string
  cannotAsk?(reason: string): string
  globalOptionsIn?(commands: string): string
  numberTooLarge?(): string
}

export type Heading =
  | 'Usage'
  | 'Commands'
  | 'Arguments'
  | 'Options'
  | 'Global options'
  | 'Environment'
  | 'Examples'
  | 'Name'
  | 'Synopsis'
  | 'Description'
  | 'Command reference'
  | 'Configuration'
  | 'Files'
  | 'Notes'
  | 'See also'
