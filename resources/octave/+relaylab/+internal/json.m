function text = json(value, axes)
% Like jsonencode, but with all 17 digits: Octave's keeps 15, and writes a small power as 0.
% Gains keep three axes, even where the last ones have length 1.
if nargin < 2
    axes = 0;
end
if isstring(value)
    value = char(value);
end
if ischar(value) && size(value, 1) <= 1
    text = jsonencode(value);
elseif isstruct(value) && isscalar(value)
    members = cellfun(@(key) ['"' key '":' relaylab.internal.json(value.(key), axesOf(key))], fieldnames(value)', ...
        'UniformOutput', false);
    text = ['{' strjoin(members, ',') '}'];
elseif isstruct(value) || iscell(value)
    if isstruct(value)
        value = num2cell(value);
    end
    text = ['[' strjoin(cellfun(@relaylab.internal.json, value(:)', 'UniformOutput', false), ',') ']'];
elseif islogical(value) && isscalar(value)
    text = mat2str(value);
elseif (isnumeric(value) || islogical(value)) && isreal(value)
    text = numbers(double(full(value)), axes);
elseif isnumeric(value)
    error('relaylab:complex', 'RelayLab takes real numbers, not complex ones');
else
    error('relaylab:type', 'RelayLab takes numbers, text, cells and structs, not %s', class(value));
end
end

function axes = axesOf(key)
axes = 3 * any(strcmp(key, {'sd', 'sr', 'rd', 'phaseErrors'}));
end

function text = numbers(value, axes)
if isempty(value)
    text = '[]';
elseif isscalar(value) && axes == 0
    text = sprintf('%.17g', value);
else
    shape = [size(value), ones(1, axes - ndims(value))];
    if numel(shape) == 2 && min(shape) == 1
        shape = numel(value);
    end
    % One format for the whole array, with the last index running fastest.
    text = '%.17g';
    for count = flip(shape)
        text = ['[' repmat([text ','], 1, count - 1) text ']'];
    end
    text = sprintf(text, permute(value, ndims(value):-1:1));
end
end
