let _argweave_my_45_app = $env.config.completions.external.completer?
$env.config.completions.external.completer = {|spans|
  let program = $spans.0 | str trim --left --char '^'
  if ($program | path basename) == "my-app" {
    try { run-external $program "completion" "nushell" '--' ($spans | str join ' ') | complete | get stdout | from json } | default []
  } else if $_argweave_my_45_app != null {
    do $_argweave_my_45_app $spans
  }
}
