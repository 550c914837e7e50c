import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { readChannelFile } from '../../src-main/import/channels/channel-file'
import { mapChannels } from '../../src-main/import/channels/channels'
import { stridesOf } from '../../src-shared/import/arrays'
import { readMapping } from '../../src-shared/import/mapping-text'
import { ROOT, scratchFolder } from './program'

export const fixture = (name) => readFileSync(join(ROOT, 'test/fixtures/import', name))

/** Ways to hand text or bytes to the readers as a file. */
export function scratchFiles() {
  const folder = scratchFolder()
  const write = (content, name = 'data.csv') => {
    writeFileSync(join(folder, name), content)
    return { path: join(folder, name), name }
  }
  const read = (content, name) => readChannelFile(write(content, name))
  return {
    folder,
    write,
    read,
    /** Each array as nested lists, by name. */
    arrays: async (content, name) =>
      Object.fromEntries((await read(content, name)).parts[0].arrays.map((array) => [array.name, nested(array)])),
    map: async (content, mapping = {}, plan) => mapChannels([await read(content)], readMapping(mapping), plan)
  }
}

/** A complex entry is { re, im }. */
function nested(array, axis = 0, offset = 0) {
  const { shape, real, imaginary } = array
  if (axis === shape.length) return imaginary ? { re: real[offset], im: imaginary[offset] } : real[offset]
  return Array.from({ length: shape[axis] }, (_, index) =>
    nested(array, axis + 1, offset + index * stridesOf(array)[axis])
  )
}

export const flatGains = ({ sd, sr, rd }) => ({ sd: [...sd], sr: [...sr], rd: [...rd] })
