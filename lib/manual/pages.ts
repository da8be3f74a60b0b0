import { wholeTree } from '../inspect/tree.js'
import { nodeOf, type Parser } from '../parser/node.js'
import type { Item, Outline } from '../run/exit.js'
import { outlineOf } from '../run/outline.js'
import { scopeOf } from '../run/compile.js'
import { describeItem, sectionsOf } from '../text/help.js'

export interface ManualOptions {
  /** The program's name, when `program` gives none. */
  readonly name?: string | undefined
}

/** @internal */
export interface Page extends Outline {
  readonly sections: ReadonlyArray<readonly [string, ReadonlyArray<Item>]>
}

/** @internal A page for the program and each visible command. An option is on the page that declares it. */
export const pagesOf = (parser: Parser<unknown>, { name }: ManualOptions): ReadonlyArray<Page> =>
  wholeTree(scopeOf(nodeOf(parser)), ({ info }) => !info.hidden).map((scope) => {
    const outline = outlineOf(scope, { name })
    return { ...outline, sections: sectionsOf(outline.items.filter(({ inherited }) => !inherited)) }
  })

/** @internal Each variable that an option reads, with what it does. */
export const variablesIn = (pages: ReadonlyArray<Page>): ReadonlyArray<readonly [string, string]> =>
  pages.flatMap(({ path, items }) =>
    items
      .filter(({ inherited }) => !inherited)
      .flatMap((item) => {
        if (item.kind === 'Variable') return [[item.names[0]!, describeItem(item)] as const]
        const option = [...path.slice(1), item.names.at(-1)].join(' ')
        return item.details
          .filter(([label]) => label === 'env')
          .map(([, name]) => [name, `Read when ${option} is not given.`] as const)
      }),
  )
