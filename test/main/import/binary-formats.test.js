import { deflateSync } from 'node:zlib'
import { truncateSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { matFile } from '../../../src-main/export/mat-writer'
import { readChannelFile } from '../../../src-main/import/channels/channel-file'
import { Input } from '../../../src-main/import/input'
import { readRecords } from '../../../src-main/import/records'
import { fixture, scratchFiles } from '../../support/import-files'

const files = scratchFiles()
const cube = (entry) => [0, 1].map((i) => [0, 1, 2].map((j) => [0, 1, 2, 3].map((k) => entry(100 * i + 10 * j + k, k))))
const REAL = cube((value) => value)
const COMPLEX = cube((re, k) => ({ re, im: -(k + 1) }))
const arraysIn = (name) => files.arrays(fixture(name), name)

describe('NumPy files', () => {
  it('reads Fortran order', async () => {
    expect(await arraysIn('fortran.npy')).toEqual({ fortran: COMPLEX })
  })

  it('reads every type in both byte orders, compressed or not', async () => {
    const reals = Object.fromEntries(['f8', 'f8big', 'f4', 'f2', 'i8', 'i2big', 'u1'].map((name) => [name, REAL]))
    expect(await arraysIn('types.npz')).toEqual({ ...reals, c8: COMPLEX, c16big: COMPLEX })
    expect(await arraysIn('stored.npz')).toEqual({ h: COMPLEX })
  })

  it('never loads a pickle', async () => {
    await expect(arraysIn('pickled.npy')).rejects.toThrow(/pickled Python objects/)
  })

  it('notices a changed byte in an archive', async () => {
    const bytes = fixture('stored.npz')
    bytes[300] ^= 1
    await expect(files.read(bytes)).rejects.toThrow(/damaged/)
  })
})

describe('MAT files', () => {
  it.each(['v6.mat', 'v7.mat'])('reads the arrays, structs and cells of %s', async (name) => {
    expect(await arraysIn(name)).toEqual({ h: COMPLEX, small: REAL, 'run.inner.h': COMPLEX, 'each{1}': REAL })
    expect((await files.read(fixture(name))).notes).toEqual([expect.stringMatching(/^thin is passed over.*sparse/)])
  })

  it('reads big-endian files and version 4', async () => {
    expect(await arraysIn('big-endian.mat')).toEqual({ h: COMPLEX })
    expect(await arraysIn('v4.mat')).toEqual({ h: COMPLEX[1] })
  })

  it('reads version 7.3, with the axes as MATLAB shows them', async () => {
    expect(await arraysIn('v73.mat')).toEqual({ h: COMPLEX, hbig: COMPLEX, 'run.small': REAL, 'each{1}': REAL })
  })

  it('reads a struct array of version 7.3 as records', async () => {
    const records = await Input.read(files.write(fixture('v73-results.mat')), (input) =>
      Array.fromAsync(readRecords(input, 'allocation'))
    )
    const row = [0, 1, 2, 3, 4, 5, 6]
    expect(records).toEqual([
      { place: 'results(1)', record: { id: 'first', allocation: row } },
      { place: 'results(2)', record: { id: 'second', allocation: [row, row.map((value) => value + 7)] } }
    ])
  })

  it('says how to save from Octave', async () => {
    await expect(files.read('# Created by Octave 7.3.0\n# name: h\n', 'h.mat')).rejects.toThrow(/save -v7/)
  })
})

describe('limits and damage', () => {
  it.each(['fortran.npy', 'types.npz', 'v4.mat', 'v6.mat', 'v7.mat', 'big-endian.mat', 'v73.mat'])(
    'refuses %s when it is cut short',
    async (name) => {
      await expect(files.read(fixture(name).subarray(0, -9), name)).rejects.toThrow(`${name}: the file is cut short`)
    }
  )

  it('refuses a file past the size limit without reading it', async () => {
    const file = files.write(fixture('fortran.npy'), 'large.npy')
    truncateSync(file.path, 513 * 2 ** 20)
    await expect(readChannelFile(file)).rejects.toThrow(/larger than the limit of 512 MiB/)
  })

  it('refuses a declared shape past the limit', async () => {
    const huge = fixture('fortran.npy').toString('latin1').replace('(2, 3, 4), }      ', '(99999, 99999), } ')
    await expect(files.read(Buffer.from(huge, 'latin1'))).rejects.toThrow(/more numbers than the limit of 50,000,000/)
  })

  it('refuses what would decompress past the limit', async () => {
    const words = (...values) => Buffer.from(Uint32Array.from(values).buffer)
    const packed = deflateSync(Buffer.concat([words(14, 2 ** 30), Buffer.alloc(1000)]))
    const archive = fixture('types.npz')
    archive.writeUInt32LE(2 ** 30, archive.indexOf('PK\x01\x02') + 24)
    for (const bytes of [
      Buffer.concat([matFile({}), words(15, packed.length), packed]),
      archive,
      fixture('v73-huge.mat')
    ]) {
      await expect(files.read(bytes)).rejects.toThrow(/decompresses to more than the limit of 512 MiB/)
    }
  })
})
