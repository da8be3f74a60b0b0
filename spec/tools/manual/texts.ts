// Texts that could be taken for markup, and a program that says them everywhere.
import fc from 'fast-check'
import * as P from 'argweave'
import { manual } from 'argweave/manual'
import { operand, text } from '../../support/run'

export const saying = (help) =>
  P.program(
    { name: 'app', version: '1.2', description: help, notes: help },
    P.tuple(
      P.group(help)(P.withDefault(help)(text(['-o', '--out'], { help, env: 'APP_OUT' }))),
      P.variable('APP_HOME', P.path(), { help }),
      P.oneOf(
        P.command('remote', () =>
          P.command('add', operand('NAME', { help }), { help, usage: help }),
        ),
        P.command('secret', P.of(1), { hidden: true }),
        manual(),
      ),
    ),
  )

export const HOSTILE =
  '.SH OOPS\n\'br \\fBbold\\n | <b>x</b> & `y` *z* "q" é\n\n  # two\n- 1. [a](b)'

export const awkward = fc.string({
  unit: fc.constantFrom(...'.\'\\"|<>`#-a \n\té😀\x1b'),
  size: 'medium',
})
