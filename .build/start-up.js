// Rewrites a bundle so that V8 loads it sooner. Its behaviour stays the same.
import ts from 'typescript'

const outermostArrows = (node) => {
  if (ts.isArrowFunction(node)) return [node]
  return ts.isFunctionLike(node) ? [] : node.getChildren().flatMap(outermostArrows)
}

const asFunction = ({ modifiers, parameters, body }) =>
  `${modifiers ? 'async ' : ''}function(${parameters.map((each) => each.getText())})` +
  (ts.isBlock(body) ? body.getText() : `{return ${body.getText()}}`)

/** V8 only skims a function until it is called, but it parses a top-level arrow in full. */
const withFunctions = (code) =>
  outermostArrows(ts.createSourceFile('bundle.js', code, ts.ScriptTarget.Latest, true)).reduceRight(
    (text, arrow) => text.slice(0, arrow.getStart()) + asFunction(arrow) + text.slice(arrow.end),
    code,
  )

/** esbuild leaves patterns as written, and one character beyond ASCII doubles the source in memory. */
const inAscii = (code) =>
  code.replace(/[^\0-~]/g, (wide) => `\\u${wide.charCodeAt(0).toString(16).padStart(4, '0')}`)

export const forStartUp = (code) => inAscii(withFunctions(code))
