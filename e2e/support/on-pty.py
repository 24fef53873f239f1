"""Runs a program on a pty: COLS ROWS PROGRAM... Each input line is JSON, either keys or {cols, rows}."""
import fcntl, json, os, pty, struct, sys, termios, threading


def resize(terminal, cols, rows):
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("HHHH", rows, cols, 0, 0))


child, terminal = pty.fork()
if child == 0:
    resize(0, int(sys.argv[1]), int(sys.argv[2]))
    os.execvp(sys.argv[3], sys.argv[3:])


def relay_input():
    for message in map(json.loads, open(0, closefd=False)):
        if isinstance(message, str):
            os.write(terminal, message.encode())
        else:
            resize(terminal, **message)


threading.Thread(target=relay_input, daemon=True).start()
try:
    while data := os.read(terminal, 65536):
        os.write(1, data)
except OSError:
    pass  # Linux reports the program's end this way.
