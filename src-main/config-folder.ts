import envPaths from 'env-paths'

/** Where every host keeps the user's own settings. */
export const configFolder = (): string => process.env.RELAYLAB_CONFIG_DIR ?? envPaths('relaylab', { suffix: '' }).config
