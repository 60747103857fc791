"""Simple TeX formulas as plain text, such as `x^2 + 1`, which every language can put in words."""

import re
import unicodedata

_LONGEST = 300
# A product gets a dot, since in plain text "3 × 5" may be a size, read "three by five".
_SIGNS = {
    name: sign
    for sign, *names in map(
        str.split,
        """· times cdot ast; ÷ div; ± pm; ≤ le leq leqslant; ≥ ge geq geqslant; ≠ ne neq;
        ≈ approx simeq sim; < lt; > gt; ∞ infty; ∑ sum; ∫ int; → to rightarrow; ° degree;
        … dots ldots cdots; % %; $ $; & &; # #; ( { lbrace; ) } rbrace; l ell; ε varepsilon;
        φ varphi; λ lambda; Λ Lambda""".split(";"),
    )
    for name in names
}
_FUNCTIONS = "sin cos tan cot sec log ln exp min max lim det gcd mod bmod".split()
_SPACING = {*",;:! ", *"quad qquad left right big Big bigg Bigg displaystyle textstyle".split()}
_TEXT = "text textrm textbf textit texttt emph mbox mathrm operatorname".split()
_STYLES = "mathbf mathit mathsf mathcal mathbb boldsymbol boxed vec".split()
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|\d+(?:\.\d+)?|\s+|.", re.DOTALL)
_OPERATOR = re.compile(r"\s*([=+<>×·÷±≤≥≠≈→])\s*")
_ONE_TERM = re.compile(r"-?(?:[\d.]+|\w)")


class _TooComplex(Exception):
    pass


def plain_maths(tex: str) -> str | None:
    """The formula without TeX's commands, or None if it is more than a listener could follow."""
    if len(tex) > _LONGEST:
        return None
    try:
        plain = _group(_TOKEN.findall(tex.replace("{,}", ",").replace("\u2061", " "))[::-1])
    except (_TooComplex, IndexError):
        return None
    plain = re.sub(r"(?<=[\w)!])\s*[-−]\s*", " − ", _OPERATOR.sub(r" \1 ", plain))
    return " ".join(plain.split())


def _group(tokens: list[str]) -> str:
    """Takes tokens from the end of the list, as far as a closing brace."""
    text = ""
    while tokens and (token := tokens.pop()) != "}":
        if token in ("^", "_"):
            if text.rstrip().endswith(("∑", "∫", "lim")):
                raise _TooComplex
            script = _argument(tokens)
            is_sign = script in ("°", "∘", "′")
            text = text.rstrip() + (script.replace("∘", "°") if is_sign else token + _term(script))
            text += " " if tokens and tokens[-1].isalnum() else ""
        else:
            text += _item(token, tokens)
    return text


def _argument(tokens: list[str]) -> str:
    while (token := tokens.pop()).isspace():
        pass
    return _item(token, tokens).strip()


def _term(text: str) -> str:
    return text if _ONE_TERM.fullmatch(text) else f"({text})"


def _item(token: str, tokens: list[str]) -> str:
    if token == "{":
        return _group(tokens)
    if token == "&":
        raise _TooComplex
    if not token.startswith("\\"):
        return " " if token == "~" else token
    name = token[1:]
    if name in ("frac", "dfrac", "tfrac"):
        if re.fullmatch(r"\d\d", tokens[-1]):
            tokens[-1:] = tokens[-1][::-1]
        return f" {_term(_argument(tokens))}/{_term(_argument(tokens))} "
    if name == "sqrt" and tokens[-1] != "[":
        return f" √{_term(_argument(tokens))} "
    if name in _TEXT:
        return f" {_argument(tokens)} "
    if name in _STYLES:
        return _argument(tokens)
    if name in _SPACING:
        return " "
    if name in _FUNCTIONS:
        return f" {name.removeprefix('b')}" + " " * (tokens[-1:] != ["("])
    return _SIGNS.get(name) or {"circ": "∘", "prime": "′"}.get(name) or _greek(name)


def _greek(name: str) -> str:
    try:
        return unicodedata.lookup(f"GREEK {'CAPITAL' if name.istitle() else 'SMALL'} LETTER {name}")
    except KeyError:
        raise _TooComplex from None
