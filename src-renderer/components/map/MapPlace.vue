<script setup lang="ts">
import { computed } from 'vue'
import { hexagonCorners } from '../../../src-shared/channels/geometry'
import { formatNumber, withUnit } from '../../../src-shared/format'
import { halfSize, sweptCentres, type Grip, type MapItem } from './map-items'
import { toPixels, type MapView } from './map-view'
import NodeMark from './NodeMark.vue'

const props = defineProps<{ item: MapItem; view: MapView; unit: string; isFixed?: boolean }>()
const emit = defineEmits<{ grab: [grip: Grip, event: PointerEvent]; nudge: [grip: Grip, event: KeyboardEvent] }>()

const place = computed(() => props.item.place)
const centre = computed(() => toPixels(props.view, [place.value.x, place.value.y]))
const half = computed(() => halfSize(place.value).map((length) => length * props.view.scale))
const trail = computed(() => sweptCentres(props.item).map((at) => toPixels(props.view, at)))
const where = computed(() => withUnit(`(${formatNumber(place.value.x)}, ${formatNumber(place.value.y)})`, props.unit))

function gripProps(grip: Grip, label: string): object {
  if (props.isFixed) return {}
  return {
    class: grip,
    tabindex: 0,
    role: 'button',
    'aria-label': label,
    'aria-description': `At ${where.value}. Use the arrow keys; Shift takes larger steps.`,
    onPointerdown: (event: PointerEvent) => emit('grab', grip, event),
    onKeydown: (event: KeyboardEvent) => emit('nudge', grip, event)
  }
}
</script>

<template>
  <g>
    <circle v-for="([x, y], index) in trail" :key="index" class="trail" :cx="x" :cy="y" r="3" />
    <g :transform="`translate(${centre})`">
      <g v-bind="gripProps('move', item.name)">
        <title>{{ item.name }} at {{ where }}</title>
        <template v-if="place.shape === 'point'">
          <circle class="halo" r="13" />
          <NodeMark :kind="item.role" />
        </template>
        <circle v-else-if="place.shape === 'disc'" class="area" :r="Math.max(4, half[0])" />
        <template v-else-if="place.shape === 'hexagon'">
          <polygon class="area" :points="hexagonCorners(Math.max(4, half[1])).join(' ')" />
          <circle class="hole" :r="place.minDistance * view.scale" />
        </template>
        <rect
          v-else
          class="area"
          :x="-half[0] - 1"
          :y="-half[1] - 1"
          :width="2 * half[0] + 2"
          :height="2 * half[1] + 2"
        />
      </g>
      <g
        v-if="place.shape !== 'point' && !isFixed"
        v-bind="gripProps('resize', `Size of ${item.name.toLowerCase()}`)"
        :transform="`translate(${half[0]}, ${place.shape === 'box' ? -half[1] : 0})`"
      >
        <title>Drag to resize</title>
        <circle class="halo" r="9" />
        <rect class="handle" x="-3.5" y="-3.5" width="7" height="7" />
      </g>
    </g>
  </g>
</template>

<style scoped>
.move,
.resize {
  outline: none;
  cursor: grab;
  touch-action: none;
}

.resize {
  cursor: nesw-resize;
}

.halo {
  fill: transparent;
}

.area {
  fill: currentColor;
  fill-opacity: 0.1;
  stroke: currentColor;
  stroke-dasharray: 4 3;
}

:is(.move, .resize):hover > :is(.halo, .area) {
  fill: currentColor;
  fill-opacity: 0.2;
}

:focus-visible > :is(.halo, .area) {
  stroke: var(--text);
  stroke-dasharray: none;
  stroke-width: 2;
}

.hole {
  fill: var(--surface);
}

.handle,
.trail {
  fill: var(--surface);
  stroke: currentColor;
}
</style>
