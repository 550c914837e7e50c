// What a one-machine Slurm cannot show, with scripts for its commands: a second cluster, and files that arrive late.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { expect, it } from 'vitest'
import { scratchFolder, startRelaylab } from '../support/program'
import { storedTrials, writeStudy } from '../support/studies'

const folder = scratchFolder()

const COMMANDS = {
  // Runs both tasks at once. The first one's file is then out of sight, and the second one's is cut short.
  sbatch: `
    for task in 0 1; do SLURM_ARRAY_TASK_ID=$task sh task.sh; mv task-$task.relaylab "$SITE"; done
    head -c 5000 "$SITE/task-1.relaylab" > task-1.relaylab
    echo "Welcome to the cluster"; echo "41;west"`,
  // Knows the tasks only on their cluster. Their files arrive once the test says so.
  squeue: `
    [ -e "$SITE/arrive" ] && cp "$SITE"/task-*.relaylab "$SITE"/../site.relaylab-slurm/*/
    case "$*" in *--clusters=west*) printf 'CLUSTER: west\\n0 FAILED\\n0 COMPLETED\\n1 COMPLETED\\n' ;; esac`
}

it.skipIf(process.platform === 'win32')('follows a job to its cluster, and waits for late files', async () => {
  const site = join(folder, 'site')
  mkdirSync(site)
  for (const [name, script] of Object.entries(COMMANDS))
    writeFileSync(join(site, name), `#!/bin/sh\necho "${name} $*" >> "$SITE/calls"\n${script}\n`, { mode: 0o755 })
  const env = { ...process.env, SITE: site, PATH: site + delimiter + process.env.PATH }
  const study = writeStudy(folder, 'study.json', { realizations: 4 })
  const start = () =>
    startRelaylab(folder, ['run', study, '--project', 'site.relaylab', '--slurm', '--tasks', 2], { env })

  // The cluster's name must outlive the program that submitted the job.
  const first = start()
  await expect.poll(first.stderr).toContain('as Slurm job 41 on west')
  first.child.kill('SIGKILL')
  await first.ended

  const second = start()
  await expect.poll(second.stderr).toContain('waiting for its file')
  writeFileSync(join(site, 'arrive'), '')
  expect((await second.ended).status).toBe(0)
  expect(storedTrials(join(folder, 'site.relaylab'))).toBe(24)
  expect(existsSync(join(folder, 'site.relaylab-slurm'))).toBe(false)

  const [submitted, ...polls] = readFileSync(join(site, 'calls'), 'utf8').trim().split('\n')
  expect(submitted).toMatch(/^sbatch /)
  for (const poll of polls) expect(poll).toMatch(new RegExp(`^squeue .* --user=${process.getuid()} --clusters=west`))
})
