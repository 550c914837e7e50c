function result = solve(problem, scheme, options)
% Solves a problem with one of RelayLab's schemes.
%
%   result = relaylab.solve(problem, 'proposed')
%
% result has objective, bound, status, metrics and allocation. The allocation is a struct of columns whose
% indices start at 1, so a scheme of your own can change it and return it.
call = struct('solve', problem, 'scheme', [], 'options', []);
if nargin > 1
    call.scheme = scheme;
end
if nargin > 2
    call.options = options;
end
result = relaylab.internal.call(call);
end
