// Strips the types for Jest, and checks none. tsc checks those of lib/; nothing checks those of a spec.
const { transformSync } = require('esbuild')

exports.process = (code, sourcefile) =>
  transformSync(code, {
    loader: 'ts',
    format: 'cjs',
    target: 'es2023',
    sourcemap: true,
    sourcefile,
    // Jest can load only through `require`.
    supported: { 'dynamic-import': false },
  })
