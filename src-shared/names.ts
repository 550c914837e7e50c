/** Leaves room for an ending within the 200 characters of a name. */
const LONGEST_STEM = 185

type IsTaken = (name: string) => boolean

/** The name itself, or else "Name 2", "Name 3" and so on. A taken "Name 2" beside "Name" goes on to "Name 3". */
export function freeName(wanted: string, isTaken: IsTaken): string {
  const unnumbered = wanted.replace(/ \d+$/, '')
  return isTaken(wanted) ? numbered(isTaken(unnumbered) ? unnumbered : wanted, isTaken) : wanted
}

/** "Name copy", then "Name copy 2", whether the original or one of its copies is copied. */
export function copyName(original: string, isTaken: IsTaken): string {
  const first = `${original.replace(/( copy( \d+)?)+$/, '').slice(0, LONGEST_STEM)} copy`
  return isTaken(first) ? numbered(first, isTaken) : first
}

function numbered(stem: string, isTaken: IsTaken): string {
  for (let number = 2; ; number++) {
    const name = `${stem.slice(0, LONGEST_STEM + ' copy'.length)} ${number}`
    if (!isTaken(name)) return name
  }
}
