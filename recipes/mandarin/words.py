"""Build the Mandarin analyzer's word list from CC-CEDICT and pypinyin.

    python recipes/mandarin/words.py cedict_1_0_ts_utf-8_mdbg.txt.gz

Each line of the result is a simplified word, a tab and its reading, with `?` after it if the word
is rare and only one source gives that reading. A character has all its readings, the usual one
first, with `|` between them; a traditional one has its simplified form before them.
"""

import argparse
import gzip
import re
from collections import Counter, defaultdict
from functools import cache
from pathlib import Path

import rjieba
from pypinyin.contrib.tone_convert import to_tone3
from pypinyin.phrases_dict import phrases_dict
from pypinyin.pinyin_dict import pinyin_dict

from morae.frontend.mandarin.g2p.dictionary import FORMAT, HAN, LONGEST_WORD, UNSURE, WORD_LIST
from morae.frontend.mandarin.phones import is_syllable

COMMON = 150
"""The count in Jieba's dictionary from which a word is an everyday one."""
ENTRY = re.compile(rf"([{HAN}]+) ([{HAN}]+) \[(.+?)\] /(.*)")
SIDE_ENTRY = re.compile(r"(\w+ )?variant of [^/]*/$|surname [^/]*/$|\(old\)[^/]*/$")
BEFORE_SANDHI = {("一", "yi2"): "yi1", ("一", "yi4"): "yi1", ("不", "bu2"): "bu4"}
# CC-CEDICT has these both with a neutral tone and without, in different senses.
USUALLY_NEUTRAL = """
    上头 丧气 东西 乖乖 人家 公道 准头 出息 分量 利害 劈柴 单子 吧唧 告诉 呼噜 地方 地道 多少
    大方 大爷 好处 妻子 字号 孙子 小子 工夫 得罪 扑棱 把手 摆设 故事 本事 标致 狮子 生意 盘缠
    端详 管子 结实 老子 脊梁 裁缝 金子 铺盖 门道
"""
# Where the sources lack a word, or give first a reading that is rare or not the standard one.
CORRECTIONS = """
    明朝 ming2 chao2, 一场 yi1 chang3, 泄露 xie4 lou4, 钻井 zuan4 jing3, 那曲 na4 qu1,
    脯氨酸 fu3 an1 suan1, 勃艮第 bo2 gen4 di4, 拚命 pin1 ming4, 率部 shuai4 bu4, 参将 can1 jiang4,
    大夫 dai4 fu5, 士大夫 shi4 da4 fu1, 琢磨 zuo2 mo5, 中式 zhong1 shi4, 怎么着 zen3 me5 zhe5,
    咱家 zan2 jia1, 调配 tiao2 pei4, 穿着 chuan1 zhe5, 背着 bei1 zhe5, 一得 yi1 de2, 幸得 xing4 de2,
    都会 dou1 hui4, 狗狗 gou3 gou5, 重写 chong2 xie3, 很长 hen3 chang2, 花儿 hua1 r5, 猴儿 hou2 r5,
    会儿 hui4 r5, 妞儿 niu1 r5, 哥儿俩 ge1 r5 lia3, 数一数 shu3 yi1 shu3, 拖拽 tuo1 zhuai4
"""

Entry = tuple[str, str, str, bool]
"""Traditional form, simplified form, reading, and whether it is only a name or a variant."""


def reading_of(word: str, syllables: list[str]) -> str | None:
    if len(word) != len(syllables) or not all(map(is_syllable, syllables)):
        return None
    return " ".join(BEFORE_SANDHI.get(pair, pair[1]) for pair in zip(word, syllables, strict=True))


@cache
def numbered(syllable: str) -> str:
    return to_tone3(syllable, neutral_tone_with_five=True)


def read_cedict(path: Path) -> list[Entry]:
    entries = []
    for line in gzip.decompress(path.read_bytes()).decode().splitlines():
        if match := ENTRY.match(line):
            traditional, simplified, pinyin, senses = match.groups()
            if reading := reading_of(simplified, pinyin.lower().replace("u:", "v").split()):
                side = pinyin[0].isupper() or bool(SIDE_ENTRY.match(senses))
                entries.append((traditional, simplified, reading, side))
    return entries


def word_lines(entries: list[Entry]) -> dict[str, str]:
    """CC-CEDICT marks neutral tones; pypinyin has more idioms, and knows the usual reading."""
    listed: dict[str, dict[str, bool]] = defaultdict(dict)
    for _, word, reading, side in entries:
        listed[word][reading] = listed[word].get(reading, True) and side
    phrases = {
        word: reading
        for word, syllables in phrases_dict.items()
        if (reading := reading_of(word, [numbered(options[0]) for options in syllables]))
    }
    lines = {}
    for word in listed.keys() | phrases.keys():
        if not 1 < len(word) <= LONGEST_WORD:
            continue
        second = phrases.get(word) or " ".join(map(usual_syllable, word))
        reading = likeliest(word, listed[word], second) if listed.get(word) else second
        is_common = rjieba.has_word(word) and rjieba.suggest_freq(word) >= COMMON
        confirmed = listed.get(word) and agreement(reading, second) == len(word)
        if not is_common:
            reading = without_optional_neutrals(word, reading, second)
        lines[word] = reading + UNSURE * (not is_common and not confirmed)
    return lines | dict(entry.strip().split(maxsplit=1) for entry in CORRECTIONS.split(","))


def likeliest(word: str, readings: dict[str, bool], second: str) -> str:
    per_neutral = -1 if word in USUALLY_NEUTRAL else 1
    return min(
        readings,
        key=lambda one: (readings[one], -agreement(one, second), per_neutral * one.count("5")),
    )


def without_optional_neutrals(word: str, reading: str, second: str) -> str:
    """Outside suffixes and doubled syllables, many speakers give a rare word its full tones."""
    syllables = reading.split()
    for place, other in enumerate(second.split()):
        obligatory = word[place] in "子头不得" or word[place] == word[place - 1]
        if syllables[place] == other[:-1] + "5" and not obligatory:
            syllables[place] = other
    return " ".join(syllables)


@cache
def usual_syllable(character: str) -> str:
    return numbered(pinyin_dict.get(ord(character), "?").split(",")[0])


def agreement(reading: str, plain: str) -> int:
    """How many syllables are the same, or the same but for being neutral."""
    pairs = zip(reading.split(), plain.split(), strict=True)
    return sum(one in (other, other[:-1] + "5") for one, other in pairs)


def character_lines(entries: list[Entry]) -> dict[str, str]:
    forms: dict[str, Counter[str]] = defaultdict(Counter)
    in_simplified: Counter[str] = Counter()
    readings: dict[str, list[str]] = defaultdict(list)
    for traditional, simplified, reading, _ in entries:
        in_simplified.update(simplified)
        for old, new in zip(traditional, simplified, strict=True):
            forms[old][new] += 1
        if len(simplified) == 1:
            for character in {traditional, simplified}:
                readings[character].append(reading)
    lines = {}
    for character in forms.keys() | in_simplified.keys():
        usual = usual_syllable(character)
        options = readings.get(character) or [usual] * is_syllable(usual)
        if not options:
            continue
        line = "|".join(sorted(dict.fromkeys(options), key=lambda option: option != usual))
        form, count = (forms[character].most_common(1) or [(character, 0)])[0]
        is_traditional = form != character and count > 4 * in_simplified[character]
        lines[character] = f"{form} {line}" if is_traditional else line
    return lines


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cedict", type=Path, help="CC-CEDICT as MDBG publishes it, gzipped")
    entries = read_cedict(parser.parse_args().cedict)
    lines = {"format": FORMAT} | dict(
        sorted((character_lines(entries) | word_lines(entries)).items())
    )
    text = "\n".join(f"{word}\t{line}" for word, line in lines.items())
    WORD_LIST.write_bytes(gzip.compress(text.encode(), mtime=0))
    print(f"{len(lines) - 1} entries in {WORD_LIST}")


if __name__ == "__main__":
    main()
