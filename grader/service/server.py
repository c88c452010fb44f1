"""Running the service behind Waitress."""

import ipaddress
import signal
import sys
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from waitress.server import create_server

from grader.service.environment import Environment
from grader.service.jobs.background import start_background
from grader.service.middleware import LARGEST_MEGABYTES
from grader.wording.input_error import InputError
from grader.wording.messages import message
from submissions.limits import MEGABYTE

THREADS = 8
MOST_CONNECTIONS = 240
"""Each may hold a temporary file as well, and Windows can wait on only 512 sockets."""


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def serve(environment: Environment, host: str, port: int, processes: int, announce: Callable[[str], None]) -> None:
    """Until interrupted. `announce` gets the service's address once it takes connections."""
    if not is_loopback(host) and not environment.public_url:
        settings.ALLOWED_HOSTS = ["*"]
    proxy: dict[str, Any] = {
        "trusted_proxy": environment.proxy,
        "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto",
    }
    try:
        server: Any = create_server(
            get_wsgi_application(),
            host=host,
            port=port,
            threads=THREADS,
            connection_limit=MOST_CONNECTIONS,
            max_request_body_size=(max(LARGEST_MEGABYTES.values()) + 1) * MEGABYTE,
            ident="grader",
            **(proxy if environment.public_url else {}),
        )
    except (OSError, ValueError) as error:
        raise InputError(message("service_cli.cannot_listen", host=host, port=str(port), why=str(error))) from error
    start_background(environment, processes)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    shown = "127.0.0.1" if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    announce(environment.public_url or f"http://{shown}:{getattr(server, 'effective_port', port)}")
    server.run()
