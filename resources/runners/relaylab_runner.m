function relaylab_runner()
% Runs a user's algorithm for RelayLab, in Octave or MATLAB. Requests arrive as files, since MATLAB reads no
% standard input; replies are lines on standard output.
exchange = getenv('RELAYLAB_EXCHANGE');
own = fullfile(exchange, 'source');
addpath(exchange);
first = relaylab.internal.receive(exchange);
% The current folder comes first in the search, so the kept version wins. The user's folder gives their data.
warning('off', 'Octave:shadowed-function');
warning('off', 'Octave:function-name-clash');
warning('off', 'Octave:data-file-in-path');
addpath(fullfile(exchange, 'missed'), first.folder, '-end');
cd(own);
try
    [~, name] = fileparts(first.main);
    text = fileread(fullfile(own, first.main));
    requireFunction(name);
    algorithm = str2func(name);
    relaylab.internal.send(struct('reply', first.request, 'options', {declared(text, 'OPTIONS', struct())}, ...
        'protocol', {declared(text, 'PROTOCOL', struct())}));
catch fault
    relaylab.internal.send(struct('reply', first.request, 'error', describe(fault, own, first.main)));
    return
end

while true
    [request, numbers] = relaylab.internal.receive(exchange);
    try
        problem = unpacked(request.problem, numbers);
        rng(problem.seed);
        started = tic;
        result = algorithm(problem);
        relaylab.internal.send(struct('reply', request.request, 'seconds', toc(started), 'result', {result}));
    catch fault
        relaylab.internal.send(struct('reply', request.request, 'error', describe(fault, own, first.main)));
    end
end
end

function requireFunction(name)
% This also parses the file.
try
    nargin(name);
catch fault
    if isempty(regexpi(fault.message, '^[^\n]*\<script\>', 'once'))
        rethrow(fault);
    end
    error('relaylab:script', 'is a script; begin it with "function allocation = %s(problem)"', name);
end
end

function value = declared(text, name, fallback)
% A function file has no variables of its own, so a declaration is a comment: % OPTIONS = struct('share', 0.5)
found = regexp(text, ['^[ \t]*[%#]+[ \t]*' name '[ \t]*=([^\n]*)'], 'tokens', 'once', 'lineanchors');
value = fallback;
if ~isempty(found)
    try
        eval(['value = ' regexprep(found{1}, '^((?:[^''%]|''[^'']*'')*)%.*$', '$1') ';']);
    catch fault
        error('relaylab:declaration', 'the comment "%% %s = ..." cannot be read: %s', name, fault.message);
    end
end
end

function problem = unpacked(problem, numbers)
% Each link comes as its shape, and its gains lie in numbers with the last index running fastest.
for link = fieldnames(problem.gains)'
    shape = problem.gains.(link{1})';
    problem.gains.(link{1}) = permute(reshape(numbers(1:prod(shape)), shape([3 2 1])), [3 2 1]);
    numbers = numbers(prod(shape) + 1:end);
end
problem = asRows(problem);
problem.options = asRows(problem.options);
end

function record = asRows(record)
for key = fieldnames(record)'
    if isnumeric(record.(key{1}))
        record.(key{1}) = reshape(record.(key{1}), 1, []);
    end
end
end

function text = describe(fault, own, main)
% Names the deepest line of the user's own code.
message = regexprep(strtrim(strrep(fault.message, [own filesep], '')), '\s+', ' ');
parsed = regexp(message, '^parse error near line (\d+) of file (\S+) (.*)$', 'tokens', 'once');
text = sprintf('%s: %s', main, message);
if ~isempty(parsed)
    text = sprintf('%s, line %s: %s', parsed{2}, parsed{1}, parsed{3});
    return
end
for frame = reshape(fault.stack, 1, [])
    if strncmp(frame.file, [own filesep], numel(own) + 1) && frame.line > 0
        text = sprintf('%s, line %d: %s', frame.file(numel(own) + 2:end), frame.line, message);
        return
    end
end
end
