// Keeps a to-do list: commands, a config file, tab completion and a man page.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import * as P from 'argweave'
import { completion } from 'argweave/completion'
import { manual } from 'argweave/manual'
import { main } from 'argweave/node'

const priorities = ['low', 'normal', 'high'] as const

const add = P.struct({
  action: P.of('add'),
  priority: P.withDefault('normal')(
    P.option(['-p', '--priority'], P.choice(priorities), {
      help: 'How urgent it is',
      config: 'add.priority',
    }),
  ),
  title: P.some(P.argument('WORD', P.string(), { help: 'What is to be done' })),
})

const list = P.struct({
  action: P.of('list'),
  all: P.flag(['-a', '--all'], {
    help: 'Include finished tasks',
    config: 'list.all',
    negatable: true,
  }),
  format: P.withDefault('table')(
    P.option(['-f', '--format'], P.choice(['table', 'json']), {
      metavar: 'FORMAT',
      help: 'How to print them',
      env: 'TASKS_FORMAT',
      config: 'list.format',
    }),
  ),
})

const done = P.struct({
  action: P.of('done'),
  ids: P.some(P.argument('ID', P.integer({ min: 1 }), { help: 'As list shows it' })),
})

const tasks = P.program(
  { name: 'tasks', version: '1.0.0', description: 'Keep a to-do list.' },
  P.struct({
    config: P.configFile(['-c', '--config'], {
      env: 'TASKS_CONFIG',
      defaults: ['.tasksrc.json', '~/.tasksrc.json'],
    }),
    store: P.withDefault('.tasks.json')(
      P.option('--store', P.path({ kind: 'file' }), {
        help: 'Where the tasks are kept',
        env: 'TASKS_STORE',
        config: 'store',
      }),
    ),
    command: P.oneOf(
      P.command('add', add, { help: 'Add a task' }),
      P.command('list', list, { help: 'Show the tasks', aliases: ['ls'] }),
      P.command('done', done, { help: 'Mark tasks as finished' }),
      completion(),
      manual(),
    ),
  }),
)

interface Task {
  readonly id: number
  readonly title: string
  readonly priority: (typeof priorities)[number]
  readonly done: boolean
}

const load = (store: string): ReadonlyArray<Task> => {
  if (!existsSync(store)) return []
  const data = P.json().decode(readFileSync(store, 'utf8'))
  const found = data._tag === 'Right' ? data.right : undefined
  if (Array.isArray(found) && found.every((task) => typeof task?.title === 'string')) return found
  throw new Error(`${store} is not a list of tasks`)
}

const save = (store: string, all: ReadonlyArray<Task>): void => {
  writeFileSync(`${store}.new`, `${JSON.stringify(all, null, 2)}\n`)
  renameSync(`${store}.new`, store)
}

const row = ({ id, done, priority, title }: Task): string =>
  `${String(id).padEnd(4)}${(done ? 'done' : priority).padEnd(8)}${title.replace(/\p{Cc}/gu, ' ')}`

main(tasks, ({ store, command }) => {
  const all = load(store)
  switch (command.action) {
    case 'add': {
      const id = (all.at(-1)?.id ?? 0) + 1
      save(store, [
        ...all,
        { id, title: command.title.join(' '), priority: command.priority, done: false },
      ])
      return console.log(`Added task ${id}`)
    }
    case 'done': {
      const unknown = command.ids.find((id) => !all.some((task) => task.id === id))
      if (unknown) throw new Error(`there is no task ${unknown}`)
      return save(
        store,
        all.map((task) => (command.ids.includes(task.id) ? { ...task, done: true } : task)),
      )
    }
    case 'list': {
      const shown = all.filter((task) => command.all || !task.done)
      const table = ['ID  STATE   TITLE', ...shown.map(row)].join('\n')
      return console.log(command.format === 'json' ? JSON.stringify(shown, null, 2) : table)
    }
  }
})
