import { describe, expect, it } from 'vitest'
import { StudyDraft } from '../../src-renderer/stores/study-draft'
import { FieldError, UserError } from '../../src-shared/errors'

/** A project that takes a moment to answer, and wants no more realizations than the seed. */
function draftOfSlowProject() {
  const project = { study: { seed: 5, realizations: 1 }, requests: 0, isFull: false }
  const draft = new StudyDraft({
    saved: () => project.study,
    undoStep: () => 0,
    async save(changes) {
      project.requests++
      await new Promise((resolve) => setTimeout(resolve))
      const next = { ...project.study, ...changes }
      if (project.isFull) throw new UserError('The disk is full.')
      if (next.realizations > next.seed) throw new FieldError('realizations', 'is too large')
      project.study = next
    }
  })
  return { project, draft }
}

describe('a draft', () => {
  it('gathers the edits made while one is being saved', async () => {
    const { project, draft } = draftOfSlowProject()
    for (const changes of [{ seed: 6 }, { realizations: 2 }, { seed: 7 }]) draft.edit(changes)
    expect(await draft.isSaved()).toBe(true)
    expect(project).toMatchObject({ study: { seed: 7, realizations: 2 }, requests: 2 })
    expect(draft.changes.value).toEqual({})
  })

  it('holds a refused edit until another makes it valid', async () => {
    const { project, draft } = draftOfSlowProject()
    draft.edit({ realizations: 9 })
    expect(await draft.isSaved()).toBe(false)
    expect(draft.issue.value).toEqual({ field: 'realizations', message: 'is too large' })
    draft.edit({ seed: 9 })
    expect(await draft.isSaved()).toBe(true)
    expect(project.study).toEqual({ seed: 9, realizations: 9 })
  })

  it('ignores the refusal of an edit that was discarded meanwhile', async () => {
    const { project, draft } = draftOfSlowProject()
    draft.edit({ realizations: 9 })
    draft.discard()
    expect(await draft.isSaved()).toBe(true)
    expect(project.study.realizations).toBe(1)
  })

  it('undoes and redoes unsaved edits and unread text in order, and leaves saved edits to the project', async () => {
    const { draft } = draftOfSlowProject()
    const after = async (step) => (step(), await draft.isSaved(), draft.changes.value)
    await after(() => draft.edit({ seed: 6 }))
    expect(draft.next('undo')).toBeUndefined()
    await after(() => draft.edit({ realizations: 9 }))
    await after(() => draft.edit({ realizations: 8 }))
    draft.setUnread('seed', { text: 'x', fault: 'is not a number' })
    expect(await after(() => draft.undo())).toEqual({ realizations: 8 })
    expect(draft.unread.size).toBe(0)
    expect(await after(() => draft.undo())).toEqual({ realizations: 9 })
    expect(await after(() => draft.undo())).toEqual({})
    expect(await after(() => draft.redo())).toEqual({ realizations: 9 })
    draft.discard()
    expect([draft.next('undo'), draft.next('redo')]).toEqual([undefined, undefined])
  })

  it('tries again once a fault of the disk has passed', async () => {
    const { project, draft } = draftOfSlowProject()
    project.isFull = true
    draft.edit({ seed: 6 })
    expect(await draft.isSaved()).toBe(false)
    project.isFull = false
    expect(await draft.isSaved()).toBe(true)
    expect(project.study.seed).toBe(6)
  })

  it('saves running text in one request, without waiting for the pause when asked', async () => {
    const { project, draft } = draftOfSlowProject()
    for (const notes of ['a', 'ab']) draft.type({ notes })
    expect(await draft.isSaved()).toBe(true)
    expect(project).toMatchObject({ study: { notes: 'ab' }, requests: 1 })
  })

  it('comes back from a snapshot, unless the study has changed under it', async () => {
    const { draft } = draftOfSlowProject()
    draft.edit({ realizations: 9 })
    await draft.isSaved()
    const snapshot = JSON.parse(JSON.stringify(draft.snapshot()))
    const [same, changed] = [draftOfSlowProject(), draftOfSlowProject()]
    changed.project.study = { seed: 20, realizations: 2 }
    for (const { draft } of [same, changed]) draft.restore(snapshot)
    expect([await same.draft.isSaved(), await changed.draft.isSaved()]).toEqual([false, true])
    expect(same.draft.changes.value).toEqual({ realizations: 9 })
    expect(changed.project.study.realizations).toBe(2)
  })

  it('is not saved while a field holds unread text', async () => {
    const { draft } = draftOfSlowProject()
    draft.unread.set('seed', { text: 'x', fault: 'is not a number' })
    expect(await draft.isSaved()).toBe(false)
  })
})
