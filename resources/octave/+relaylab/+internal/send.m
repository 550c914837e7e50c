function send(message)
% Starts a new line, in case the user's code left one open.
fprintf('\n%s\n', relaylab.internal.json(message));
if exist('OCTAVE_VERSION', 'builtin')
    fflush(stdout);
end
end
