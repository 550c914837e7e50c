<script setup lang="ts">
import { computed } from 'vue'
import { capitalised } from '../../../components/typed-numbers'
import { useEditor } from '../editor'

const props = defineProps<{ field: string }>()
const { errorAt } = useEditor()
const error = computed(() => errorAt(props.field))
</script>

<template>
  <div v-if="error" class="fault">{{ capitalised(error) }}</div>
</template>
