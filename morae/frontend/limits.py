"""How much may be asked for. Each limit lies well above real use."""

MAX_CHARACTERS = 20_000_000
"""In one text. A pipe that is read as it arrives may go on for ever."""
MAX_SENTENCE_LENGTH = 400
"""Longer sentences are split. A Han character or kana counts as `WIDE_LENGTH` letters."""
WIDE_LENGTH = 3
MAX_SSML_DEPTH = 100
MAX_BREAK_SECONDS = 600.0
MAX_FIT_SECONDS = 12 * 3600.0
RATE_RANGE = (0.25, 4.0)
PITCH_RANGE = (-12.0, 12.0)
"""Semitones."""
WIDTH_RANGE = (0.0, 3.0)
"""Of a melody, as a multiple of the voice's own."""
VOLUME_RANGE = (-60.0, 20.0)
"""Decibels."""
MAX_HTML_DEPTH = 400
"""Elements inside one another, in HTML and in the XML of an EPUB or DOCX file."""
MAX_ARCHIVE_ENTRIES = 20_000
MAX_ARCHIVE_BYTES = 4 << 30
"""All that an EPUB or DOCX file holds, unpacked."""
MAX_PART_BYTES = 100 << 20
"""One file of such an archive that has to be read into memory, unpacked."""
MAX_PDF_PAGES = 20_000
