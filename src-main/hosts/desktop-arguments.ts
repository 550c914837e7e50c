// What the launcher and the two hosts must agree on.
import { existsSync } from 'node:fs'
import type { OpenMode } from '../project/connection'

export const SELF_TEST_FLAG = '--self-test'

/** The desktop app's exit code, unlike those of an Electron that cannot start. */
export const SELF_TEST_FAILED = 3

/** A project that a command line names is made if it is missing. */
export const modeForNamed = (path: string): OpenMode => (existsSync(path) ? 'edit' : 'create')
