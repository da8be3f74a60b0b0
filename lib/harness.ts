export { answers } from './effects/harness/answers.js'
export { capture, type CaptureOptions } from './effects/harness/capture.js'
export { memoryFiles } from './effects/harness/memory-files.js'
export type { Prompt } from './parse/run/hooks.js'
