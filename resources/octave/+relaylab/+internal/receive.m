function [message, numbers] = receive(exchange)
% Waits for RelayLab's next message, and ends the interpreter once RelayLab is gone or long silent.
% A message is one line of JSON, which raw doubles may follow.
LONGEST_SILENCE = 3600;
file = fullfile(exchange, 'message');
started = tic;
handle = fopen(file, 'r');
while handle < 0
    waited = toc(started);
    if waited > LONGEST_SILENCE || (waited > 1 && ~isfolder(exchange))
        exit(0);
    end
    pause(min(0.05, max(0.0002, waited / 10)));
    handle = fopen(file, 'r');
end
bytes = fread(handle, [1 Inf], '*uint8');
fclose(handle);
delete(file);
lineEnd = find(bytes == 10, 1);
message = jsondecode(native2unicode(bytes(1:lineEnd), 'UTF-8'));
numbers = typecast(bytes(lineEnd + 1:end), 'double');
end
