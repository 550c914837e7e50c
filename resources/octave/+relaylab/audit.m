function verdict = audit(problem, allocation)
% Checks and scores an allocation whose indices start at 1. verdict has valid, objective, metrics and violations.
verdict = relaylab.internal.call(struct('audit', problem, 'allocation', {allocation}));
end
