import { join } from 'node:path'
import ts from 'typescript'
import { root } from './root'

/** Type-checks sources that exist only in memory, as a user of the built package would. */
export const compile = (sources, options = {}) => {
  const files = new Map(
    Object.entries(sources).map(([name, text]) => [join(root, 'spec', name), text]),
  )
  const settings = ts.convertCompilerOptionsFromJson(
    {
      strict: true,
      noEmit: true,
      target: 'es2023',
      module: 'nodenext',
      types: ['node'],
      ...options,
    },
    root,
  ).options
  const host = ts.createCompilerHost(settings)
  const { readFile, fileExists } = host
  host.readFile = (name) => files.get(name) ?? readFile(name)
  host.fileExists = (name) => files.has(name) || fileExists(name)
  const program = ts.createProgram([...files.keys()], settings, host)
  const errors = program
    .getSourceFiles()
    .filter(({ fileName }) => !fileName.includes('node_modules'))
    // A union shows its members in the order that the checker met them, so the user's file goes first.
    .sort((a, b) => files.has(b.fileName) - files.has(a.fileName))
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ])
    .map((error) => ts.formatDiagnostic(error, host))

  /** What an editor shows for a top-level constant. */
  const hover = (file, name) => {
    const checker = program.getTypeChecker()
    const symbol = checker.resolveName(
      name,
      program.getSourceFile(join(root, 'spec', file)),
      ts.SymbolFlags.Value,
      false,
    )
    return checker.typeToString(
      checker.getTypeOfSymbol(symbol),
      undefined,
      ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
    )
  }
  /** What an editor shows for each call that is a statement of its own. */
  const signatures = (file) =>
    program
      .getSourceFile(join(root, 'spec', file))
      .statements.filter(ts.isExpressionStatement)
      .map(({ expression }) => {
        const checker = program.getTypeChecker()
        return checker.signatureToString(
          checker.getResolvedSignature(expression),
          undefined,
          ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
        )
      })
  return { errors, hover, signatures, instantiations: program.getInstantiationCount() }
}
