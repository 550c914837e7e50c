import { computed, onScopeDispose, ref, shallowRef, watch, type ComputedRef, type Ref } from 'vue'
import type { ChosenFiles } from '../../../src-shared/api/imports'
import { messageOf } from '../../../src-shared/errors'
import type { Mapping } from '../../../src-shared/import/mapping'
import type { ChannelPreview } from '../../../src-shared/import/preview'
import { api } from '../../bridge/api'
import { useQuery } from '../../composables/use-query'

interface ChannelImport {
  files: Ref<ChosenFiles | null>
  /** Only what the user chose. */
  draft: Ref<Mapping>
  /** What the workbench made of it, with all that it inferred. */
  inferred: Ref<Mapping>
  preview: ComputedRef<ChannelPreview | null>
  error: ComputedRef<string>
  isBusy: Ref<boolean>
  /** The preview shows channels for the latest choices. */
  isReady: ComputedRef<boolean>
  choose(isAdded: boolean): Promise<void>
  store(name: string): Promise<boolean>
  reset(): void
}

export function useChannelImport(studyId: () => string): ChannelImport {
  const files = shallowRef<ChosenFiles | null>(null)
  const draft = shallowRef<Mapping>({})
  const inferred = shallowRef<Mapping>({})
  const failure = ref('')
  const isBusy = ref(false)
  const query = useQuery(
    () => ({ id: studyId(), token: files.value?.token, mapping: draft.value }),
    async ({ id, token, mapping }) => (token ? { token, ...(await api.previewChannels({ id, token, mapping })) } : null)
  )
  const preview = computed(() => (query.data.value?.token === files.value?.token ? query.data.value : null))
  // A half-typed range stops the inference, which must not blank the other links.
  watch(
    preview,
    (next) => (inferred.value = next?.fault ? { ...inferred.value, ...next.mapping } : (next?.mapping ?? {}))
  )

  async function attempt(work: () => Promise<void>): Promise<boolean> {
    isBusy.value = true
    failure.value = ''
    try {
      await work()
    } catch (error) {
      failure.value = messageOf(error)
    }
    isBusy.value = false
    return failure.value === ''
  }

  function reset(): void {
    if (files.value) api.releaseChannelFiles({ token: files.value.token }).catch(() => undefined)
    files.value = null
    draft.value = {}
    failure.value = ''
  }
  onScopeDispose(reset)

  return {
    files,
    draft,
    inferred,
    preview,
    error: computed(() => failure.value || query.error.value),
    isBusy,
    isReady: computed(() => Boolean(preview.value?.channels) && !query.isLoading.value && !query.error.value),
    reset,
    async choose(isAdded) {
      await attempt(async () => {
        const chosen = await api.chooseChannelFile({ addTo: isAdded ? files.value?.token : undefined })
        if (!chosen) return
        files.value = chosen
        // Another file can change the arrays' names, so only the links start afresh.
        const { values, noise, leaveOut } = draft.value
        draft.value = isAdded ? { values, noise, leaveOut } : {}
      })
    },
    store: (name) =>
      attempt(() => api.importChannels({ id: studyId(), token: files.value?.token ?? '', mapping: draft.value, name }))
  }
}
