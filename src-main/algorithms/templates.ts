// Short working baselines, for the user to turn into their own algorithm.
import { writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { TEMPLATE_ENDINGS, type TemplateLanguage } from '../../src-shared/api/algorithms'
import { UserError } from '../../src-shared/errors'
import { algorithmName } from '../../src-shared/study/algorithm'
import type { System } from '../../src-shared/systems/system'
import { codeOf, fileError } from '../files'
import { languageOf, requireFunctionName } from './snapshot'

interface Baseline extends Record<TemplateLanguage, string> {
  idea: string
}

const BASELINES: Record<string, Baseline> = {
  downlink: {
    idea: 'Equal power on every subcarrier, sent directly to the user with the best weighted rate.',
    python: `sd = problem["gains"]["sd"][0]  # [user][subcarrier]
watts = problem["power"] / sd.shape[1]
users = np.argmax(problem["weights"][:, None] * np.log1p(sd * watts / 2), axis=0)
return {"destination": users, "source1": share * watts, "source2": (1 - share) * watts}`,
    octave: `sd = permute(problem.gains.sd, [2 3 1]);  % user x subcarrier
watts = problem.power / size(sd, 2);
[~, users] = max(problem.weights' .* log1p(sd * watts / 2), [], 1);
allocation = struct('destination', users, 'source1', share * watts, 'source2', (1 - share) * watts);`,
    javascript: `const [sd] = problem.gains.sd // [user][subcarrier]
const watts = problem.power / sd[0].length
const users = sd[0].map((_, k) => {
  const rates = sd.map((gains, user) => problem.weights[user] * Math.log1p((gains[k] * watts) / 2))
  return rates.indexOf(Math.max(...rates))
})
return { destination: users, source1: share * watts, source2: (1 - share) * watts }`
  },
  'per-node': {
    idea: 'No relays: the source spreads its budget equally over the subcarriers.',
    python: `watts = problem["sourcePower"] / problem["gains"]["sd"].shape[2]
return {"source1": share * watts, "source2": (1 - share) * watts}`,
    octave: `watts = problem.sourcePower / size(problem.gains.sd, 3);
allocation = struct('source1', share * watts, 'source2', (1 - share) * watts);`,
    javascript: `const watts = problem.sourcePower / problem.gains.sd[0][0].length
return { source1: share * watts, source2: (1 - share) * watts }`
  },
  'af-pairing': {
    idea: 'Equal power on every subcarrier, through the relay whose weaker hop is the strongest. No pairing.',
    python: `weaker = np.minimum(problem["gains"]["sr"][0], problem["gains"]["rd"][:, 0])  # [relay][subcarrier]
relay_count, carriers = weaker.shape
watts = problem["power"] / carriers
chosen = np.eye(relay_count)[np.argmax(weaker, axis=0)]  # [subcarrier][relay]
return {"source1": share * watts, "relays": (1 - share) * watts * chosen}`,
    octave: `weaker = min(permute(problem.gains.sr, [3 2 1]), permute(problem.gains.rd, [3 1 2]));  % subcarrier x relay
watts = problem.power / size(weaker, 1);
[~, best] = max(weaker, [], 2);
chosen = best == 1:size(weaker, 2);
allocation = struct('source1', share * watts, 'relays', (1 - share) * watts * chosen);`,
    javascript: `const { sr, rd } = problem.gains
const watts = problem.power / sr[0][0].length
const relays = sr[0][0].map((_, k) => {
  const weaker = rd.map((gains, relay) => Math.min(sr[0][relay][k], gains[0][k]))
  const best = weaker.indexOf(Math.max(...weaker))
  return weaker.map((_, relay) => (relay === best ? (1 - share) * watts : 0))
})
return { source1: share * watts, relays }`
  },
  'min-power': {
    idea: 'No relay: every subcarrier carries the same number of bits, at log2(1 + SNR)/2 in each slot.',
    python: `sd = problem["gains"]["sd"][0, 0]
bits = problem["rate"] / sd.size
return {"source1": (4 ** (share * bits) - 1) / sd, "source2": (4 ** ((1 - share) * bits) - 1) / sd}`,
    octave: `sd = problem.gains.sd(:);
bits = problem.rate / numel(sd);
allocation = struct('source1', (4^(share * bits) - 1) ./ sd, 'source2', (4^((1 - share) * bits) - 1) ./ sd);`,
    javascript: `const [[sd]] = problem.gains.sd
const wattsFor = (bits) => sd.map((gain) => (4 ** (bits / sd.length) - 1) / gain)
return { source1: wattsFor(share * problem.rate), source2: wattsFor((1 - share) * problem.rate) }`
  },
  multicell: {
    idea: 'No relays: in each cell the users take the subcarriers in turn, at equal power.',
    python: `cells, all_users, carriers = problem["gains"]["sd"].shape
users = np.arange(all_users).reshape(cells, -1)  # cell n serves row n
turns = users[:, np.arange(carriers) % users.shape[1]]  # [cell][subcarrier]
watts = np.outer(problem["cellPowers"], np.ones(carriers)) / carriers
return {"destination": turns, "source1": share * watts, "source2": (1 - share) * watts}`,
    octave: `[cells, allUsers, carriers] = size(problem.gains.sd);
users = reshape(1:allUsers, [], cells)';  % cell n serves row n
turns = users(:, mod(0:carriers - 1, size(users, 2)) + 1);  % cell x subcarrier
watts = problem.cellPowers' * ones(1, carriers) / carriers;
allocation = struct('destination', turns, 'source1', share * watts, 'source2', (1 - share) * watts);`,
    javascript: `const { sd } = problem.gains
const [users, carriers] = [sd[0].length / sd.length, sd[0][0].length] // cell n serves the nth group of users
const table = (value) => sd.map((_, cell) => Array.from({ length: carriers }, (_, k) => value(cell, k)))
const watts = (part) => table((cell) => (part * problem.cellPowers[cell]) / carriers)
return { destination: table((cell, k) => cell * users + (k % users)), source1: watts(share), source2: watts(1 - share) }`
  }
}

const indented = (text: string, by: string): string => text.replace(/^(?=.)/gm, by)

/** It never replaces a file. Gives the path, with the language's ending. */
export function writeTemplate(system: System, language: TemplateLanguage, wanted: string): string {
  const path = languageOf(wanted) === language ? wanted : wanted + TEMPLATE_ENDINGS[language]
  const name = algorithmName(path)
  if (language === 'octave') requireFunctionName(basename(path))
  try {
    writeFileSync(path, templateOf(system, language, name), { flag: 'wx' })
  } catch (error) {
    throw codeOf(error) === 'EEXIST'
      ? new UserError(`${path} already exists. Choose another name.`)
      : fileError(error, 'write', path)
  }
  return path
}

function templateOf(system: System, language: TemplateLanguage, name: string): string {
  const baseline = BASELINES[system.id]
  const direct = system.hasDirectLink ? 'sd[source][user][k], ' : ''
  const guide = `${baseline.idea}

The problem has ${system.dataKeys.map(({ key }) => key).join(', ')}, options, seed and gains. Powers are in watts.
A gain is |h|^2 over the noise power: ${direct}sr[source][relay][k], rd[relay][user][k].
Return one entry for each ${system.dataKeys.some(({ per }) => per === 'sources') ? 'cell and ' : ''}subcarrier, or one value for all, in any of these columns: destination,
source1 and source2 (the source's power in each slot), relays (each relay's power)${system.rules.pairing ? ', second (the paired subcarrier)' : ''}.
Indices start at ${language === 'octave' ? 1 : 0}. Save this file, and press Run.`
  const share = "The share of slot 1. It shows in RelayLab's form, and can be swept."
  const body = baseline[language]
  switch (language) {
    case 'python':
      return `"""${guide}
"""
${body.includes('np.') ? 'import numpy as np\n' : ''}
OPTIONS = {"share": 0.5}  # ${share}


def solve(problem):
    share = problem["options"]["share"]
${indented(body, '    ')}
`
    case 'octave':
      return `function allocation = ${name}(problem)
${guide
  .replace(/\[(\w+)\]\[(\w+)\]\[k\]/g, '($1, $2, k)')
  .replace(/^/gm, '% ')
  .replace(/ $/gm, '')}
%
% RelayLab reads the next line, though it is a comment. It gives the share of slot 1, which can be swept.
% OPTIONS = struct('share', 0.5)

share = problem.options.share;
${body}
end
`
    case 'javascript':
      return `${guide.replace(/^/gm, '// ').replace(/ $/gm, '')}

export const OPTIONS = { share: 0.5 } // ${share}

export function solve(problem) {
  const { share } = problem.options
${indented(body, '  ')}
}
`
  }
}
