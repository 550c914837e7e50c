<script setup lang="ts">
import type { Role } from '../../../src-shared/channels/geometry'

defineProps<{ kind: Role }>()

const PATHS: Record<Role, string> = {
  sources: 'M0,-9 8,6 -8,6Z',
  relays: 'M0,-8 8,0 0,8 -8,0Z',
  destinations: 'M-6,0a6,6 0 1,0 12,0a6,6 0 1,0 -12,0'
}
</script>

<template>
  <path :d="PATHS[kind]" fill="currentColor" stroke="var(--surface)" />
</template>
