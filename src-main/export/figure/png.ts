import { initWasm, Resvg } from '@resvg/resvg-wasm'
import { crc32 } from 'node:zlib'
import { UserError } from '../../../src-shared/errors'
import type { Page } from '../../../src-shared/figures/draw/page'
import { fontBytes, readPackageFile, type Face } from '../fonts'
import { POINTS_PER_INCH } from './paper'
import { svgOf } from './svg'

const MOST_PIXELS = 100e6
/** The signature and the IHDR chunk, which every PNG starts with. */
const HEADER_BYTES = 33
const METRES_PER_INCH = 0.0254

let loading: Promise<void> | undefined

export async function pngOf(page: Page, face: Face, dpi: number): Promise<Buffer> {
  const zoom = dpi / POINTS_PER_INCH
  if (page.width * page.height * zoom ** 2 > MOST_PIXELS) {
    throw new UserError(`At ${dpi} dpi this figure has over 100 million pixels. Choose a lower resolution, or PDF.`)
  }
  await (loading ??= initWasm(readPackageFile('@resvg/resvg-wasm/index_bg.wasm')))
  const renderer = new Resvg(svgOf(page), {
    fitTo: { mode: 'width', value: Math.round(page.width * zoom) },
    font: { fontBuffers: [fontBytes(face)] },
    background: 'white'
  })
  const image = renderer.render()
  const png = image.asPng()
  image.free()
  renderer.free()
  return Buffer.concat([png.subarray(0, HEADER_BYTES), resolutionChunk(dpi), png.subarray(HEADER_BYTES)])
}

/** pHYs, by which Word and LaTeX place the picture at its true size. */
function resolutionChunk(dpi: number): Buffer {
  const chunk = Buffer.alloc(21)
  chunk.writeUInt32BE(9)
  chunk.write('pHYs', 4)
  for (const offset of [8, 12]) chunk.writeUInt32BE(Math.round(dpi / METRES_PER_INCH), offset)
  chunk[16] = 1
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17)
  return chunk
}
