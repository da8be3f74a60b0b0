import { nodeOf, type Parser } from '../parser/index.js'
import type { Item, Outline } from '../outcome/index.js'
import { scopeOf, wholeTree } from '../scope/index.js'
import { outlineOf } from '../describe/index.js'
import { describeItem, sectionsOf } from '../text/index.js'

export interface ManualOptions {
  /** The program's name, when `program` gives none. */
  readonly name?: string | undefined
}

export interface Page extends Outline {
  readonly sections: ReadonlyArray<readonly [string, ReadonlyArray<Item>]>
}

/** A page for the program and each visible command. An option is on the page that declares it. */
export function pagesOf(parser: Parser<unknown>, { name }: ManualOptions): ReadonlyArray<Page> {
  return wholeTree(scopeOf(nodeOf(parser)), ({ info }) => !info.hidden).map((scope) => {
    const outline = outlineOf(scope, { name })
    return { ...outline, sections: sectionsOf(outline.items.filter(({ inherited }) => !inherited)) }
  })
}

/** Each variable that an option reads, with what it does. */
export function variablesIn(pages: ReadonlyArray<Page>): ReadonlyArray<readonly [string, string]> {
  return pages.flatMap(({ path, items }) =>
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
}
