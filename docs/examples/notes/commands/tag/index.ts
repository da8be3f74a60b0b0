import * as P from 'argweave'
import { add } from './add.js'
import { remove } from './remove.js'

export const tag = P.command('tag', P.oneOf(add, remove), { help: 'Change the tags of a note' })
