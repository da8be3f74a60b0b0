/** Characters that look like a space, or like nothing. */

/** A blank that is no space, or one that has no width. */
export const ODD_BLANK = /[\u00a0\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff]/

const UNSEEN =
  /[\u00a0\u00ad\u2000-\u200b\u200e\u200f\u202f\u205f-\u2064\ufeff]|(?<![^ -~])[\u200c\u200d]/g

/** A user's word with each of them as its escape, or the word would seem to be right. A joiner stays in its own script. */
export function revealed(word: string): string {
  return word.replace(UNSEEN, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`)
}
