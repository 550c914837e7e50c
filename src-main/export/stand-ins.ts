const MOST_LISTED = 8

/** Writes a character that a format lacks as its code, such as [U+4E2D], and remembers it for a warning. */
export class StandIns {
  private readonly characters = new Set<string>()

  /** `lacking` completes "… lacks these characters". */
  constructor(private readonly lacking: string) {}

  for(character: string): string {
    this.characters.add(character)
    return `[U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}]`
  }

  get warnings(): string[] {
    const all = [...this.characters]
    const listed = all.slice(0, MOST_LISTED).join(' ') + (all.length > MOST_LISTED ? ' …' : '')
    return all.length > 0
      ? [`${this.lacking} lacks ${listed}. Each is written as its Unicode number; SVG and HTML keep them.`]
      : []
  }
}
