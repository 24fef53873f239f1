"""Serves named terminals of the command in its arguments, on loopback. Prints its port."""

import asyncio
import sys

import terminado
import tornado.httpserver
import tornado.netutil
import tornado.web


class Socket(terminado.TermSocket):
    def check_origin(self, origin):
        return origin.startswith("http://127.0.0.1:")

    def get_current_user(self):
        return self.get_argument("token", None) == "secret"

    def prepare(self):
        if not self.current_user:
            raise tornado.web.HTTPError(403)


async def main():
    terminals = terminado.NamedTermManager(shell_command=sys.argv[1:])
    application = tornado.web.Application([(r"/(\w+)", Socket, {"term_manager": terminals})])
    sockets = tornado.netutil.bind_sockets(0, "127.0.0.1")
    tornado.httpserver.HTTPServer(application).add_sockets(sockets)
    print("Listening on port:", sockets[0].getsockname()[1], file=sys.stderr, flush=True)
    await asyncio.Event().wait()


asyncio.run(main())
