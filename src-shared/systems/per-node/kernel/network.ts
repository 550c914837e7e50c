// The `Network` of `../primal/network.ts`, as `loadNetwork` copies it in.
import { Bytes, Doubles } from '../../../numerics/kernel/arrays'

export let carriers = 0
export let nodes = 0
export let directSymbols: f64 = 2
export let isSingleRelay: bool = false
export let maxMode = Bytes.none()
export let nodeAt = Bytes.none()
export let secondHop = Doubles.none()
export let inverseFirstHop = Doubles.none()
export let deficit = Doubles.none()
export let fullPowerSnr = Doubles.none()

export function layOutNetwork(carrierCount: i32, nodeCount: i32): void {
  carriers = carrierCount
  nodes = nodeCount
  maxMode = Bytes.zeros(carriers)
  // With an odd K, the last vector reads one subcarrier more.
  nodeAt = Bytes.zeros((carriers + 1) * nodes)
  secondHop = Doubles.allocate(carriers * nodes)
  inverseFirstHop = Doubles.allocate(carriers * nodes)
  deficit = Doubles.allocate(carriers * nodes)
  fullPowerSnr = Doubles.allocate(carriers * nodes)
}

export function setRules(symbols: f64, singleRelay: bool): void {
  directSymbols = symbols
  isSingleRelay = singleRelay
}
