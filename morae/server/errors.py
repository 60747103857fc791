"""Why a request was refused, in a form that every protocol can pass on."""

import logging
import traceback

from morae.errors import MoraeError
from morae.voices.script import NoSuchWordError

log = logging.getLogger("morae.server")


class RequestError(MoraeError):
    """A refusal with an HTTP status, a code for programs, and the field at fault if one is."""

    def __init__(
        self, message: str, code: str = "invalid_value", status: int = 400, param: str | None = None
    ) -> None:
        super().__init__(message)
        self.code, self.status, self.param = code, status, param

    def to_json(self) -> dict[str, object]:
        """The `error` object of OpenAI's API."""
        kind = "server_error" if self.status >= 500 else "invalid_request_error"
        return {"message": str(self), "type": kind, "param": self.param, "code": self.code}


def as_request_error(error: Exception) -> RequestError:
    """What to tell the client of any failure. One that was not foreseen is logged."""
    if isinstance(error, RequestError):
        return error
    if isinstance(error, MoraeError):
        param = error.option if isinstance(error, NoSuchWordError) else None
        return RequestError(str(error), param=param)
    # An exception's message may quote the text, so only its kind and place are logged.
    frames = "".join(traceback.format_tb(error.__traceback__))
    log.error("%s while speaking:\n%s", type(error).__name__, frames.rstrip())
    return RequestError("the server failed; its log says where", "internal_error", 500)
