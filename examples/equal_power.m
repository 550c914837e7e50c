function equal_power(problemFile, resultFile)
% A baseline for the downlink, to replace with your own algorithm. For MATLAB or Octave.
%
%   relaylab problems study.relaylab --out problems.mat
%   octave --eval "equal_power('problems.mat', 'results.mat')"
%   relaylab import-results study.relaylab results.mat --name "Equal power"

loaded = load(problemFile);
problems = loaded.problems;
results = struct('id', {problems.id}, 'allocation', []);
for n = 1:numel(problems)
    results(n).allocation = allocate(problems(n));
end
save(resultFile, 'results', '-v7');
end

function rows = allocate(problem)
% Every subcarrier goes directly, at equal power, to the user with the best weighted rate.
[relayCount, users, carriers] = size(problem.gains.rd);
sd = reshape(problem.gains.sd, users, carriers);  % in 1/W
watts = problem.power / (2 * carriers);           % in each of the two slots
[~, user] = max(problem.weights(:) .* log1p(sd * watts), [], 1);

% One row for each subcarrier. Destinations and subcarriers count from 0; mode 0 is direct and 1 is relay.
k = (0:carriers - 1)';
each = ones(carriers, 1);
% Columns: mode, destination, first, second, source1, source2, then one power for each relay.
rows = [0 * each, user(:) - 1, k, k, watts * each, watts * each, zeros(carriers, relayCount)];
end
