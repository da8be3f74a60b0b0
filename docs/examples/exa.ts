// Resolves the options of exa 0.10.1 to typed settings, and prints them as JSON.
import { left, right } from 'fp-ts/lib/Either.js'
import * as P from 'argweave'
import { main } from 'argweave/node'

const flag = (names: string | ReadonlyArray<string>, help: string) => P.flag(names, { help })
const orNull = P.withDefault(null)

/** exa's numbers are plain digits: no `0x1F`, no `1_000`. */
const size = P.value({
  metavar: 'N',
  decode: (word) =>
    /^\+?\d+$/.test(word) && BigInt(word) < 2n ** 64n
      ? right(Number(word))
      : left({ expected: 'a whole number' }),
})

// The view

const long = P.flagAs(['-l', '--long'], 'long', { help: 'Show metadata as a table' })
const oneline = P.flagAs(['-1', '--oneline'], 'lines', { help: 'Show one entry on each line' })
const grid = P.flagAs(['-G', '--grid'], 'grid', { help: 'Show entries as a grid (the default)' })
const tree = P.flagAs(['-T', '--tree'], 'tree', { help: 'Recurse into folders as a tree' })

/** The last one picks the view, but `--long` combines with the last of `--grid` and `--tree`. */
const pickView = (typed: ReadonlyArray<'long' | 'lines' | 'grid' | 'tree'>) => {
  const last = typed.at(-1) ?? 'grid'
  if (last === 'lines' || !typed.includes('long')) return last
  const partner = typed.findLast((each) => each === 'grid' || each === 'tree')
  return partner ? (`long-${partner}` as const) : 'long'
}

const view = P.struct({
  mode: P.pipe(P.many(P.oneOf(long, oneline, grid, tree)), P.map(pickView)),
  // `many` takes every occurrence. Read singly too, they are refused twice in strict mode.
  typed: P.struct({
    long: orNull(long),
    oneline: orNull(oneline),
    grid: orNull(grid),
    tree: orNull(tree),
  }),
  across: flag(['-x', '--across'], 'Fill the grid across, not down'),
  classify: flag(['-F', '--classify'], 'Mark each name with its type'),
  icons: P.pipe(
    P.tuple(
      flag('--icons', 'Show icons'),
      flag('--no-icons', 'Show no icons, whatever else is given'),
    ),
    P.map(([on, off]) => on && !off),
  ),
  width: orNull(P.variable('COLUMNS', size, { help: 'The width of the terminal' })),
  gridRows: orNull(P.variable('EXA_GRID_ROWS', size, { help: 'The fewest rows for a long grid' })),
})

const colour = P.pipe(
  P.struct({
    when: orNull(
      P.option(
        ['--color', '--colour'],
        P.choice(['always', 'auto', 'never'], { synonyms: { automatic: 'auto' } }),
        {
          metavar: 'WHEN',
          help: 'When to use colours',
        },
      ),
    ),
    off: orNull(
      P.variable('NO_COLOR', P.string(), { help: 'Makes never the default for --color' }),
    ),
    scale: flag(['--color-scale', '--colour-scale'], 'Colour file sizes by their magnitude'),
  }),
  P.map(({ when, off, scale }) => ({ when: when ?? (off ? 'never' : 'auto'), scale })),
)

// Recursion

const recurse = flag(['-R', '--recurse'], 'Recurse into folders')

const recursion = P.struct({
  recurse,
  level: P.pipe(
    P.option(['-L', '--level'], size, { metavar: 'DEPTH', help: 'Limit the depth of recursion' }),
    P.uselessWithout(recurse, tree),
    orNull,
  ),
  listDirs: P.pipe(
    flag(['-d', '--list-dirs'], 'List folders as files'),
    P.uselessWith(recurse, tree),
  ),
})

// Filtering and sorting

const sortField = P.choice(
  // prettier-ignore
  ['name', 'Name', '.name', '.Name', 'extension', 'Extension', 'size', 'type', 'modified', 'age',
    'changed', 'accessed', 'created', 'inode', 'none'],
  {
    // prettier-ignore
    synonyms: {
      filename: 'name', Filename: 'Name', '.filename': '.name', '.Filename': '.Name',
      ext: 'extension', Ext: 'Extension', filesize: 'size',
      date: 'modified', time: 'modified', mod: 'modified', new: 'modified', newest: 'modified',
      old: 'age', oldest: 'age', ch: 'changed', acc: 'accessed', cr: 'created',
    },
  },
)

const glob = P.value({
  metavar: 'GLOB',
  decode: (word) => {
    const outsideSets = word.replace(/\[(![^]|[^!])[^\]]*\]/g, '_')
    if (outsideSets.includes('[')) return left('a [ is never closed')
    return /[^/]\*\*|\*\*[^/]/.test(outsideSets)
      ? left('** must be a whole path segment')
      : right(word)
  },
})

const sort = P.struct({
  field: P.option(['-s', '--sort'], sortField, { help: 'The field to sort by', default: 'name' }),
  reverse: flag(['-r', '--reverse'], 'Reverse the order'),
  directoriesFirst: flag('--group-directories-first', 'List folders before other files'),
})

const filter = P.struct({
  dots: P.pipe(
    P.count(['-a', '--all'], { help: 'Show dot files; twice, also . and ..' }),
    P.uselessWhen((times) => times > 2 && '--all has no effect after the second time'),
    P.map((times) => (times === 0 ? 'hidden' : times === 1 ? 'dotfiles' : 'dotfiles-and-dots')),
  ),
  onlyDirs: flag(['-D', '--only-dirs'], 'List only folders'),
  ignore: P.option(['-I', '--ignore-glob'], P.list(glob, '|'), { help: 'Leave out', default: [] }),
  gitIgnore: flag('--git-ignore', 'Leave out what .gitignore names'),
})

// The columns of the long view

const timeFields = P.choice(['modified', 'changed', 'accessed', 'created'], {
  synonyms: { mod: 'modified', ch: 'changed', acc: 'accessed', cr: 'created' },
})

/** `ls -ltr` reads here as `--time=r`, so that mistake gets a hint. */
const timeField = P.value({
  ...timeFields,
  metavar: 'FIELD',
  decode: (word) =>
    word === 'r'
      ? left({ expected: 'a time field', hint: 'to sort oldest first, use --sort=oldest' })
      : timeFields.decode(word),
})

const extras = P.pipe(
  P.struct({
    sizes: orNull(
      P.lastOf(
        P.flagAs(['-b', '--binary'], 'binary', { help: 'Show sizes with binary prefixes' }),
        P.flagAs(['-B', '--bytes'], 'bytes', { help: 'Show sizes in bytes' }),
      ),
    ),
    group: flag(['-g', '--group'], "Show each file's group"),
    header: flag(['-h', '--header'], 'Add a header row'),
    links: flag(['-H', '--links'], 'Show the number of hard links'),
    inode: flag(['-i', '--inode'], 'Show the inode number'),
    numeric: flag(['-n', '--numeric'], 'Show user and group IDs as numbers'),
    blocks: flag(['-S', '--blocks'], 'Show the number of blocks'),
    git: flag('--git', 'Show Git status'),
  }),
  P.uselessWithout(long),
)

const columns = P.struct({
  extras,
  time: orNull(P.option(['-t', '--time'], timeField, { help: 'The timestamp to show' })),
  times: P.struct({
    modified: flag(['-m', '--modified'], 'Show the modified time'),
    changed: flag('--changed', 'Show the changed time'),
    accessed: flag(['-u', '--accessed'], 'Show the accessed time'),
    created: flag(['-U', '--created'], 'Show the created time'),
  }),
  timeStyle: P.option('--time-style', P.choice(['default', 'iso', 'long-iso', 'full-iso']), {
    metavar: 'STYLE',
    help: 'How to write times',
    env: 'TIME_STYLE',
    default: 'default',
  }),
  noPermissions: flag('--no-permissions', 'Hide the permissions'),
  octalPermissions: flag('--octal-permissions', 'Show the permissions in octal'),
  noFilesize: flag('--no-filesize', 'Hide the size'),
  noUser: flag('--no-user', 'Hide the user'),
  noTime: flag('--no-time', 'Hide the time'),
  extended: flag(['-@', '--extended'], 'Show extended attributes'),
})

// The rules that depend on several of these

const options = P.struct({
  view: P.group('Display options')(view),
  colour: P.group('Display options')(colour),
  recursion: P.group('Filtering and sorting options')(recursion),
  sort: P.group('Filtering and sorting options')(sort),
  filter: P.group('Filtering and sorting options')(filter),
  columns: P.group('Long view options')(columns),
  files: P.withDefault(['.'])(P.many(P.argument('FILE', P.string(), { help: 'What to list' }))),
})

type Options = P.Infer<typeof options>

const uselessInView = ({ view: { mode, typed, across }, columns }: Options) =>
  mode.startsWith('long')
    ? (typed.oneline && '--oneline has no effect in the long view') ||
      (across && !typed.grid && '--across has no effect with --long and no --grid')
    : Object.values(columns.extras).some(Boolean) && 'columns have no effect after --oneline'

const resolve = ({ view: { typed, ...view }, columns, ...others }: Options) => {
  const {
    extras: { sizes, ...extras },
    time,
    times,
    noTime,
    ...shown
  } = columns
  const flagged = Object.entries(times).flatMap(([field, on]) => (on ? field : []))
  const isLong = view.mode.startsWith('long')
  if (typed.tree && others.filter.dots === 'dotfiles-and-dots')
    return left('--tree cannot be used with --all twice')
  if (isLong && time && flagged.length && !noTime)
    return left(`--time cannot be used with --${flagged[0]}`)
  const timestamps = noTime ? [] : flagged.length ? flagged : [time ?? 'modified']
  return right({
    view,
    columns: isLong ? { sizes: sizes ?? 'decimal', timestamps, ...extras, ...shown } : null,
    ...others,
    recursion: { ...others.recursion, tree: view.mode.endsWith('tree') },
  })
}

const exa = P.program(
  { name: 'exa', description: 'List files.', usage: 'exa [OPTIONS] [FILE...]' },
  P.pipe(
    options,
    P.uselessWhen(uselessInView),
    P.refine(resolve),
    P.apFirst(P.help(['-?', '--help'])),
    P.apFirst(P.version('0.10.1', ['-v', '--version'])),
  ),
)

main(exa, (settings) => console.log(JSON.stringify(settings, null, 2)), {
  strict: Boolean(process.env.EXA_STRICT),
  errorCode: 3,
})
