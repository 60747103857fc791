"""A book's cover, as the picture that every player can show."""

import io

from morae.errors import MoraeError

_KINDS = ("JPEG", "PNG", "GIF", "WEBP")
_LARGEST = (3000, 3000)  # pixels; stores ask for no more


def cover_jpeg(picture: bytes) -> bytes:
    """The picture as a JPEG, on white where it is transparent."""
    from PIL import Image, ImageOps

    try:
        with Image.open(io.BytesIO(picture), formats=_KINDS) as image:
            image.thumbnail(_LARGEST)
            upright = ImageOps.exif_transpose(image).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        raise MoraeError("it is not a JPEG, PNG, GIF or WebP picture") from error
    flat = Image.new("RGB", upright.size, "white")
    flat.paste(upright, mask=upright)
    flat.save(jpeg := io.BytesIO(), "jpeg", quality=92)
    return jpeg.getvalue()
