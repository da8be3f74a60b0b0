function _argweave_my_45_app
  set -l program (commandline -opc)[1]
  set program (string replace -r '^~/' "$HOME/" -- $program)
  type -q -- $program; and $program 'completion' 'fish' -- (commandline -cp | string collect) 2>/dev/null
end
complete -c 'my-app' -e
complete -c 'my-app' -f -a '(_argweave_my_45_app)'
