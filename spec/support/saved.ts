// The ways in which people save a text file.

export const utf16 = (text) => Buffer.from(text, 'utf16le')

export const SAVED = [
  ['as it is', (text) => text],
  ['with a BOM', (text) => `\ufeff${text}`],
  ['with CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['with CR', (text) => text.replaceAll('\n', '\r')],
  ['with blank lines and no final newline', (text) => `\n\n${text.trimEnd()}`],
  ['as UTF-16LE', (text) => utf16(`\ufeff${text}`)],
  ['as UTF-16BE', (text) => utf16(`\ufeff${text}`).swap16()],
  ['as UTF-16LE with no BOM', utf16],
  ['as UTF-16BE with no BOM', (text) => utf16(text).swap16()],
]

export const UNREADABLE = [
  [Buffer.from('"caf\xe9"', 'latin1'), 'not valid UTF-8'],
  [Buffer.from([0xff, 0xfe, 0x61]), 'not valid UTF-16LE'],
  [Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), 'UTF-32'],
  ['abc\0def', 'not valid UTF-8'],
]
