"""The closed classes of words, and the weak forms that they take in running speech."""

from morae.utterance import WordKind

_CLASSES = {
    WordKind.DETERMINER: (
        "a an the this these those my your his her its our their some any each every no either "
        "neither another such"
    ),
    WordKind.PRONOUN: (
        "i me you he him she it we us they them there myself yourself himself herself itself "
        "ourselves yourselves themselves mine yours hers ours theirs i'm i've i'd i'll you're "
        "you've you'd you'll he's he'd he'll she's she'd she'll it's it'd it'll we're we've we'd "
        "we'll they're they've they'd they'll there's that's let's thee thou"
    ),
    WordKind.ADPOSITION: (
        "of to in on at by for with from into onto upon about above across after against along "
        "among around before behind below beneath beside between beyond despite during inside "
        "near over per through throughout toward towards under via within without"
    ),
    WordKind.CONJUNCTION: (
        "and or but nor so yet if as than that because although though unless until till while "
        "whereas whether since"
    ),
    WordKind.AUXILIARY: (
        "am is are was were be been being have has had do does did will would shall should can "
        "could may might must"
    ),
    WordKind.PARTICLE: (
        "not up out off down isn't aren't wasn't weren't haven't hasn't hadn't don't doesn't "
        "didn't won't wouldn't shouldn't can't cannot couldn't mustn't ain't"
    ),
    WordKind.QUESTION: (
        "who whom whose what which when where why how who's what's where's when's why's how's "
        "who'd who'll what're what'll how'd where'd"
    ),
    WordKind.NUMBER: (
        "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
        "fifteen sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy "
        "eighty ninety hundred thousand million billion trillion"
    ),
}
KINDS = {word: kind for kind, words in _CLASSES.items() for word in words.split()}

# word: (inside a phrase, before a pause)
FORMS = {
    "a": ("AH0", "EY1"),
    "an": ("AH0 N", "AE1 N"),
    "and": ("AH0 N D", "AE1 N D"),
    "can": ("K AH0 N", "K AE1 N"),
    "for": ("F ER0", "F AO1 R"),
    "his": ("HH IH0 Z", "HH IH1 Z"),
    "in": ("IH0 N", "IH1 N"),
    "into": ("IH1 N T UW0", "IH1 N T UW0"),
    "is": ("IH0 Z", "IH1 Z"),
    "of": ("AH0 V", "AH1 V"),
    "than": ("DH AH0 N", "DH AE1 N"),
    "the": ("DH AH0", "DH AH1"),
    "to": ("T AH0", "T UW1"),
    "was": ("W AH0 Z", "W AH1 Z"),
}
BEFORE_VOWEL = {"the": "DH IY0", "to": "T UW0"}
# Heard in recordings, but missing from the dictionary.
REDUCED = {
    "and": "AH0 N",
    "as": "AH0 Z",
    "at": "AH0 T",
    "but": "B AH0 T",
    "had": "HH AH0 D",
    "have": "HH AH0 V",
    "your": "Y ER0",
}
