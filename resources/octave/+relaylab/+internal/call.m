function answer = call(message)
% Asks the run that started this interpreter, or else a RelayLab process of its own.
message.octave = true;
exchange = getenv('RELAYLAB_EXCHANGE');
if isempty(exchange)
    reply = throughCommand(message);
else
    relaylab.internal.send(struct('call', message));
    reply = relaylab.internal.receive(exchange);
end
if isfield(reply, 'error')
    error('relaylab:refused', '%s', reply.error);
end
answer = reply.answer;
end

function reply = throughCommand(message)
file = [tempname() '.json'];
handle = fopen(file, 'w');
cleanup = onCleanup(@() delete(file));
fprintf(handle, '%s\n', relaylab.internal.json(message));
fclose(handle);
launcher = fullfile(fileparts(mfilename('fullpath')), '..', '..', '..', '..', 'bin', 'relaylab.js');
command = 'relaylab';
if exist(launcher, 'file')
    command = ['node ' quoted(launcher)];
end
[status, output] = system([command ' answer < ' quoted(file)]);
if status ~= 0
    error('relaylab:missing', 'RelayLab could not be started with "%s". %s', command, output);
end
reply = jsondecode(output);
end

function text = quoted(path)
if ispc()
    text = ['"' path '"'];
else
    text = ['''' strrep(path, '''', '''\''''') ''''];
end
end
