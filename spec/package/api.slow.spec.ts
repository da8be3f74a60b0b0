import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { compile } from '../support/compile'
import { root } from '../support/root'

const { exports: entries } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
const printer = ts.createPrinter({ removeComments: true })

const files = Object.entries(entries).flatMap(([path, to]) =>
  to.import ? [[join('argweave', path), join(root, to.import.types)]] : [],
)
const program = ts.createProgram(
  files.map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, types: ['node'] },
)
const checker = program.getTypeChecker()

const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
const isOurs = (node) => node.getSourceFile().fileName.startsWith(join(root, 'dist'))
const print = (node) =>
  printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/^export /, '')

const exported = files.map(([entry, file]) => [
  entry,
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map(resolved)
    .sort((a, b) => (a.name < b.name ? -1 : 1)),
])
const declarations = new Set(
  exported.flatMap(([, symbols]) =>
    symbols.flatMap((symbol) => symbol.declarations.filter(isOurs)),
  ),
)
const named = new Set(declarations)
const isMentionable = (node) =>
  ts.isInterfaceDeclaration(node) ||
  ts.isTypeAliasDeclaration(node) ||
  ts.isVariableDeclaration(node)
// A Set visits what is added while it is walked, so this reaches every type that an export mentions.
for (const declaration of declarations) {
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
    for (const found of (symbol && resolved(symbol).declarations) || [])
      if (isOurs(found) && isMentionable(found)) declarations.add(found)
    ts.forEachChild(node, visit)
  }
  visit(declaration)
}

const listing = [
  ...exported.flatMap(([entry, symbols]) => [
    `\n# ${entry}\n`,
    ...symbols.flatMap(({ name, declarations: own }) =>
      own.some(isOurs) ? own.map(print) : `${name} (from fp-ts)`,
    ),
  ]),
  '\n# Mentioned by the above, but not exported\n',
  ...[...declarations]
    .filter((each) => !named.has(each))
    .map(print)
    .sort(),
].join('\n')

describe('the public API', () => {
  it('is as api.txt lists it. UPDATE=1 rewrites the list', () => {
    const file = join(__dirname, 'api.txt')
    if (process.env.UPDATE) writeFileSync(file, `${listing.trim()}\n`)
    expect(`${listing.trim()}\n`).toBe(readFileSync(file, 'utf8'))
  })
  it('has no any', () => expect(listing).not.toMatch(/\bany\b/))
  it('is all in the reference', () => {
    const reference = readFileSync(join(root, 'docs/reference.md'), 'utf8')
    const names = exported.flatMap(([, symbols]) => symbols.map(({ name }) => name))
    expect(
      names.filter((name) => !RegExp(`(\`|function |const )${name}\\b`).test(reference)),
    ).toEqual([])
  })
})

describe('on hover', () => {
  const functions = [...named].filter(ts.isFunctionDeclaration)
  const exampleOf = (node) =>
    ts.getJSDocTags(node).find(({ tagName }) => tagName.text === 'example')?.comment
  it('every function has an example, which compiles and calls it', () => {
    expect(functions.length).toBeGreaterThan(90)
    expect(
      functions
        .filter((node) => !exampleOf(node)?.includes(`${node.name.text}(`))
        .map(({ name }) => name.text),
    ).toEqual([])
    const imports = exported
      .slice(2)
      .map(
        ([entry, symbols]) =>
          `import { ${symbols.filter(({ flags }) => flags & ts.SymbolFlags.Value).map(({ name }) => name)} } from '${entry}'`,
      )
    const prelude = [
      "import * as P from 'argweave'",
      "import * as V from 'argweave/value'",
      "import fc from 'fast-check'",
      "import { z } from 'zod'",
      ...imports,
    ]
    const examples = functions.map((node) => `void (async () => {\n${exampleOf(node)}\n})`)
    expect(
      compile({ 'examples.mts': [...prelude, ...examples].join('\n') }, { skipLibCheck: true })
        .errors,
    ).toEqual([])
  })
  it('every record of options is an exported interface, and each of its keys has a comment', () => {
    const records = functions.flatMap(({ parameters }) =>
      parameters.filter(({ name }) =>
        /^(options|settings|layout|bounds|checks|sources|definition)$/.test(name.text),
      ),
    )
    const types = records.map(({ type }) =>
      checker.getTypeFromTypeNode(ts.isIntersectionTypeNode(type) ? type.types[0] : type),
    )
    expect(types.length).toBeGreaterThan(50)
    expect(
      types
        .filter(({ symbol }) => !named.has(symbol?.declarations[0]))
        .map((type) => checker.typeToString(type)),
    ).toEqual([])
    const keys = types.flatMap((type) => type.getProperties())
    expect(
      keys.filter((key) => !key.getDocumentationComment(checker).length).map(({ name }) => name),
    ).toEqual([])
  })
})

describe('the signatures in the reference', () => {
  const file = join(root, 'docs/reference.md')
  const BLOCK = /(?<=^```typescript\n)[^]*?(?=^```$)/gm
  const namesIn = (block) => [...new Set(block.match(/(?<=^(?:function|const) )\w+/gm))]
  const isValue = (node) =>
    isOurs(node) && (ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node))
  const byEntry = exported.map(([entry, symbols]) => [
    entry,
    new Map(symbols.map(({ name, declarations: own }) => [name, own.filter(isValue)])),
  ])
  /** Two entry points may share a name, so a block is of the first that has all of its names. */
  const valuesFor = (block) =>
    byEntry.find(([, values]) => namesIn(block).every((name) => values.has(name)))?.[1] ??
    new Map(byEntry.flatMap(([, values]) => [...values]))
  const withoutExample = (comment) => {
    const text = comment.replace(/\n \*\n \* @example[^]*/, '\n */')
    return text.split('\n').length === 3 ? text.replace(/\n \* (.*)\n/, ' $1') : text
  }
  /** What serves only the compiler's errors. */
  const ADVICE = /<Slip = never>|, Slip = never| & \w+Advice<[^>]*>| \| OrAdvice<\w+>/g
  /** A declaration as the package has it, with its comment. An overload's comment is that of the first. */
  const written = (node) => {
    const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node
    return statement
      .getText()
      .replace(ADVICE, '')
      .replace(
        /^(export )?declare /,
        statement.jsDoc ? `${withoutExample(statement.jsDoc.at(-1).getText())}\n` : '',
      )
  }
  const current = (block) =>
    `${namesIn(block)
      .map((name) =>
        valuesFor(block)
          .get(name)
          .map((node, nth) =>
            nth ? written(node).replace(/^\/\*\*[^]*?\*\/\n/, '') : written(node),
          )
          .join('\n'),
      )
      .join('\n\n')}\n`
  /** Without what only the formatter decides. */
  const plain = (block) => block.replaceAll('"', "'").replace(/[\s;,|]/g, '')
  const blocks = () => readFileSync(file, 'utf8').match(BLOCK)

  it('are those of the package. UPDATE=1 rewrites them, for Prettier to lay out', () => {
    if (process.env.UPDATE) writeFileSync(file, readFileSync(file, 'utf8').replace(BLOCK, current))
    expect(blocks().map(plain)).toEqual(blocks().map(current).map(plain))
  })
  it('cover every function and constant', () =>
    expect(blocks().flatMap(namesIn).sort()).toEqual(
      byEntry
        .flatMap(([, values]) => [...values])
        .flatMap(([name, own]) => (own.length ? name : []))
        .sort(),
    ))
})
