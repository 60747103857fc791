"""An SSML document to a flow of cleaned text, with `Notes` on how to say it."""

from morae.frontend.documents.mask import Mask
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.ssml.events import Events, Tag
from morae.frontend.ssml.flow import Flow
from morae.frontend.ssml.interpreter import Interpreter
from morae.frontend.ssml.notes import Notes


class SsmlReader:
    """Reads SSML in pieces that may end anywhere."""

    headings = ()

    def __init__(self, settings: ReaderSettings) -> None:
        self.flow = Flow()
        self._settings = settings
        self._interpreter = Interpreter(self.flow, settings)
        self._events = Events()
        self._mask = Mask(settings.on_markup)
        self.notes = self._interpreter.notes

    def check(self, text: str) -> None:
        """Find the faults in a whole document, so that none stops it half spoken."""
        trial = SsmlReader(self._settings.for_trial())
        for start in range(0, len(text) + 1, step := 4096):
            trial.feed(text[start : start + step], final=start + step > len(text))
            trial._interpreter.notes = Notes()

    def feed(self, text: str, final: bool) -> Mapped:
        for event in self._events.feed(text, final):
            if isinstance(event, Tag):
                self._interpreter.tag(event)
            else:
                self._mask.show(event)
                self._interpreter.text(event)
        return self.flow.take()

    def pause(self) -> Mapped:
        return Mapped()
