import { onScopeDispose, ref, shallowRef, watch, type Ref, type ShallowRef } from 'vue'
import { messageOf } from '../../src-shared/errors'

export interface Query<T> {
  /** The last answer; it stays on screen while the next one loads. */
  data: ShallowRef<T | null>
  error: Ref<string>
  isLoading: Ref<boolean>
}

/**
 * Asks again whenever `input` changes, with one request in flight and the newest input next.
 * A change of `growing` alone (results arriving) waits its turn, so that a slow query never starves a run.
 */
export function useQuery<Input, T>(
  input: () => Input,
  ask: (input: Input) => Promise<T>,
  growing: () => unknown = () => null
): Query<T> {
  const query: Query<T> = { data: shallowRef(null), error: ref(''), isLoading: ref(false) }
  let isStale = false
  let timer: ReturnType<typeof setTimeout> | undefined
  let restUntil = 0

  async function refresh(): Promise<void> {
    clearTimeout(timer)
    timer = undefined
    isStale = true
    if (query.isLoading.value) return
    query.isLoading.value = true
    while (isStale) {
      isStale = false
      const started = performance.now()
      try {
        query.data.value = await ask(input())
        query.error.value = ''
      } catch (error) {
        if (!isStale) query.error.value = messageOf(error)
      }
      restUntil = performance.now() + Math.min(5000, Math.max(200, 4 * (performance.now() - started)))
    }
    query.isLoading.value = false
  }

  function refreshWhenRested(): void {
    timer ??= setTimeout(
      () => {
        timer = undefined
        if (query.isLoading.value || performance.now() < restUntil) refreshWhenRested()
        else void refresh()
      },
      Math.max(30, restUntil - performance.now())
    )
  }

  watch(() => JSON.stringify(input()), refresh, { immediate: true })
  watch(growing, refreshWhenRested)
  onScopeDispose(() => {
    clearTimeout(timer)
    isStale = false
  })
  return query
}
