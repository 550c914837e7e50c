const format = (iso: string, options: Intl.DateTimeFormatOptions): string =>
  new Date(iso).toLocaleString('en-GB', options)

export const formatDate = (iso: string): string => format(iso, { dateStyle: 'medium' })

export const formatDateTime = (iso: string): string => format(iso, { dateStyle: 'medium', timeStyle: 'short' })

/** The time for today, the day within this year, and otherwise the whole date. */
export function formatRecent(iso: string): string {
  const [then, now] = [new Date(iso), new Date()]
  if (then.toDateString() === now.toDateString()) return format(iso, { timeStyle: 'short' })
  return then.getFullYear() === now.getFullYear() ? format(iso, { day: 'numeric', month: 'short' }) : formatDate(iso)
}
