import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as P from 'argweave'
import { widthOf } from '../../lib/render/terminal'
import { describeWith, scratch, spawn } from '../support/process'
import { terminal } from '../support/terminal'

describe('the table of widths', () => {
  it("agrees with Unicode's East Asian Width on every letter and digit", () => {
    const script = `import { eastAsianWidth } from 'get-east-asian-width'
      console.log(Array.from({ length: 0x32000 }, (_, n) => eastAsianWidth(n + 32)).join(''))`
    const widths = spawn(process.execPath, ['--input-type=module', '-e', script], {
      cwd: __dirname,
    }).stdout.trim()
    const wrong = [...widths]
      .map((width, n) => [String.fromCodePoint(n + 32), +width])
      .filter(
        ([character, width]) => /[\p{L}\p{Nd}]/u.test(character) && widthOf(character) !== width,
      )
    expect(widths.length).toBeGreaterThan(200_000)
    expect(wrong).toEqual([])
  })
})

describeWith('tmux')('help in Hindi and Bengali', () => {
  const cwd = scratch({
    help: P.helpText(
      P.tuple(
        ...['--किताब', '--বাংলা', '--स्थिति', '--plain'].map((name) => P.flag(name, { help: '|' })),
      ),
    ),
  })
  // The terminal says where its cursor is after each line's bar.
  writeFileSync(
    join(cwd, 'measure'),
    `grep '|' help | while IFS= read -r line; do printf '%s' "$line"; IFS=';' read -rsdR -p $'\\e[6n' _ column </dev/tty; echo "$column"; done; echo done; sleep 60`,
  )
  const { screen, shows } = terminal('bash measure', { cwd, env: {} })
  it('has its columns aligned', async () => {
    await shows(/done/)
    expect(screen().match(/(?<=\|)\d+/g)).toEqual(['13', '13', '13', '13'])
  })
})
