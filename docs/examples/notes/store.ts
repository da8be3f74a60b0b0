import { readFile, rename, writeFile } from 'node:fs/promises'
import { resolve } from 'node:path'
import { exitError } from 'argweave/node'

export interface Note {
  readonly id: number
  readonly text: string
  tags: string[]
}

export interface Store {
  readonly file: string
  notes: Note[]
  /** The note with that number. If there is none, the program ends with the status 3. */
  find(id: number): Note
  saveIfChanged(): Promise<boolean>
}

const isNote = (data: Partial<Note> | null): boolean =>
  Number.isInteger(data?.id) && typeof data?.text === 'string' && Array.isArray(data.tags)

async function readNotes(file: string): Promise<Note[]> {
  try {
    const notes: unknown = JSON.parse(await readFile(file, 'utf8'))
    if (Array.isArray(notes) && notes.every(isNote)) return notes
    throw new Error('it is no list of notes')
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return []
    throw exitError(`cannot read ${file}`, { status: 4, code: 'UNREADABLE_STORE', cause })
  }
}

export async function openStore(file: string): Promise<Store> {
  const notes = await readNotes(file)
  const before = JSON.stringify(notes)
  const store: Store = {
    file: resolve(file),
    notes,
    find(id) {
      const note = store.notes.find((each) => each.id === id)
      if (!note)
        throw exitError(`there is no note ${id}`, {
          status: 3,
          code: 'NO_SUCH_NOTE',
          data: { id },
          hint: "run 'notes list'",
        })
      return note
    },
    async saveIfChanged() {
      if (JSON.stringify(store.notes) === before) return false
      // A rename never leaves half a file.
      await writeFile(`${file}.new`, `${JSON.stringify(store.notes, null, 2)}\n`)
      await rename(`${file}.new`, file)
      return true
    },
  }
  return store
}
