"""Phone names from different tools, spelled in one coarse alphabet so that they can be matched.

The alphabet is `aeiou pbtdkg fvszh mn lr`, with S for any hushing sound, C for any affricate
and Q for a catch or a closure. A diphthong or a long sound takes two letters.
"""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

ALPHABET = "aeioupbtdkgfvszhmnlrSCQ"


class Notation:
    def __init__(self, symbol: str, spellings: str, fold_case: bool = True) -> None:
        """`spellings` is `letters=name,name ...`; a letter of the alphabet stands for itself."""
        self._symbol = re.compile(symbol, re.IGNORECASE if fold_case else 0)
        self._fold_case = fold_case
        self._letters = {letter: letter for letter in ALPHABET if letter.islower()}
        for letters, _, names in (rule.partition("=") for rule in spellings.split()):
            self._letters |= dict.fromkeys(names.split(","), letters)
        longest_first = sorted(self._letters, key=len, reverse=True)
        self._piece = re.compile("|".join([*map(re.escape, longest_first), "[ː:]"]))
        self.knows = lru_cache(maxsize=4096)(self._knows)
        self.spell = lru_cache(maxsize=4096)(self._spell)

    def _knows(self, symbol: str) -> bool:
        return self._symbol.fullmatch(symbol) is not None

    def _spell(self, symbol: str) -> str:
        # Kaldi marks a phone's place in its word with _B, _I, _E or _S.
        symbol = unicodedata.normalize("NFD", re.sub("_[BIES]$", "", symbol))
        symbol = symbol.replace("\u0361", "")
        letters = ""
        for piece in self._piece.findall(symbol.lower() if self._fold_case else symbol):
            letters += letters[-1:] if piece in "ː:" else self._letters[piece]
        return letters or "Q"


ARPABET = Notation(
    r"((a[aehowxy]|axr|e[hrylmn]|i[hxy]|o[wy]|u[hw])[012]?|[bdfgklmnprstvwyz]"
    r"|[cdhjstz]h|ng|dx|nx|hv)(_[BIES])?",
    "a=aa,ae,ah,ax o=ao au=aw ai=ay e=eh er=er,axr ei=ey i=ih,ix,iy,y ou=ow oi=oy u=uh,uw,w "
    "C=ch,jh S=sh,zh s=th z=dh h=hh,hv n=ng,nx,en d=dx l=el m=em",
)
_OPEN_JTALK = Notation(
    r"[aiueoAIUEO]:?|N|cl|q|[bdfghkmnprt]y?|[jsvwyz]|[cs]h|ts|[kg]w",
    "Q=cl,q C=ch,ts,j S=sh i=y u=w b=by d=dy f=fy g=gy,gw h=hy k=ky,kw m=my n=ny p=py r=ry t=ty",
)
_PINYIN = Notation(
    r"([zcs]h|[bpmfdtnlgkhjqxrzcsyw])|([zcs]h|[bpmfdtnlgkhjqxrzcsyw])?[aeiouvü]{1,3}(ng?)?r?[0-6]?",
    "p=b t=d k=g C=z,c,zh,ch,j,q S=sh,x n=ng i=y,yi,ii,iii u=w,wu,yu,v au=ao un=ong iou=iu "
    "uei=ui uen=un",
)
_HALABI = Notation(
    r"([aAiIuU])\1?[01]?'?|([<bt^jHxd*rzs$SDTZEgfqklmnhwyv])\2?",
    "a=A i=I,y u=U,w Q=<,E s=^,S C=j h=H,x z=*,Z S=$ d=D t=T r=g k=q",
    fold_case=False,
)
_IPA = Notation(
    r".*",
    "a=ɑ,æ,ɐ,ʌ e=ɛ,ə,ɜ,ɤ,ɘ er=ɚ,ɝ i=ɪ,ɨ,j,ʝ,z\u0329,ʐ\u0329,ɻ\u0329 o=ɔ,ɒ u=ʊ,ʉ,ɯ,w,y,ɥ,ɰ "
    "C=tʃ,dʒ,ts,dz,tɕ,dʑ,ʈʂ,tʂ,ʧ,ʤ S=ʃ,ʒ,ɕ,ʑ,ʂ s=θ z=ð h=x,χ,ħ,ɦ,c\u0327 f=ɸ v=β,ʋ "
    "n=ŋ,ɲ,ɴ,ɳ m=ɱ l=ɫ,ʎ,ɭ r=ɹ,ɾ,ɻ,ʐ,ɣ,ʁ k=c,q g=ɡ,ɟ t=ʈ d=ɖ Q=ʔ,ʕ",
)


def notation_of(symbols: Sequence[str]) -> Notation:
    """The one in which most of a sentence's phones are written."""
    if not "".join(symbols).replace("ü", "").isascii():
        return _IPA
    notations = (ARPABET, _OPEN_JTALK, _PINYIN, _HALABI)
    return max(notations, key=lambda notation: sum(map(notation.knows, symbols)))
