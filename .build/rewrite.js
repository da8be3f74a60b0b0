// Rewrites of JavaScript text for the build. None of them changes what the code does.
import ts from 'typescript'

/** Replaces the outermost nodes for which `edit` gives text, among those that `enters` leads to. */
const edited = (code, edit, enters = () => true) => {
  const editsIn = (node) => {
    const text = edit(node)
    if (text) return [{ start: node.getStart(), end: node.end, text }]
    return enters(node) ? node.getChildren().flatMap(editsIn) : []
  }
  return editsIn(ts.createSourceFile('code.js', code, ts.ScriptTarget.Latest, true)).reduceRight(
    (all, { start, end, text }) => all.slice(0, start) + text + all.slice(end),
    code,
  )
}

const atTopLevel = (code, edit) => edited(code, edit, (node) => !ts.isFunctionLike(node))

const asFunction = ({ modifiers, parameters, body }, name = '') =>
  `${modifiers ? 'async ' : ''}function ${name}(${parameters.map((each) => each.getText())})` +
  (ts.isBlock(body) ? body.getText() : `{return (${body.getText()})}`)

/** V8 only skims a function until it is called, but it parses a top-level arrow in full. */
export const withFunctions = (code) =>
  atTopLevel(code, (node) => {
    if (ts.isArrowFunction(node)) return asFunction(node)
    const [only, another] = ts.isVariableStatement(node) ? node.declarationList.declarations : []
    const isNamed = !another && only?.initializer && ts.isArrowFunction(only.initializer)
    return isNamed && asFunction(only.initializer, only.name.getText())
  })

/**
 * V8 checks each pattern as it loads the code, even one in a function that it only skims. So those
 * are built on first use, and kept, unless they have the state that the flags `g` and `y` give.
 */
export const withLatePatterns = (code) => {
  const names = []
  const text = edited(code, (node) => {
    if (!ts.isRegularExpressionLiteral(node) || !ts.findAncestor(node, ts.isFunctionLike))
      return false
    const [, source, flags] = /^\/(.*)\/(\w*)$/s.exec(node.text)
    const built = `RegExp(${[source, flags].filter(Boolean).map((each) => JSON.stringify(each))})`
    if (/[gy]/.test(flags)) return built
    names.push(`pattern$${names.length}`)
    return `(${names.at(-1)} ??= ${built})`
  })
  return names.map((name) => `var ${name};`).join('') + text
}

const seemsEffectful = (node) =>
  !ts.isFunctionLike(node) &&
  (ts.isCallExpression(node) ||
    (ts.isPropertyAssignment(node) && ts.isPropertyAccessExpression(node.initializer)) ||
    !!node.forEachChild(seemsEffectful))

/** Tells bundlers that no top-level constant has an effect, so that they drop the unused ones. */
export const withPureConstants = (code) =>
  atTopLevel(code, (node) => {
    const value = ts.isVariableDeclaration(node) && node.initializer
    if (!value || !seemsEffectful(value)) return false
    const isOneCall = ts.isCallExpression(value) && !value.forEachChild(seemsEffectful)
    const call = isOneCall ? value.getText() : `(()=>(${value.getText()}))()`
    return `${node.name.getText()}=/*@__PURE__*/${call}`
  })

/** esbuild leaves patterns as written, and one character beyond ASCII doubles the source in memory. */
export const inAscii = (code) =>
  code.replace(/[^\0-~]/g, (wide) => `\\u${wide.charCodeAt(0).toString(16).padStart(4, '0')}`)

const pairs = (elements, show) =>
  elements.map(({ name, propertyName = name }) => show(propertyName.text, name.text))

/** A bundle as CommonJS. Its exports are plain properties: a getter for each would be slow to load. */
export const asCommonJs = (code) =>
  '"use strict";' +
  atTopLevel(code, (node) => {
    if (ts.isImportDeclaration(node)) {
      const names = pairs(node.importClause.namedBindings.elements, (from, to) => `${from}:${to}`)
      return `var{${names}}=require(${node.moduleSpecifier.getText()});`
    }
    if (!ts.isExportDeclaration(node)) return false
    const names = pairs(node.exportClause.elements, (from, to) => `${to}:${from}`)
    return `module.exports={${names}};Object.defineProperty(module.exports,"__esModule",{value:!0});`
  })
