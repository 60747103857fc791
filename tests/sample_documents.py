"""Small EPUB, DOCX and PDF files, built from their parts."""

import io
import zipfile

from PIL import Image

XHTML = """<?xml version="1.0" encoding="UTF-8"?>
{doctype}
<html xmlns="http://www.w3.org/1999/xhtml"{epub}>
<head><title>A page</title></head>
<body>{body}</body></html>"""
OLD_DOCTYPE = (
    '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.1//EN" '
    '"http://www.w3.org/TR/xhtml11/DTD/xhtml11.dtd">'
)
PACKAGE = """<?xml version="1.0" encoding="UTF-8"?>
<package xmlns="http://www.idpf.org/2007/opf" version="{version}.0" unique-identifier="id">
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:opf="http://www.idpf.org/2007/opf">
<dc:identifier id="id">urn:example:rain</dc:identifier><dc:title>Rain &amp; Sun</dc:title>
<dc:language>en</dc:language>{metadata}<meta name="cover" content="art"/></metadata>
<manifest>{contents}<item id="art" href="art.png" media-type="image/png"/>
<item id="two" href="text/b.xhtml" media-type="application/xhtml+xml"/>
<item id="one" href="text/%C3%A9t%C3%A9.xhtml" media-type="application/xhtml+xml"/></manifest>
<spine{toc}><itemref idref="one"/><itemref idref="two"/></spine></package>"""
CONTAINER = """<container version="1.0" xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
<rootfiles><rootfile full-path="book/content.opf" media-type="application/oebps-package+xml"/>
</rootfiles></container>"""
LINKS = {
    "Rain": "text/%C3%A9t%C3%A9.xhtml",
    "Sun": "text/b.xhtml",
    "Wind; a/b=c": "text/b.xhtml#wind",
}
FIRST_PAGE = """<h1>Rain</h1>
<p>“It <em>fell. It</em> ran.” <span class="drop">W</span>e hid&#160;there.</p>"""
SECOND_PAGE = """<h1>Sun</h1><p>It shone.</p>
<h1 id="wind">Wind</h1><table{old}><tr><td{old_cell}>It blew</td><td>far</td></tr></table>"""


def zipped(entries):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return data.getvalue()


def epub_entries(version=3):
    """A valid book of two pages and three chapters."""

    def page(body):
        if version == 2:
            return XHTML.format(doctype=OLD_DOCTYPE, epub="", body=body.replace("&#160;", "&nbsp;"))
        namespace = ' xmlns:epub="http://www.idpf.org/2007/ops"'
        return XHTML.format(doctype="<!DOCTYPE html>", epub=namespace, body=body)

    Image.new("RGB", (16, 24), "navy").save(picture := io.BytesIO(), "png")
    entries = {"mimetype": "application/epub+zip", "META-INF/container.xml": CONTAINER}
    if version == 2:
        points = "".join(
            f'<navPoint id="n{n}" playOrder="{n}"><navLabel><text>{title}</text></navLabel>'
            f'<content src="{href}"/></navPoint>'
            for n, (title, href) in enumerate(LINKS.items(), 1)
        )
        entries["book/toc.ncx"] = (
            '<!DOCTYPE ncx PUBLIC "-//NISO//DTD ncx 2005-1//EN" '
            '"http://www.daisy.org/z3986/2005/ncx-2005-1.dtd">'
            '<ncx xmlns="http://www.daisy.org/z3986/2005/ncx/" version="2005-1"><head>'
            '<meta name="dtb:uid" content="urn:example:rain"/></head>'
            f"<docTitle><text>Rain</text></docTitle><navMap>{points}</navMap></ncx>"
        )
        fields = {
            "metadata": '<dc:creator opf:role="aut">The Author</dc:creator><dc:rights/>',
            "contents": '<item id="ncx" href="toc.ncx" media-type="application/x-dtbncx+xml"/>',
            "toc": ' toc="ncx"',
        }
        old = {"old": ' summary="a" cellpadding="2" width="50%"', "old_cell": ' align="right"'}
    else:
        items = "".join(f'<li><a href="{href}">{title}</a></li>' for title, href in LINKS.items())
        entries["book/nav.xhtml"] = page(f'<nav epub:type="toc"><ol>{items}</ol></nav>')
        fields = {
            "metadata": "<dc:creator>The Author</dc:creator>"
            '<meta property="dcterms:modified">2020-01-01T00:00:00Z</meta>',
            "contents": '<item id="nav" href="nav.xhtml" properties="nav" '
            'media-type="application/xhtml+xml"/>',
            "toc": "",
        }
        old = {"old": "", "old_cell": ""}
    return entries | {
        "book/content.opf": PACKAGE.format(version=version, **fields),
        "book/art.png": picture.getvalue(),
        "book/text/b.xhtml": page(SECOND_PAGE.format(**old)),
        "book/text/été.xhtml": page(FIRST_PAGE),
    }


def docx(body, **parts):
    """`body` and the other `parts` of word/ are WordprocessingML without the prefix."""
    namespace = 'xmlns="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
    parts["document"] = f"<body>{body}</body>"
    return zipped({f"word/{n}.xml": f"<{n} {namespace}>{xml}</{n}>" for n, xml in parts.items()})


def pdf(pages, to_unicode=None):
    """Each page is a list of (x, y, size, text). `to_unicode` makes letters stand for others."""
    pairs = [f"<{ord(a):02x}> <{ord(b):04x}>" for a, b in (to_unicode or {}).items()]
    table = f"begincmap {len(pairs)} beginbfchar {' '.join(pairs)} endbfchar endcmap"
    kids = " ".join(f"{5 + 2 * index} 0 R" for index in range(len(pages)))
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} /MediaBox [0 0 600 800] >>",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Courier /ToUnicode 4 0 R >>",
        f"<< /Length {len(table)} >>\nstream\n{table}\nendstream",
    ]
    for lines in pages:
        shown = " ".join(f"BT /F {size} Tf {x} {y} Td ({text}) Tj ET" for x, y, size, text in lines)
        objects += [
            f"<< /Type /Page /Parent 2 0 R /Contents {len(objects) + 2} 0 R "
            "/Resources << /Font << /F 3 0 R >> >> >>",
            f"<< /Length {len(shown)} >>\nstream\n{shown}\nendstream",
        ]
    text, index = "%PDF-1.4\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        index += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{content}\nendobj\n"
    trailer = f"trailer\n<< /Size {len(objects) + 1} /Root 1 0 R >>\nstartxref\n{len(text)}\n%%EOF"
    return (text + index + trailer).encode()
