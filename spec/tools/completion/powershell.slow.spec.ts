// Completes lines through TabExpansion2, as PowerShell's editor does at each Tab, and then runs them.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describeWith, scratch, spawn, tool } from '../../support/process'
import { app, COMMON, CURRENT, FILES, PATH, SAVED } from './cases'

const DRIVER = `
  $results = foreach ($keys in Get-Content -Raw keys.json | ConvertFrom-Json) {
    $line, $later = $keys -split "\`t"
    $global:LASTEXITCODE = 7
    foreach ($more in $later) {
      $found = TabExpansion2 -inputScript $line -cursorColumn $line.Length
      if ($found.CompletionMatches.Count) {
        $line = $line.Substring(0, $found.ReplacementIndex) + $found.CompletionMatches[0].CompletionText
      }
      $line += $more
    }
    $status = $LASTEXITCODE
    Remove-Item received -ErrorAction Ignore
    try { Invoke-Expression $line } catch {}
    @{ line = $line; status = $status; received = "$(Get-Content received -ErrorAction Ignore)" }
  }
  ConvertTo-Json @($results) | Set-Content results.json`

/** What PowerShell's own syntax adds. */
const OWN = [
  ["list --name 'it''\t", ['--name', "it's"]],
  ['list --name "say ""h\t', ['--name', 'say "hi"']],
  ['list --name ‘a \t', ['--name', 'a b']],
  ['list --name “a \t', ['--name', 'a b']],
  ['list --name a` \t', ['--name', 'a b']],
  ["list --name='a \t", ['--name=a b']],
  ['list --tags=red,g\t', ['--tags=red,green']],
  ["list --tags 'red,s\t", ['--tags', 'red,sky blue']],
  ['list ${env:HOME}/no\t', ['HOME/notes.txt']],
  ['list $HOME/no\t', ['HOME/notes.txt']],
  ["list 'my dir/f\t", ['my dir/file one.txt']],
  ['list -D\t', ['-Dlog.level']],
]

/** Lines in which PowerShell sees a new token inside a word, and replaces only that. */
const PARTS = [
  ["my-app list 'my dir/'f\t", "my-app list 'my dir/'file` one.txt"],
  ['my-app list -Dlog.l\t', 'my-app list -Dlog.level'],
  ['my-app list -onotes.t\t', 'my-app list -onotes.txt'],
  ['my-app list --tags red,\t', 'my-app list --tags red,red'],
  ['my-app list --tags red,s\t', 'my-app list --tags red,sky` blue'],
  ['. my-app li\t', '. my-app list'],
  ['& my-app li\t', '& my-app list'],
]

const LOAD = 'Set-Alias m my-app; my-app completion powershell | Out-String | Invoke-Expression'
const SHIM = { 'bin/my-app.ps1': `& '${app}' $args\nexit $LASTEXITCODE` }

for (const [title, setUp, files] of [
  ['PowerShell', LOAD, {}],
  ["PowerShell, through a shim like npm's", LOAD, SHIM],
  ['PowerShell, saved from 0.2.0', `. ${SAVED}/0.2.0/my-app.ps1`, {}],
])
  describeWith('pwsh')(`Tab in ${title}`, () => {
    // PowerShell hands a script `a,b` as an array, whoever typed it.
    const cases = [...COMMON, ...CURRENT, ...OWN]
      .filter(([keys]) => files !== SHIM || !keys.includes('red,g'))
      .map(([keys, words]) => [`my-app ${keys}`, words])
    const all = [...cases, ...PARTS, ['m li\t']].map(([keys]) => keys)
    const cwd = scratch({
      ...FILES,
      ...files,
      'keys.json': JSON.stringify(all),
      'run.ps1': setUp + DRIVER,
    })
    let results
    const resultOf = (keys) => results[all.indexOf(keys)]

    beforeAll(() => {
      const env = {
        PATH: `${cwd}/bin:${PATH}`,
        HOME: cwd,
        POWERSHELL_TELEMETRY_OPTOUT: '1',
        POWERSHELL_UPDATECHECK: 'Off',
      }
      spawn(tool('pwsh'), ['-NoProfile', '-File', 'run.ps1'], { cwd, env })
      results = JSON.parse(readFileSync(join(cwd, 'results.json'), 'utf8').replaceAll(cwd, 'HOME'))
    })

    it.each(cases)('completes %j', (keys, words) => {
      expect(resultOf(keys)).toMatchObject({ received: JSON.stringify(['list', ...words]) })
      expect(existsSync(join(cwd, 'PWNED'))).toBe(false)
    })
    it.each(PARTS)('completes %j in place', (keys, line) => expect(resultOf(keys).line).toBe(line))
    if (setUp !== LOAD) return
    it('completes an alias', () => expect(resultOf('m li\t').line).toBe('m list'))
    it('leaves a timestamp as it is', () =>
      expect(resultOf('my-app list --name 20\t').line).toBe(
        'my-app list --name 2026-01-02T10:00:00Z',
      ))
    it('keeps $LASTEXITCODE', () =>
      expect(results.filter(({ status }) => status !== 7)).toEqual([]))
  })
