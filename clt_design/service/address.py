"""The socket that the service listens on."""

import errno
import ipaddress
import os
import re
import socket

from clt_design.errors import JobError, OutputError


def listen(host: str, port: int) -> socket.socket:
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        raise _no_such_host(host) from None
    family, kind, protocol, _, address = min(found, key=lambda each: each[0] != socket.AF_INET)
    try:
        # asyncio turns Nagle's delay off only where the protocol is stated.
        return socket.socket(family, kind, protocol, socket.create_server(address[:2], family=family).detach())
    except OSError as error:
        if error.errno == errno.EADDRNOTAVAIL:
            raise _no_such_host(host) from None
        reason = "it is in use" if error.errno == errno.EADDRINUSE else os.strerror(error.errno or 0).lower()
        raise OutputError(f"Cannot listen on port {port} of {host}: {reason}. Choose another with --port.") from None


def _no_such_host(host: str) -> JobError:
    return JobError.of_file("--host", f"'{host}' is not an address of this computer.", "Leave it out, for 127.0.0.1.")


def url_of(address: str, port: int) -> str:
    host = socket.gethostname() if ipaddress.ip_address(address).is_unspecified else address
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def is_own_name(host_header: str) -> bool:
    return bool(re.fullmatch(r"(127\.0\.0\.1|localhost)(:\d+)?", host_header, re.IGNORECASE))


def exposure_warning(address: str) -> str | None:
    if ipaddress.ip_address(address).is_loopback:
        return None
    return (
        f"Other computers can reach {address}, and the service has no authentication or encryption. "
        "Use it on a network that you trust, or behind a proxy that has both."
    )
