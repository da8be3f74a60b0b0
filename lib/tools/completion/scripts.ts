/**
 * The scripts that join a shell to the program. Each sends the raw line as one word, and takes
 * the answer as plain lines, so the shell evaluates neither.
 */
import { quotePosix } from '../../words/quote.js'
import { escape } from '../../render/terminal.js'
import type { Shell } from './typed.js'

function quoteFish(word: string): string {
  return `'${word.replace(/['\\]/g, '\\$&')}'`
}

/** PowerShell takes a curly quote for a straight one. */
export function quotePowerShell(word: string): string {
  return `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'`
}

/** It needs nothing newer than bash 3.2, which has no `compopt` and counts `COMP_POINT` in bytes. */
function bash(name: string, handler: string, request: string): string {
  return `${handler}() {
  local reply aliased program=\${1#\\\\} line=\${COMP_LINE:0:COMP_POINT}
  if [[ $BASH_VERSION < 4.3 || $line != *"$2" ]]; then
    line=$(LC_ALL=C; printf '%s.' "\${COMP_LINE:0:COMP_POINT}"); line=\${line%.}
  fi
  if aliased=$(alias -- "$1" 2>/dev/null); then
    aliased=\${aliased#*=\\'}; aliased=\${aliased%\\'}; aliased=\${aliased//"'\\\\''"/\\'}
    program=\${aliased%% *}
    if [[ \${program##*/} == ${name} ]]; then line=$aliased\${line#*"$1"}; else program=${name}; fi
  fi
  COMPREPLY=()
  while IFS= read -r reply; do
    COMPREPLY+=("$reply")
  done < <("\${program/#\\~\\//$HOME/}" ${request} -- "$line" "$2" "\${COMP_TYPE-}" 2>/dev/null)
  return 0
}
complete -F ${handler} -o nospace -- ${name} \\\\${name}
`
}

function zsh(name: string, handler: string, request: string): string {
  return `#compdef ${name}
${handler}() {
  local reply word text program=\${(Q)words[1]} found=1
  local -a closed open shown
  for reply in \${(f)"$("\${program/#\\~\\//$HOME/}" ${request} -- "\${(j: :)words[1,CURRENT]}" 2>/dev/null)"}; do
    word=\${reply%%$'\\t'*} text=\${reply#*$'\\t'}
    if [[ $word == *[/=:] || $text == *$'\\t' ]]; then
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

/** Fish matches no candidate against a word that holds a variable, so it completes such a path itself. */
function fish(name: string, handler: string, request: string): string {
  return `function ${handler}
  set -l program (commandline -opc)[1]
  set program (string replace -r '^~/' "$HOME/" -- $program)
  type -q -- $program; and $program ${request} -- (commandline -cp | string collect) 2>/dev/null
end
complete -c ${name} -e
complete -c ${name} -f -a '(${handler})'
complete -c ${name} -F -n 'commandline -ct | string match -qr \\'^"?[$].*/\\''
`
}

/** Nushell has one completer for all external programs, so this one hands others on. */
function nushell(name: string, handler: string, request: string): string {
  return `let ${handler} = $env.config.completions.external.completer?
$env.config.completions.external.completer = {|spans|
  let typed = $spans.0 | str replace --all --regex r#'^\\^?['"\`]?|['"\`]$'# ''
  let program = if $typed starts-with '~' { $typed | path expand --no-symlink } else { $typed }
  if ($program | path basename | str replace --regex '\\.(exe|cmd)$' '') == ${name} {
    try { run-external $program ${request} '--' ($spans | str join ' ') | complete | get stdout | from json } | default []
  } else if $${handler} != null {
    do $${handler} $spans
  }
}
`
}

/**
 * For a `.ps1` program, such as npm's shim, PowerShell takes `-x` for a parameter of that script
 * and calls no completer. So there it is asked again, with the word in a quote.
 */
function powershell(name: string, _handler: string, request: string): string {
  return `& {
  $names = '', '.exe', '.cmd', '.ps1' | ForEach-Object { ${name} + $_ }
  $names += Get-Alias | Where-Object { [IO.Path]::GetFileName($_.Definition) -in $names } | ForEach-Object Name
  Register-ArgumentCompleter -Native -CommandName $names -ScriptBlock {
    param($wordToComplete, $commandAst, $cursorPosition)
    $length = $cursorPosition - $commandAst.Extent.StartOffset
    $line = $commandAst.Extent.Text.PadRight($length).Substring(0, $length)
    $encoded = [Convert]::ToBase64String([Text.Encoding]::UTF8.GetBytes($line))
    $status = Get-Variable LASTEXITCODE -Scope Global -ValueOnly -ErrorAction Ignore
    try {
      & $commandAst.GetCommandName() ${request} '--' $encoded 2>$null | ForEach-Object {
        $text, $word, $tip = ($_ | ConvertFrom-Json).joined -split "\`t"
        [System.Management.Automation.CompletionResult]::new($text, $word, 'ParameterValue', $tip)
      }
    } finally { $global:LASTEXITCODE = $status }
  }
  if ((Get-Command ${name} -ErrorAction Ignore) -is [System.Management.Automation.ExternalScriptInfo]) {
    $usual = $function:TabExpansion2
    $ours = '(^|[\\s;(/\\\\])(' + (($names | ForEach-Object { [regex]::Escape($_) }) -join '|') + ')\\s([^;|]*\\s)?$'
    $function:global:TabExpansion2 = {
      $found = & $usual @args
      $line = @($args -notmatch '^-\\w+:?$')[0]
      if ($line -isnot [string] -or $found.CompletionMatches.Count -or $found.ReplacementLength -lt 1) { return $found }
      $before = $line.Substring(0, $found.ReplacementIndex)
      $word = $line.Substring($found.ReplacementIndex, $found.ReplacementLength)
      if ($before -notmatch $ours -or $word -notmatch '^-') { return $found }
      $found.CompletionMatches = (& $usual "$before'$word" ($before.Length + $word.Length + 1)).CompletionMatches
      $found
    }.GetNewClosure()
  }
}
`
}

const QUOTES: Readonly<Record<Shell, (word: string) => string>> = {
  bash: quotePosix,
  zsh: quotePosix,
  fish: quoteFish,
  nushell: (word) => JSON.stringify(word),
  powershell: quotePowerShell,
}

/** `path` is the program's name, then the commands that lead to `completion`. */
export function scriptFor(shell: Shell, [name = '', ...commands]: ReadonlyArray<string>): string {
  const quote = QUOTES[shell]
  const handler = `_argweave_${name.replace(/[^a-z\d]/gi, (other) => `_${other.charCodeAt(0)}_`)}`
  return { bash, zsh, fish, nushell, powershell }[shell](
    quote(escape(name)),
    handler,
    [...commands, shell].map(quote).join(' '),
  )
}
