export const CALL_CHANNEL = 'relaylab:call'
export const EVENT_CHANNEL = 'relaylab:event'
