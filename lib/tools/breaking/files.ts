/** Compares how two versions of a `configFile` find and read their files. */
import { distinct, filterMap, NONE } from '../../prelude/index.js'
import { anyOf, inEnglish } from '../../words/phrase.js'
import { sectionFor } from '../../config/layer.js'
import type { ParameterDescription } from '../describe/description.js'

export function fileChanges(
  old: ParameterDescription,
  now: ParameterDescription,
): ReadonlyArray<string> {
  const lost = (key: 'files' | 'endings'): ReadonlyArray<string> =>
    (old[key] ?? NONE).filter((each) => !now[key]?.includes(each))
  const shared = distinct([...(old.files ?? NONE), ...Object.keys(old.sections ?? {})])
  const dropsCode = old.runsCode && !now.runsCode
  const endings = lost('endings').filter((each) => !dropsCode || !/[jt]s$/.test(each))
  const recorded = [
    endings.length > 0 && `no longer reads files that end in ${inEnglish(anyOf(endings))}`,
    old.search && !now.search && 'no longer looks in parent folders',
    old.relative !== now.relative && 'takes the paths in its files from another folder',
    !old.refusesUnknownKeys && now.refusesUnknownKeys && 'now refuses unknown keys',
    old.extendsKey !== undefined &&
      old.extendsKey !== now.extendsKey &&
      `no longer follows the key ${old.extendsKey}`,
    now.extendsKey &&
      old.resolvesNames &&
      !now.resolvesNames &&
      'no longer resolves the names of bases',
    old.profilesKey !== undefined &&
      old.profilesKey !== now.profilesKey &&
      `no longer reads the profiles ${old.profilesKey ? `under ${old.profilesKey}` : 'at the top of its files'}`,
    old.profileIsOptional &&
      now.profilesKey !== undefined &&
      !now.profileIsOptional &&
      'now refuses a profile that no file has',
    old.search &&
      now.search &&
      now.stopAt
        ?.filter((name) => !old.stopAt?.includes(name))
        .map((name) => `now ends its search at ${name}`)[0],
  ]
  const all = [
    dropsCode && 'no longer reads JavaScript files',
    ...shared.map(
      (file) => sectionFor(file, old) !== sectionFor(file, now) && `reads another part of ${file}`,
    ),
    ...lost('files').map((file) => `no longer reads the file ${file}`),
    ...(old.endings && now.endings ? recorded : NONE),
  ]
  return filterMap(all, (change) => change || undefined)
}
