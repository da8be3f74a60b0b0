// Strips the types for Jest. tsc checks them apart.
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
