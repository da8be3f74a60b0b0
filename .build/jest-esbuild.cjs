// Strips the types for Jest, and checks none. tsc checks those of lib/; nothing checks those of a spec.
const { transformSync } = require('esbuild')

// esbuild exports through getters, which would slow every call from one module to another.
const PLAIN_EXPORTS = `module.exports = Object.defineProperty({ ...module.exports }, '__esModule', { value: true })`

exports.process = (code, sourcefile) =>
  transformSync(code, {
    loader: 'ts',
    format: 'cjs',
    target: 'es2023',
    sourcemap: true,
    sourcefile,
    footer: PLAIN_EXPORTS,
    // Jest can load only through `require`.
    supported: { 'dynamic-import': false },
  })
