/** Deno lets a program see only what its flags allow. */
import { attempt, E, NONE } from '../../prelude/index.js'
import { phrase, say } from '../../words/phrase.js'
import type { Datum } from '../../grammar/value/datum.js'
import { variableDatum } from '../../parse/source/stack.js'

interface Permissions {
  readonly querySync: (descriptor: object) => { readonly state: string }
}

function stateOf(descriptor: object): string {
  const { Deno } = globalThis as { readonly Deno?: { readonly permissions: Permissions } }
  return Deno?.permissions.querySync(descriptor).state ?? 'granted'
}

export function deniedWithout(permission: 'env' | 'read' | 'write'): string {
  return say({}, 'needsPermission', `--allow-${permission}`)
}

/** Whether Deno, or Node under `--permission`, refused. */
export function isForbidden(error: unknown): boolean {
  const { name, code, message = '' } = Object(error) as NodeJS.ErrnoException
  return name === 'NotCapable' || code === 'ERR_ACCESS_DENIED' || message.includes('--allow-')
}

export function mayWrite(path: string): boolean {
  return stateOf({ name: 'write', path }) === 'granted'
}

export function mayReadVariable(variable: string): boolean {
  return stateOf({ name: 'env', variable }) === 'granted'
}

/** A variable that the program did not ask for, such as `COLUMNS`. It is not worth a prompt or an error. */
export function envIfAllowed(name: string): string | undefined {
  return mayReadVariable(name) ? process.env[name] : undefined
}

/** Under Deno there are none, unless the program may read them all already. */
export function variableNames(): ReadonlyArray<string> {
  return stateOf({ name: 'env' }) === 'granted' ? Object.keys(process.env) : NONE
}

/** A variable that the program did ask for. At a terminal, Deno may ask the user first. */
export function realVariable(name: string): Datum | undefined {
  const found = attempt(() => process.env[name])
  if (E.isLeft(found) || !mayReadVariable(name))
    return { value: '', fault: phrase('needsPermission', '--allow-env') }
  return typeof found.right === 'string' ? variableDatum(found.right) : undefined
}
