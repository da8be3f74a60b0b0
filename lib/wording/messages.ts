/** Both ends are allowed. */
export interface Bounds {
  readonly min?: number
  readonly max?: number
}

/** Every built-in text, as a function of its parts. The comment on each shows the English. */
export interface Messages {
  // Parts of other texts

  /** "a, b or c", or with `more` above 0 "a, b or 5 more" */
  anyOf(words: ReadonlyArray<string>, more: number): string
  /** Any word that stands for others in help: "FILE", "N", "OPTIONS", "COMMAND", and your own */
  metavar(name: string): string

  // What a value needs. Each completes `needs`

  /** "a value" */
  value(): string
  /** "a single value" */
  singleValue(): string
  /** "3 values" */
  exactlyValues(count: number): string
  /** "at least 3 values" */
  atLeastValues(count: number): string
  /** "at most 3 values" */
  atMostValues(count: number): string
  /** "; or + at its end" */
  endWord(ends: string): string
  /** "a whole number from 1 to 9" */
  wholeNumber(bounds: Bounds): string
  /** "a number of at least 0" */
  number(bounds: Bounds): string
  /** "yes or no" */
  yesOrNo(): string
  /** "a date such as 2026-08-01 or 2026-08-01T10:00Z" */
  date(): string
  /** "a duration such as 500ms, 30s or 1h30m" */
  duration(): string
  /** "a size such as 512, 10kB or 1.5GiB" */
  size(): string
  /** "a URL such as https://example.com" */
  url(): string
  /** "a path" */
  path(): string
  /** "a list" */
  list(): string

  // Why a value is refused, and what to do

  /** "no comma: write a point for decimals, _ for thousands" */
  noComma(): string
  /** "the safe range is ±9007199254740991" */
  safeRange(limit: number): string
  /** "it holds a whole number too big to keep exactly" */
  inexactNumber(): string
  /** "the order of day and month is ambiguous" */
  ambiguousDate(): string
  /** "write it as YYYY-MM-DD" */
  writeIsoDate(): string
  /** "there is no such day" */
  noSuchDay(): string
  /** "there is no such time" */
  noSuchTime(): string
  /** "that day is not a Mon" */
  wrongWeekday(weekday: string): string
  /** "the zone CST is not known" */
  unknownZone(zone: string): string
  /** "use UTC, or an offset such as +02:00" */
  useOffset(): string
  /** "add a unit" */
  addUnit(): string
  /** "item 2" */
  item(position: number): string
  /** "the part after =" */
  afterEquals(): string
  /** "item 2: there is no such day" */
  partRefused(part: string, reason: string): string
  /** "its schema threw an error, or is asynchronous" */
  schemaFailed(): string

  // Paths and files

  /** "it does not exist" */
  doesNotExist(): string
  /** "no such file or directory" */
  noSuchFile(): string
  /** "it already exists" */
  alreadyExists(): string
  /** "it is a folder" */
  isFolder(): string
  /** "it is not a folder" */
  notFolder(): string
  /** "it is not readable" */
  notReadable(): string
  /** "it is not writable" */
  notWritable(): string
  /** "its folder does not exist" */
  noFolder(): string
  /** "its folder is not writable" */
  folderNotWritable(): string
  /** "access is denied" */
  accessDenied(): string
  /** "access is denied without --allow-read" */
  needsPermission(flag: string): string
  /** "it needs settings.files" */
  needsFiles(): string
  /** "it is not valid UTF-8 text; save it as UTF-8" */
  notText(encoding: string): string
  /** "app.json is larger than 16 MiB" */
  fileTooLarge(path: string): string
  /** "it includes itself" */
  includesItself(): string
  /** "response files are nested more than 16 deep" */
  filesTooDeep(limit: number): string
  /** "response files number more than 1000" */
  tooManyFiles(limit: number): string
  /** "response files hold more than 16 MiB together" */
  filesTooLarge(): string
  /** "commands are nested more than 64 deep" */
  commandsTooDeep(limit: number): string
  /** "the quote ' is never closed" */
  unclosedQuote(quote: string): string
  /** "“ is a curly quote; use a straight one" */
  curlyQuote(quote: string): string
  /** "nothing follows the last backslash" */
  lastBackslash(): string
  /** "an apostrophe starts a quote; put its word in double quotes" */
  apostrophe(): string

  // Config files

  /** "it must hold an object of settings" */
  notSettings(): string
  /** "nested more than 16 deep" */
  nestedTooDeep(limit: number): string
  /** "its aliases expand too far" */
  aliasesTooLarge(): string
  /** "a key is given twice" */
  duplicateKey(): string
  /** "expected NAME=value" */
  notAssignment(): string
  /** "expected a value", and so on for a key, a colon, a comma and the end */
  jsonExpected(what: 'value' | 'key' | 'colon' | 'comma' | 'end'): string
  /** "expected a value, but the file ends" */
  fileEnds(expected: string): string
  /** "a comment is never closed" */
  unclosedComment(): string
  /** "a string is not closed, or holds a tab or a bad escape" */
  badString(): string
  /** "expected JSON, but found TOML" */
  notJson(found: string): string
  /** "a Markdown fence" */
  markdownFence(): string
  /** "unknown key prot" */
  unknownKey(key: string): string
  /** "serve must be a section, not a plain value" */
  notSection(key: string): string
  /** "dryRun is ignored, because dry-run is set too" */
  respeltKey(key: string, other: string): string

  // Errors

  /** "error:" */
  error(): string
  /** "warning:" */
  warning(): string
  /** "caused by: …" */
  causedBy(reason: string): string
  /** "unknown option --verbsoe" */
  unknownOption(name: string): string
  /** "unknown option —v: — is a typographic dash, not a hyphen" */
  typographicDash(name: string, dash: string): string
  /** 'unknown command "psuh"' */
  unknownCommand(word: string): string
  /** "--co is ambiguous" */
  ambiguous(name: string): string
  /** 'unexpected argument "x"' */
  unexpectedArgument(word: string): string
  /** "-n needs a whole number" */
  needs(name: string, expected: string): string
  /** '-n needs a whole number, not "x"' */
  needsOther(name: string, expected: string, word: string): string
  /** "the command line", where `needs` has no name */
  commandLine(): string
  /** "-v takes no value" */
  takesNoValue(name: string): string
  /** 'invalid value "x" for -n: …' */
  invalidValue(word: string, name: string, reason: string): string
  /** "invalid -n: …" */
  invalid(name: string, reason: string): string
  /** "it is not valid" */
  notValid(): string
  /** "missing FILE" */
  missing(names: string): string
  /** "missing command: add or list" */
  missingCommand(names: string): string
  /** "FILE is needed at least 2 times" */
  tooFew(names: string, least: number): string
  /** "-a requires -b" */
  requires(name: string, others: string): string
  /** "-v is given more than once" */
  tooMany(name: string, most: number): string
  /** "-a cannot be used with -b" */
  conflict(name: string, other: string): string
  /** "-a goes before FILE" */
  goesBefore(name: string, other: string): string
  /** "-a has no effect with -b" */
  uselessWith(name: string, others: string): string
  /** "-a has no effect without -b" */
  uselessWithout(name: string, others: string): string
  /** "cannot read app.json:3: …" */
  cannotRead(place: string, reason: string): string
  /** "the program's grammar is invalid: …" */
  invalidGrammar(reason: string): string
  /** "--old is deprecated", with what to use instead, if that is not empty */
  deprecated(name: string, instead: string): string
  /** "... and 5 more errors" */
  moreErrors(count: number): string

  // Where it came from, and advice

  /** "from args.txt:3" */
  fromFile(place: string): string
  /** "from the variable PORT", and "in .env:2" if `place` is not empty */
  fromVariable(name: string, place: string): string
  /** "from the config key port", and "in app.json:2" if `place` is not empty */
  fromKey(key: string, place: string): string
  /** "did you mean --verbose?" */
  didYouMean(words: string): string
  /** "expected add or list" */
  expectedCommand(names: string): string
  /** "it belongs to 'git push', and goes after that command" */
  belongsTo(commands: string): string
  /** "it goes before 'log'" */
  goesBeforeCommand(command: string): string
  /** "put -- before a negative number" */
  negativeNumber(): string
  /** "or set the variable PORT" */
  orSetVariable(names: string): string
  /** "Run 'app --help' for more." */
  runForMore(command: string): string

  // Help and manuals

  /** A heading, without its colon. `name` is the English: "Usage", "Options", "Global options" and so on */
  heading(name: Heading): string
  /** The label of a note in brackets, as in "[default: 5s]". `name` is the English */
  note(
    name: 'choices' | 'default' | 'env' | 'config' | 'deprecated' | 'repeatable' | 'required',
  ): string
  /** "Show this help" */
  showHelp(): string
  /** "Show the version" */
  showVersion(): string
  /** "Read settings from this file", with the default files, if those are not empty */
  readSettings(defaults: string): string
  /** "Print a script that adds tab completion to a shell" */
  printCompletion(): string
  /** "The shell to write it for" */
  whichShell(): string
  /** "Print the man page" */
  printManual(): string
  /** "Turn off --color" */
  turnOff(name: string): string
  /** "manual page for app" */
  manualFor(name: string): string
  /** "Read when --port is not given." */
  readWithout(name: string): string
  /** "Read if it exists.", and with `search` where it is looked for */
  readIfExists(search: boolean): string

  // Prompts

  /** "Which command?" */
  whichCommand(): string
  /** "Which one?" */
  whichOne(): string
  /** "Next time, run: app add x" */
  nextTime(line: string): string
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
