function message = receive(exchange)
% Waits for RelayLab's next message, and ends the interpreter once RelayLab is gone or long silent.
LONGEST_SILENCE = 3600;
file = fullfile(exchange, 'message.json');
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
text = fread(handle, [1 Inf], '*char');
fclose(handle);
delete(file);
message = jsondecode(text);
end
