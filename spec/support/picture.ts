// Draws what a terminal would show as an SVG, for the README.
const STYLES = {
  1: 'font-weight="bold"',
  4: 'text-decoration="underline"',
  31: 'fill="#ff7b72"',
  32: 'fill="#7ee787"',
  33: 'fill="#e3b341"',
}
const [CELL, ROW, MARGIN] = [8.5, 20, 16]

/** Each style of the library ends before the next starts. */
const spans = (line) =>
  line
    .replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(
      /\x1b\[([\d;]+)m(.*?)\x1b\[0m/g,
      (_, codes, text) =>
        `<tspan ${codes
          .split(';')
          .map((code) => STYLES[code])
          .join(' ')}>${text}</tspan>`,
    )

export const terminalPicture = (output) => {
  const lines = output.trimEnd().split('\n')
  const columns = Math.max(...lines.map((line) => line.replace(/\x1b\[[\d;]*m/g, '').length))
  // Some viewers join plain spaces, and some trim any blank unless `xml:space` forbids it.
  const rows = lines.map(
    (line, n) =>
      `<text x="${MARGIN}" y="${MARGIN + 14 + n * ROW}">${spans(line.replaceAll(' ', '\u00a0'))}</text>`,
  )
  return `<svg xmlns="http://www.w3.org/2000/svg" xml:space="preserve" width="${Math.ceil(columns * CELL) + 2 * MARGIN}" height="${lines.length * ROW + 2 * MARGIN}" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" fill="#e6edf3">
<rect width="100%" height="100%" rx="6" fill="#161b22"/>
${rows.join('\n')}
</svg>
`
}
