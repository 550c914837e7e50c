<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch } from 'vue'
import { drawPositions, type Position, type Positions, type Role } from '../../../src-shared/channels/geometry'
import { nodeCount, placesOf, type Place, type Settings } from '../../../src-shared/parameters'
import type { Axis } from '../../../src-shared/study/study'
import type { System } from '../../../src-shared/systems/system'
import { extremes, mapItems, placeParameters, placesIn, pulled, type Grip, type MapItem } from './map-items'
import { placeTags } from './map-tags'
import { fitView, roundStep, toPixels, type MapView } from './map-view'
import MapGrid from './MapGrid.vue'
import MapPlace from './MapPlace.vue'
import NodeMark from './NodeMark.vue'

const props = defineProps<{
  system: System
  scenario: Settings
  /** One draw's nodes. They take the regions' place, and each can be moved. */
  positions?: Positions
  sweep?: readonly Axis[]
  /** Without `positions`, regions show the nodes of this seed's first draw. */
  seed?: number
  disabled?: boolean
}>()
const emit = defineEmits<{ drag: [scenario: Settings]; drop: [scenario: Settings] }>()

const COLOURS: Record<Role, string> = {
  sources: 'var(--accent)',
  relays: 'var(--warning)',
  destinations: 'var(--good)'
}
const ARROWS: Partial<Record<string, Position>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1]
}

const parameters = computed(() => placeParameters(props.system))
const unit = computed(() => parameters.value[0].unit)

/** The places as the last move left them, until the owner's scenario catches up. */
const moved = shallowRef<{ role: Role; places: Place[] } | null>(null)
const drag = shallowRef<{ item: MapItem; grip: Grip; from: Position; places: Place[]; result?: Settings } | null>(null)
watch([() => props.scenario, () => props.positions], () => drag.value || (moved.value = null))

const placesNow = (role: Role): Place[] =>
  moved.value?.role === role ? moved.value.places : placesIn(props.scenario, role, props.positions)

const items = computed(() =>
  parameters.value
    .flatMap((parameter) => mapItems(parameter, placesNow(parameter.key), props.sweep ?? []))
    // Regions lie under the points, which stay within reach.
    .sort((a, b) => Number(a.place.shape === 'point') - Number(b.place.shape === 'point'))
)

/** Behind a draw, the regions that it came from. */
const backdrop = computed(() =>
  (props.positions ? parameters.value : [])
    .flatMap((parameter) => mapItems(parameter, placesOf(props.scenario, parameter.key), []))
    .filter(({ place }) => place.shape !== 'point')
)

const samples = computed(() => {
  if (props.positions) return []
  const byRole = parameters.value.map(({ key }) => {
    const own = items.value.filter(({ role }) => role === key).sort((a, b) => a.index - b.index)
    return [key, own.map(({ place }) => place)] as const
  })
  const drawn = drawPositions(Object.fromEntries(byRole), props.seed ?? 1, 0)
  return byRole.flatMap(([role, places]) => {
    const isRedrawn = places.flatMap((place) => new Array<boolean>(nodeCount([place])).fill(place.shape !== 'point'))
    return drawn[role].filter((_, node) => isRedrawn[node]).map((at) => ({ role, at }))
  })
})

const frame = useTemplateRef('frame')
const size = shallowRef<Position>([400, 240])
const observer = new ResizeObserver(([{ contentRect }]) => (size.value = [contentRect.width, contentRect.height]))
onMounted(() => frame.value && observer.observe(frame.value))
onBeforeUnmount(() => observer.disconnect())

const view = computed<MapView>((previous) =>
  drag.value && previous
    ? previous
    : fitView([...items.value, ...backdrop.value].flatMap(extremes), ...size.value, previous)
)

function pull(item: MapItem, grip: Grip, places: Place[], shift: Position, step: number): Settings {
  const changed = places.with(item.index, { ...places[item.index], ...pulled(item, grip, shift, step) })
  moved.value = { role: item.role, places: changed }
  const scenario = { ...props.scenario, [item.role]: changed }
  emit('drag', scenario)
  return scenario
}

function grab(item: MapItem, grip: Grip, event: PointerEvent): void {
  if (event.button !== 0) return
  frame.value?.setPointerCapture(event.pointerId)
  drag.value = { item, grip, from: [event.clientX, event.clientY], places: placesNow(item.role) }
}

function follow({ clientX, clientY }: PointerEvent): void {
  const box = frame.value?.getBoundingClientRect()
  if (!drag.value || !box) return
  const { item, grip, from, places, result } = drag.value
  const dx = Math.min(box.right, Math.max(box.left, clientX)) - from[0]
  const dy = from[1] - Math.min(box.bottom, Math.max(box.top, clientY))
  // A click that slips a little moves nothing.
  if (!result && Math.hypot(dx, dy) < 3) return
  const { scale } = view.value
  drag.value.result = pull(item, grip, places, [dx / scale, dy / scale], roundStep(view.value, 2))
}

function release(): void {
  const result = drag.value?.result
  drag.value = null
  if (result) emit('drop', result)
}

function nudge(item: MapItem, grip: Grip, event: KeyboardEvent): void {
  const direction = ARROWS[event.key]
  if (!direction) return
  event.preventDefault()
  const step = roundStep(view.value, 4)
  const length = event.shiftKey ? 5 * step : step
  emit('drop', pull(item, grip, placesNow(item.role), [direction[0] * length, direction[1] * length], step))
}
</script>

<template>
  <div class="map">
    <div ref="frame" class="frame" @pointermove="follow" @pointerup="release" @pointercancel="release">
      <svg role="group" aria-label="Map of the network">
        <MapGrid :view="view" />
        <MapPlace
          v-for="item in backdrop"
          :key="`region ${item.role}.${item.index}`"
          v-bind="{ item, view, unit }"
          :color="COLOURS[item.role]"
          is-fixed
        />
        <NodeMark
          v-for="({ role, at }, index) in samples"
          :key="index"
          :kind="role"
          :color="COLOURS[role]"
          :transform="`translate(${toPixels(view, at)}) scale(0.6)`"
          opacity="0.7"
        />
        <MapPlace
          v-for="item in items"
          :key="`${item.role}.${item.index}`"
          v-bind="{ item, view, unit }"
          :color="COLOURS[item.role]"
          :is-fixed="disabled"
          @grab="(grip, event) => grab(item, grip, event)"
          @nudge="(grip, event) => nudge(item, grip, event)"
        />
        <text v-for="{ text, at } in placeTags(items, view)" :key="text" :x="at[0]" :y="at[1]">{{ text }}</text>
      </svg>
    </div>
    <div class="legend muted">
      <span v-for="{ key, label } in parameters" :key="key">
        <svg viewBox="-9 -9 18 18" width="13" height="13" :color="COLOURS[key]" aria-hidden="true">
          <NodeMark :kind="key" />
        </svg>
        {{ label }}
      </span>
      <span class="unit">{{ unit ? `x and y in ${unit}` : 'Relative distances' }}</span>
    </div>
  </div>
</template>

<style scoped>
.map {
  display: flex;
  flex-direction: column;
  height: 100%;
  min-height: 200px;
}

.frame {
  position: relative;
  flex: 1;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: 6px;
  user-select: none;
}

.frame > svg {
  position: absolute;
  width: 100%;
  height: 100%;
}

text {
  dominant-baseline: central;
  fill: var(--text);
  font-size: 11px;
  paint-order: stroke;
  pointer-events: none;
  stroke: var(--surface);
  stroke-width: 3;
  text-anchor: middle;
}

.legend {
  display: flex;
  flex-wrap: wrap;
  gap: 0 12px;
  padding-top: 4px;
  font-size: 12px;
}

.legend span {
  display: flex;
  align-items: center;
  gap: 3px;
}

.unit {
  margin-left: auto;
}
</style>
