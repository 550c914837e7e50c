import { useMessage } from 'naive-ui'
import { messageOf } from '../../src-shared/errors'

/** Gives a runner for things that the user asked for: a fault is shown to them, and the result is then undefined. */
export function useAction(): <T>(action: () => Promise<T>) => Promise<T | undefined> {
  const message = useMessage()
  return async (action) => {
    try {
      return await action()
    } catch (error) {
      message.error(messageOf(error), { duration: 12_000, closable: true, keepAliveOnHover: true })
      return undefined
    }
  }
}
