/** The ways to write one name: as an option, a key or a variable. */
import { distinct } from '../prelude/index.js'

/** `dry-run`, `dryRun` and `dry_run` are all `dry` and `run`. */
function partsOfName(name: string): ReadonlyArray<string> {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1-$2')
    .toLowerCase()
    .split(/[-_]/)
}

/** The ways to write one step of a derived key. */
export function spellingsOf(step: string): ReadonlyArray<string> {
  const parts = partsOfName(step)
  if (parts[0] === step) return parts
  const camel = parts.map((part, nth) =>
    nth ? part.charAt(0).toUpperCase() + part.slice(1) : part,
  )
  return distinct([step, parts.join('-'), camel.join(''), parts.join('_')])
}

export function variablePart(name: string): string {
  return partsOfName(name)
    .join('_')
    .toUpperCase()
    .replace(/[^\w\u0080-\uffff]/g, '_')
}

/** The same for every spelling of a derived key. */
export function plainKey(key: string): string {
  return partsOfName(key).join('_')
}

export function sectionsAbove(key: string): ReadonlyArray<string> {
  return [...key.matchAll(/\./g)].map(({ index }) => key.slice(0, index))
}

/** `--dry-run` is `--dryRun`. */
export function inCamelCase(name: string): string {
  return name.replace(/(?<=[^-])-([^-])/gu, (_, letter: string) => letter.toUpperCase())
}
