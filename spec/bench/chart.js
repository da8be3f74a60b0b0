// Draws panels of bars, side by side, as an SVG. Each panel is a title and its `[name, figure]` rows.
const [WIDTH, ROW, NAMES, BARS] = [400, 22, 110, 220]

const panel = ([title, rows], nth) => {
  const sorted = rows.toSorted((a, b) => a[1] - b[1])
  // One slow parser would flatten all the others, so a bar beyond this is cut, and has a gap in it.
  const most = Math.min(sorted.at(-1)[1], 4 * sorted[sorted.length >> 1][1])
  const bars = sorted.map(([name, figure], row) => {
    const [y, length] = [44 + row * ROW, Math.round((Math.min(figure, most) / most) * BARS)]
    return [
      `<text x="${NAMES - 8}" y="${y + 12}" text-anchor="end">${name === 'commander' ? 'commander 14' : name}</text>`,
      `<rect x="${NAMES}" y="${y}" width="${length}" height="15" fill="${name === 'argweave' ? '#1a62c9' : '#aab2bd'}"/>`,
      figure > most
        ? `<rect x="${NAMES + BARS - 16}" y="${y}" width="5" height="15" fill="#fff"/>`
        : '',
      `<text x="${NAMES + length + 6}" y="${y + 12}">${figure.toFixed(figure < 100 ? 1 : 0)}</text>`,
    ].join('')
  })
  return `<g transform="translate(${nth * WIDTH})"><text x="${NAMES}" y="26" font-weight="bold">${title}</text>\n${bars.join('\n')}</g>`
}

export const chart = (panels) => {
  const height = 56 + ROW * Math.max(...panels.map(([, rows]) => rows.length))
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${panels.length * WIDTH}" height="${height}" font-family="sans-serif" font-size="13" fill="#1f2328">
<rect width="100%" height="100%" fill="#fff"/>
${panels.map(panel).join('\n')}
</svg>
`
}
