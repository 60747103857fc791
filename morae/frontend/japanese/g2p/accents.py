"""Corrections to Open JTalk's accents in chains of auxiliaries."""

from collections.abc import Sequence

from morae.frontend.japanese.g2p.morpheme import Morpheme

_OWN_PHRASE = {
    **dict.fromkeys([("で", word) for word in ("ある", "あっ", "あれ")], 1),
    **{("で", "あろ"): 2, ("で", "あり"): 1},
    **{(host, word): 1 for host in "はもが" for word in ("ない", "なく", "なかっ", "なけれ")},
    **{(host, "なら"): 2 for host in "ばは"},
    **{(host, "なり"): 1 for host in "ばは"},
    **{(host, "いけ"): 0 for host in "ばはと"},
}
"""Words that begin an accent phrase after another, as in である, and their accents."""
_POLITE = {"ます": 1, "まし": 1, "ませ": 2}


def correct_accents(morphemes: Sequence[Morpheme]) -> None:
    """Change the accents and accent phrases of a sentence's morphemes in place."""
    fallen = False
    for index, morpheme in enumerate(morphemes):
        if morpheme.chained:
            before = morphemes[index - 1]
            after = next((one for one in morphemes[index + 1 : index + 2] if one.chained), None)
            accent = _OWN_PHRASE.get((before.spoken, morpheme.spoken))
            if accent is not None and fallen and before.part in ("助詞", "助動詞"):
                morpheme.chained, morpheme.accent = False, accent
                if after and after.spoken in _POLITE:
                    morpheme.accent, after.accent = 0, _POLITE[after.spoken]
            elif before.part == "動詞" and _stays_flat(before, morpheme, after):
                morpheme.accent = 0
        fallen = (fallen and morpheme.chained) or morpheme.accent > 0


def _stays_flat(verb: Morpheme, ending: Morpheme, after: Morpheme | None) -> bool:
    """知らない and される have no accent, unless a particle that follows gives them one."""
    flat = ending.spoken == "ない" or (verb.spoken == "さ" and ending.spoken in ("れる", "せる"))
    return flat and ending.accent == 1 and (after is None or after.part == "名詞")
