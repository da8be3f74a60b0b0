/**
 * The scripts that join a shell to the program. Each sends the raw line as one word, and takes
 * the answer as plain lines, so the shell evaluates neither.
 */
import { quotePosix } from '../value/index.js'
import { escape } from '../text/index.js'

export const SHELLS = ['bash', 'zsh', 'fish'] as const

export type Shell = (typeof SHELLS)[number]

function quoteFish(word: string): string {
  return `'${word.replace(/['\\]/g, '\\$&')}'`
}

function bash(name: string, handler: string, request: string): string {
  return `${handler}() {
  local reply
  COMPREPLY=()
  while IFS= read -r reply; do
    COMPREPLY+=("$reply")
  done < <("\${1/#\\~\\//$HOME/}" ${request} -- "\${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null)
  if [[ \${#COMPREPLY[@]} == 1 && $COMPREPLY == *[/=:] ]]; then compopt -o nospace 2>/dev/null; fi
  return 0
}
complete -F ${handler} -- ${name}
`
}

function zsh(name: string, handler: string, request: string): string {
  return `#compdef ${name}
${handler}() {
  local reply word text program=\${(Q)words[1]} found=1
  local -a closed open shown
  for reply in \${(f)"$("\${program/#\\~\\//$HOME/}" ${request} -- "\${(j: :)words[1,CURRENT]}" 2>/dev/null)"}; do
    word=\${reply%%$'\\t'*} text=\${reply#*$'\\t'}
    if [[ $word == *[/=:] ]]; then
      open+=("$word")
    else
      closed+=("$word") shown+=("\${word}\${text:+  -- $text}")
    fi
  done
  compset -P '*[/=]'
  if [[ "$shown" == "$closed" ]]; then
    compadd -a closed && found=0
  else
    compadd -l -d shown -a closed && found=0
  fi
  compadd -S '' -a open && found=0
  return found
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
  ${handler} "$@"
else
  compdef ${handler} ${name}
fi
`
}

function fish(name: string, handler: string, request: string): string {
  return `function ${handler}
  set -l program (commandline -opc)[1]
  set program (string replace -r '^~/' "$HOME/" -- $program)
  type -q -- $program; and $program ${request} -- (commandline -cp | string collect) 2>/dev/null
end
complete -c ${name} -e
complete -c ${name} -f -a '(${handler})'
`
}

/** `path` is the program's name, then the commands that lead to `completion`. */
export function scriptFor(shell: Shell, [name = '', ...commands]: ReadonlyArray<string>): string {
  const quote = shell === 'fish' ? quoteFish : quotePosix
  const handler = `_argweave_${name.replace(/[^a-z\d]/gi, (other) => `_${other.charCodeAt(0)}_`)}`
  return { bash, zsh, fish }[shell](
    quote(escape(name)),
    handler,
    [...commands, shell].map(quote).join(' '),
  )
}
