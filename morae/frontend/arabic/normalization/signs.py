"""Signs that are said as words."""

from morae.frontend.arabic.normalization import vocabulary as vocab
from morae.frontend.normalization.rules import Rule, either

TO = "إِلَى"
RULES: list[Rule] = [
    (either(vocab.SIGNS), lambda match: vocab.SIGNS[match[0]]),
    (r"(?<=[\d%٪]) ?[-–] ?(?=\d)", lambda match: TO),
]
