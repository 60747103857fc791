"""The closed classes of words, by their bare spelling."""

from functools import lru_cache

from morae.utterance import WordKind

_PRONOUN_SUFFIXES = ("ه", "ها", "هم", "هما", "هن", "ك", "كم", "كما", "نا", "ي", "ني")
_CLASSES = {
    WordKind.QUESTION: "هل ماذا لماذا بماذا كيف أين متى كم أي أية أيهما لمن أليس",
    WordKind.ADPOSITION: (
        "في فى من إلى الى على عن مع حتى منذ عند لدى بين بعد قبل حول خلال نحو دون تحت فوق ضد عبر "
        "أمام خلف وراء أثناء ضمن مثل بدون ب ل ك"
    ),
    WordKind.CONJUNCTION: (
        "و ف أو او أم ثم بل لكن أن إن ان لأن بأن كأن إذا اذا إذ لو لولا كي لكي حيث بينما عندما "
        "حين حينما بعدما كما مما لما أما إما كلما بحيث لذلك لذا"
    ),
    WordKind.PRONOUN: (
        "أنا نحن أنت أنتم أنتما أنتن هو هي هم هما هن الذي التي الذين اللذان اللتان اللذين اللتين "
        "اللاتي اللواتي ما"
    ),
    WordKind.DETERMINER: "هذا هذه هذان هاتان هذين هاتين هؤلاء ذلك تلك أولئك كل بعض",
    WordKind.AUXILIARY: "كان كانت كانوا يكون تكون ليس ليست",
    WordKind.PARTICLE: "لا لم لن قد لقد سوف يا إلا ألا",
}
_KINDS = {
    host + suffix: kind
    for kind, hosts in (
        (WordKind.ADPOSITION, "في من إلي علي عن مع عند لدي بين بعد قبل ب ل"),
        (WordKind.CONJUNCTION, "أن إن لأن بأن لكن كأن"),
    )
    for host in hosts.split()
    for suffix in _PRONOUN_SUFFIXES
}
_KINDS |= {word: kind for kind, words in _CLASSES.items() for word in words.split()}


@lru_cache(maxsize=4096)
def kind_of(word: str) -> WordKind:
    unjoined = word[1:] if word[0] in "وف" and len(word) > 2 else word
    return _KINDS.get(word) or _KINDS.get(unjoined, WordKind.CONTENT)
