import * as P from 'argweave'
import { describeWith, spawn } from '../../support/process'
import { valueOf } from '../../support/run'

const read = (value, word, settings?) => valueOf(P.option('-x', value), ['-x', word], settings)

describeWith('date')('what the date program prints', () =>
  it.each(['-u', '-R', '-Ins', '-Is', '--rfc-3339=ns'])('with %s is read', (flag) => {
    const printed = spawn('date', ['-d', '@1785578400', flag], { env: { TZ: 'UTC' } }).stdout.trim()
    expect(read(P.date(), printed).getTime()).toBe(1785578400_000)
  }),
)
