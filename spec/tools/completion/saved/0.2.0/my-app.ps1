Register-ArgumentCompleter -Native -CommandName 'my-app' -ScriptBlock {
  param($wordToComplete, $commandAst, $cursorPosition)
  $length = $cursorPosition - $commandAst.Extent.StartOffset
  $line = $commandAst.Extent.Text.PadRight($length).Substring(0, $length)
  $encoded = [Convert]::ToBase64String([Text.Encoding]::UTF8.GetBytes($line))
  & $commandAst.GetCommandName() 'completion' 'powershell' '--' $encoded 2>$null | ForEach-Object {
    $reply = $_ | ConvertFrom-Json
    [System.Management.Automation.CompletionResult]::new($reply.text, $reply.word, 'ParameterValue', $reply.tip)
  }
}
