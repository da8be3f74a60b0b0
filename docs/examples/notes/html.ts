// Stands for heavy code: only `notes export` loads it.
import type { Note } from './store.js'

const escaped = (text: string): string =>
  text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)

export function toHtml(notes: readonly Note[]): string {
  const items = notes.map(({ id, text }) => `<li value="${id}">${escaped(text)}</li>\n`)
  return `<!doctype html>\n<title>Notes</title>\n<ol>\n${items.join('')}</ol>\n`
}
