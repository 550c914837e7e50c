/**
 * High spectrum efficiency, low spectrum efficiency (slot 2 idle in direct mode), fixed relaying, and HSE without
 * its relays.
 */
export type Protocol = 'hse' | 'lse' | 'fr' | 'direct'

/** Whether a direct subcarrier carries a second symbol in slot 2. */
export const reusesSecondSlot = (protocol: Protocol): boolean => protocol === 'hse' || protocol === 'direct'

/** Whether each subcarrier may be direct or relayed. Otherwise only FR relays. */
export const choosesMode = (protocol: Protocol): boolean => protocol === 'hse' || protocol === 'lse'
