// The differences from a release that are intended. `upTo` is the last release that has the fault.
// docs/upgrading.md tells users of each.

const errorsOf = (outcome) => outcome['error data'] ?? []
const count = (outcome, ...tags) =>
  errorsOf(outcome).filter(({ _tag }) => tags.includes(_tag)).length
const NO_COMMAND = ['Missing', 'UnknownCommand']
const bothRefuse = ({ respect, was, is }) =>
  respect === 'error tags' && was.value === 'Errors' && is.value === 'Errors'
const isNew = (test) => (facts) =>
  bothRefuse(facts) && errorsOf(facts.is).some(test) && !errorsOf(facts.was).some(test)

const tagsOf = (outcome, except) =>
  errorsOf(outcome)
    .flatMap(({ _tag }) => (_tag === except ? [] : _tag))
    .join()
/** A wrong choice, for an option whose name passes `test`, gave way to what another branch lacks. */
const givesWayToMissing = (test) => (facts) =>
  bothRefuse(facts) &&
  errorsOf(facts.was).some(({ choices, name }) => choices && test(name)) &&
  count(facts.is, 'Missing') === count(facts.was, 'Missing') + 1 &&
  count(facts.was, 'InvalidValue') - count(facts.is, 'InvalidValue') <= 1
const refusedWords = (outcome) =>
  errorsOf(outcome)
    .flatMap(({ choices, origin }) => (choices ? origin.index : []))
    .join()
const nodesOf = (g) => [
  g,
  ...[...(g.parts ?? []), g.inner, g.body].filter(Boolean).flatMap(nodesOf),
]

export const CORRECTIONS = [
  {
    name: 'an operand beside an option of another branch is a Conflict, also where a command could stand',
    upTo: '0.5.0',
    applies: (facts) =>
      bothRefuse(facts) &&
      count(facts.is, 'Conflict') > count(facts.was, 'Conflict') &&
      count(facts.is, 'UnknownCommand') < count(facts.was, 'UnknownCommand'),
  },
  {
    name: "an error that names an option's command replaces the one for the missing command",
    upTo: '0.5.0',
    applies: (facts) =>
      bothRefuse(facts) &&
      errorsOf(facts.is).some(({ _tag, command }) => _tag === 'UnknownOption' && command) &&
      count(facts.is, ...NO_COMMAND) < count(facts.was, ...NO_COMMAND),
  },
  {
    name: 'a needless -- is the one error, wherever an option follows it',
    upTo: '0.4.0',
    applies: isNew(({ followsDashes }) => followsDashes),
  },
  {
    name: 'a yes or a no after a flag is the surplus word',
    upTo: '0.4.0',
    applies: isNew(({ _tag, hint }) => _tag === 'UnexpectedArgument' && hint),
  },
  {
    name: '--x turns off a negatable --no-x',
    upTo: '0.4.0',
    applies: ({ leaves, argv, was }) =>
      argv &&
      was.tokens.some(
        ({ _tag, origin }) =>
          _tag === 'Unknown' &&
          leaves.some(
            ({ negatable, names }) =>
              negatable && names.includes(origin.word.replace('--', '--no-')),
          ),
      ),
  },
  {
    name: 'a wrong choice rules out its branch, even where the name has no dash',
    upTo: '0.4.0',
    applies: givesWayToMissing((name) => !name.startsWith('-')),
  },
  {
    name: 'a wrong choice rules out its branch',
    upTo: '0.3.0',
    applies: givesWayToMissing((name) => name.startsWith('-')),
  },
  {
    name: 'an operand beside an option of another branch is a Conflict',
    upTo: '0.3.0',
    applies: (facts) =>
      bothRefuse(facts) &&
      count(facts.is, 'Conflict') > count(facts.was, 'Conflict') &&
      count(facts.is, 'UnexpectedArgument') < count(facts.was, 'UnexpectedArgument'),
  },
  {
    name: 'each branch of a repeated oneOf that one source sets has a round',
    upTo: '0.3.0',
    applies: ({ grammar, settings }) => {
      const sets = [
        ({ env }) => settings.env[env],
        ({ config }) => settings.config.k[config?.slice(2)],
      ]
      const isSetTwice = ({ t, inner }) =>
        t === 'repeat' &&
        inner.t === 'oneOf' &&
        sets.some((isSet) => inner.parts.filter(isSet).length > 1)
      return grammar && nodesOf(grammar).some(isSetTwice)
    },
  },
  {
    name: 'what is missing only because of another error is not reported',
    upTo: '0.3.0',
    applies: (facts) =>
      bothRefuse(facts) &&
      count(facts.is, 'Missing') < count(facts.was, 'Missing') &&
      tagsOf(facts.is, 'Missing') === tagsOf(facts.was, 'Missing'),
  },
  {
    name: 'of the branches that refuse one word, the nearest is reported',
    upTo: '0.3.0',
    applies: (facts) =>
      bothRefuse(facts) &&
      !!refusedWords(facts.was) &&
      refusedWords(facts.was) === refusedWords(facts.is) &&
      count(facts.is, 'Missing') < count(facts.was, 'Missing'),
  },
  {
    name: 'a line with an unknown --no-x is read again as it was probably meant',
    upTo: '0.1.0',
    applies: (facts) =>
      bothRefuse(facts) &&
      [facts.was, facts.is].every((each) =>
        errorsOf(each).some(
          ({ _tag, name }) => _tag === 'UnknownOption' && name.startsWith('--no-'),
        ),
      ),
  },
  {
    name: 'a required stop argument gets its word after --',
    upTo: '0.1.0',
    applies: ({ leaves, argv, was }) =>
      argv?.includes('--') &&
      leaves.some(({ t }) => t === 'rest') &&
      errorsOf(was).some(({ names }) =>
        leaves.some((leaf) => leaf.stop && leaf.t === 'argument' && names?.includes(leaf.names[0])),
      ),
  },
]
