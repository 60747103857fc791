"""Readings that CMUdict lacks, or lists after one that is rarer or wrong."""

from morae.frontend.english.normalization.tables import table

_MISSING = (
    "miz M IH1 Z, hmm HH AH1 M, hm HH AH1 M, mm AH1 M, mmm AH1 M, shh SH, psst P S T, "
    "brr B ER1, grr G ER1, tsk T IH1 S K, nth EH1 N TH, zeroth Z IH1 R OW0 TH, "
    "json JH EY1 S AH0 N, ascii AE1 S K IY0, covid K OW1 V IH0 D, wifi W AY1 F AY2, "
    "résumé R EH1 Z AH0 M EY2, resumé R EH1 Z AH0 M EY2, résumés R EH1 Z AH0 M EY2 Z, "
    "exposé EH2 K S P OW0 Z EY1, rosé R OW0 Z EY1, pâté P AA0 T EY1, saké S AA1 K EY0, "
    "maté M AA1 T EY0, lamé L AA0 M EY1, nestlé N EH1 S L IY0"
)
_RUNNING_SPEECH = (
    "every EH1 V R IY0, houses HH AW1 Z IH0 Z, because B IH0 K AH1 Z, family F AE1 M L IY0, "
    "different D IH1 F R AH0 N T, average AE1 V R IH0 JH, actually AE1 K CH UW0 AH0 L IY0, "
    "president P R EH1 Z IH0 D AH0 N T, report R IH0 P AO1 R T, address AH0 D R EH1 S, "
    "particularly P ER0 T IH1 K Y AH0 L ER0 L IY0, detail D IY1 T EY2 L, details D IY1 T EY2 L Z, "
    "extraordinary IH0 K S T R AO1 R D AH0 N EH2 R IY0"
)
_VERB_FORMS = (
    "animating AE1 N AH0 M EY2 T IH0 NG, annexed AH0 N EH1 K S T, bowing B AW1 IH0 NG, "
    "buffeted B AH1 F AH0 T IH0 D, buffeting B AH1 F AH0 T IH0 NG, sowed S OW1 D, "
    "contracted K AH0 N T R AE1 K T IH0 D, contracting K AH0 N T R AE1 K T IH0 NG, "
    "deserting D IH0 Z ER1 T IH0 NG, digested D AY0 JH EH1 S T IH0 D, reused R IY0 Y UW1 Z D, "
    "exploited IH0 K S P L OY1 T IH0 D, exploiting IH0 K S P L OY1 T IH0 NG, "
    "incensed IH0 N S EH1 N S T, intrigued IH0 N T R IY1 G D, tormented T AO0 R M EH1 N T IH0 D"
)
CORRECTIONS = table(_MISSING) | table(_RUNNING_SPEECH) | table(_VERB_FORMS)
