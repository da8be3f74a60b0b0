import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { root } from '../support/process'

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
const isOurs = (node) => node.getSourceFile().fileName.includes('/dist/esm/types/')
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
// A Set visits what is added while it is walked, so this reaches every type that an export mentions.
for (const declaration of declarations) {
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
    for (const found of (symbol && resolved(symbol).declarations) || [])
      if (isOurs(found) && (ts.isInterfaceDeclaration(found) || ts.isTypeAliasDeclaration(found)))
        declarations.add(found)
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
    expect(names.filter((name) => !RegExp(`\`${name}\\b`).test(reference))).toEqual([])
  })
})
