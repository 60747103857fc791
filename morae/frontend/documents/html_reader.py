"""HTML to a flow of cleaned text, with the place of every character in the source."""

import re

from morae.frontend.documents.elements import Elements, Page
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.documents.tags import TagParser
from morae.frontend.normalization.mapped import Mapped
from morae.frontend.ssml.flow import Flow

_WEB_PAGE = re.compile(
    r"(?is)[\s\ufeff]*+(?:<\?xml[^>]*+>\s*+|<!--.*?-->\s*+)*+<(?:!doctype|html|head)\b"
)


class HtmlReader:
    """Reads HTML or XHTML in pieces. `whole` is the text, if all of it is at hand.

    Of a web page it reads the article, unless it is to read `everything`.
    """

    def __init__(self, settings: ReaderSettings, whole: str, everything: bool) -> None:
        self.flow = Flow()
        page = Page(whole, with_navigation=everything)
        if not everything and _WEB_PAGE.match(whole):
            from morae.frontend.documents.article import selection

            omitted, share, with_pictures = selection(whole)
            page = page._replace(omitted=omitted, with_pictures=with_pictures)
            if omitted:
                settings.warn(
                    f"skipped the {max(share, 0.01):.0%} of the page that lies around its article; "
                    "add --input-format page to hear all of it"
                )
        self.elements = Elements(self.flow, settings, page)
        self.notes, self.headings = self.elements.notes, self.elements.headings
        self._parser = TagParser(self.elements)

    def feed(self, text: str, final: bool) -> Mapped:
        self._parser.feed(text)
        if final:
            self._parser.close()
            self.elements.finish(self._parser.fed)
        return self.flow.take()

    def pause(self) -> Mapped:
        return Mapped()
