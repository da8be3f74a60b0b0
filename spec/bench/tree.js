// A program of the size of the aws CLI: services of 50 lazy commands, with 15 options each.
const range = (count) => Array.from({ length: count }, (_, n) => n)

const treeOf = (P, services, ...more) => {
  const options = () =>
    P.tuple(
      ...range(15).map((n) =>
        n % 3
          ? P.orUndefined(
              P.option(`--some-option${n}`, n % 3 === 1 ? P.string() : P.integer(), {
                help: `What option ${n} does`,
              }),
            )
          : P.flag(`--some-flag${n}`, { help: `What flag ${n} does` }),
      ),
    )
  const commands = () => P.oneOf(...range(50).map((n) => P.command(`get-thing${n}`, options)))
  const all = P.oneOf(...range(services).map((n) => P.command(`service${n}`, commands)), ...more)
  const file = P.configFile('--config', { defaults: ['rc'] })
  return P.program({ name: 'cloud' }, P.withSources({ config: true })(P.apSecond(all)(file)))
}

const CONFIGS = {
  none: undefined,
  valid: {
    service7: { 'get-thing3': { 'some-option1': 'x' } },
    service8: { 'get-thing4': { 'some-option2': 1 } },
  },
  mistyped: { service7: { 'get-thing3': { 'some-optoin1': 'x' } } },
}

const timeOf = async (action) => {
  const start = performance.now()
  const result = await action()
  return { result, time: performance.now() - start, memory: process.resourceUsage().maxRSS / 1024 }
}

/** One run of `main`, from building the grammar to the handler. */
export const treeRun = async (config) => {
  const [P, { main }, { memoryFiles }] = await Promise.all(
    ['', '/node', '/harness'].map((entry) => import(`argweave${entry}`)),
  )
  const files = memoryFiles(CONFIGS[config] ? { rc: JSON.stringify(CONFIGS[config]) } : {})
  let value
  const { time } = await timeOf(() =>
    main(treeOf(P, 400), (all) => (value = all[1]), { argv: ['service7', 'get-thing3'], files }),
  )
  if (value !== (config === 'valid' ? 'x' : undefined)) throw new Error('wrong result')
  return { time }
}

/** One run of `main` on the same tree, with `introspection()`: of a command, or of `describe` for it. */
export const treeDescribe = async (what) => {
  const [P, { main }, { introspection }, { memoryFiles }] = await Promise.all(
    ['', '/node', '/inspect', '/harness'].map((entry) => import(`argweave${entry}`)),
  )
  const argv = [...(what === 'describe' ? [what] : []), 'service7', 'get-thing3']
  // Opening stdout is no part of either.
  let shown = ''
  process.stdout.write = (text, done) => ((shown = text), done())
  const { time } = await timeOf(() =>
    main(treeOf(P, 400, introspection()), () => (shown = 'ran'), { argv, files: memoryFiles({}) }),
  )
  delete process.stdout.write
  if (what === 'describe' ? JSON.parse(shown).commands.length !== 3 : shown !== 'ran')
    throw new Error('wrong result')
  return { time }
}

export const toolsOf = async (services) => {
  const [P, { describe, tools }] = await Promise.all(
    ['', '/inspect'].map((entry) => import(`argweave${entry}`)),
  )
  const description = describe(treeOf(P, +services))
  const { result, time } = await timeOf(() => tools(description))
  if (result.length !== services * 50) throw new Error('wrong result')
  return { time }
}

export const treeTool = async (name, services) => {
  const [P, ...tools] = await Promise.all(
    ['', '/inspect', '/manual'].map((entry) => import(`argweave${entry}`)),
  )
  const { result, ...cost } = await timeOf(() =>
    JSON.stringify(Object.assign({}, ...tools)[name](treeOf(P, +services))),
  )
  return {
    ...cost,
    size: result.length / 1e6,
    isCut: /more than \d+ options|more than \d+.noptions/.test(result),
  }
}

/** A `refine` that quotes every value of a secret map. */
export const masking = async (count) => {
  const P = await import('argweave')
  const parser = P.refine((all) => P.left(Object.values(all).join(' ')))(
    P.optionMap('--key', P.string(), { secret: true }),
  )
  const argv = range(+count).map((n) => `--key.k${n}=secret${n}`)
  const { result, time } = await timeOf(() => P.render(P.run(parser, argv).left).text)
  if (/secret\d/.test(result)) throw new Error('wrong result')
  return { time }
}
