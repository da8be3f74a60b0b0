#compdef my-app
_argweave_my_45_app() {
  local reply word text program=${(Q)words[1]} found=1
  local -a closed open shown
  for reply in ${(f)"$("${program/#\~\//$HOME/}" completion zsh -- "${(j: :)words[1,CURRENT]}" 2>/dev/null)"}; do
    word=${reply%%$'\t'*} text=${reply#*$'\t'}
    if [[ $word == *[/=:] ]]; then
      open+=("$word")
    else
      closed+=("$word") shown+=("${word}${text:+  -- $text}")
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
  _argweave_my_45_app "$@"
else
  compdef _argweave_my_45_app my-app
fi
