"""Blind A/B listening tests: `make`, then `serve`, then `report`."""

from morae.listening.making import make
from morae.listening.reporting import report
from morae.listening.server import serve

__all__ = ["make", "report", "serve"]
