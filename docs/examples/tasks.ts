// Keeps a to-do list: commands, variables, config files, prompts, tab completion and a man page.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import * as P from 'argweave'
import { completion } from 'argweave/completion'
import { manual } from 'argweave/manual'
import { main, usageError } from 'argweave/node'
import { prompt } from 'argweave/prompt'
import { toml } from 'argweave/toml'

const level = P.choice(['low', 'normal', 'high'])

const add = P.struct({
  priority: P.option(['-p', '--priority'], level, { help: 'How urgent', default: 'normal' }),
  words: P.some(P.argument('WORD', P.string(), { help: 'What is to be done' })),
})

const list = P.struct({
  all: P.flag(['-a', '--all'], { help: 'Include finished tasks', negatable: true }),
  format: P.option(['-f', '--format'], P.choice(['table', 'json']), {
    help: 'How to print them',
    env: 'TASKS_FORMAT',
    default: 'table',
  }),
})

const ids = P.some(P.argument('ID', P.integer({ min: 1 }), { help: 'As list shows it' }))

const options = P.struct({
  // A JSON file goes first, and its paths are taken from the working folder.
  json: P.configFile(['-c', '--config'], { defaults: ['.tasksrc.json', '~/.tasksrc.json'] }),
  toml: P.configFile('--project', {
    defaults: ['tasks.toml'],
    layers: ['~/.config/tasks.toml'],
    formats: [toml],
    search: true,
    relative: true,
  }),
  store: P.option('--store', P.path({ kind: 'file' }), {
    help: 'The list',
    default: '.tasks.json',
  }),
  command: P.variant({
    add: P.command('add', add, { help: 'Add a task' }),
    list: P.command('list', list, { help: 'Show the tasks', aliases: ['ls'] }),
    done: P.command('done', ids, { help: 'Mark tasks as finished' }),
    builtIn: P.oneOf(completion(), manual()),
  }),
})

type Task = { id: number; title: string; priority: string; done: boolean }

const load = (store: string): ReadonlyArray<Task> => {
  const data = P.json().decode(existsSync(store) ? readFileSync(store, 'utf8') : '[]')
  const found = data._tag === 'Right' ? data.right : undefined
  if (Array.isArray(found) && found.every((task) => typeof task?.title === 'string')) return found
  throw new Error(`${store} is not a list of tasks`)
}

const save = (store: string, tasks: ReadonlyArray<Task>): void => {
  writeFileSync(`${store}.new`, `${JSON.stringify(tasks, null, 2)}\n`)
  renameSync(`${store}.new`, store)
}

const row = ({ id, done, priority, title }: Task): string =>
  `${String(id).padEnd(4)}${(done ? 'done' : priority).padEnd(8)}${title.replace(/\p{Cc}/gu, ' ')}`

const perform = ({ store, command }: P.Infer<typeof options>, tasks = load(store)): void =>
  P.pipe(
    command,
    P.match({
      add: ({ priority, words }) => {
        const id = (tasks.at(-1)?.id ?? 0) + 1
        save(store, [...tasks, { id, title: words.join(' '), priority, done: false }])
        console.log(`Added task ${id}`)
      },
      list: ({ all, format }) => {
        const shown = tasks.filter((task) => all || !task.done)
        const table = ['ID  STATE   TITLE', ...shown.map(row)].join('\n')
        console.log(format === 'json' ? JSON.stringify(shown, null, 2) : table)
      },
      done: (ids) => {
        const unknown = ids.find((id) => !tasks.some((task) => task.id === id))
        if (unknown) throw usageError(`there is no task ${unknown}`)
        const mark = (task: Task): Task => (ids.includes(task.id) ? { ...task, done: true } : task)
        save(store, tasks.map(mark))
      },
    }),
  )

const about = { name: 'tasks', version: '1.0.0', description: 'Keep a to-do list.' }
const cli = P.program(about, P.withSources({ env: 'TASKS_', config: true })(options))

main(cli, perform, { envFiles: ['.env'], prompt })
