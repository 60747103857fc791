from morae.frontend.mandarin.dictionary import character_readings, word_readings


def usual_reading(word):
    found = word_readings(word) if len(word) > 1 else []
    return found[0] if found else [character_readings(c)[0] for c in word]


def choose_readings(text, plain, tokens):
    for token in tokens:
        token.syllables = token.syllables or usual_reading(token.plain)
