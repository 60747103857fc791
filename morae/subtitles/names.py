"""Words by which a label is known to name a speaker, and often the speaker's sex.

The lists are model-written. A first name is here only if it is common and mostly one sex's.
"""

import re
from typing import Literal

Sex = Literal["female", "male"]

_FEMALE = """
woman women girl lady mrs ms miss madam mother mom mum mommy mummy mama daughter sister wife aunt
grandma grandmother granny queen princess waitress actress female nun maid bride
abigail agnes aisha alice alison amanda amelia amy ana angela ann anna anne annie barbara beth betty
brenda carla carmen carol caroline catherine celia charlotte chloe christine cindy claire clara
daisy deborah diana diane donna dorothy eleanor elena elizabeth ella ellen ellie emily emma erin
esther eva eve fatima fiona grace hannah heather helen holly ingrid irene iris isabel isabella jane
janet jasmine jennifer jenny jessica jill joan joyce judy julia julie karen kate katherine kathy
katie laura lauren layla leah lily linda lisa liz louise lucy maggie margaret maria marie martha
mary maya megan mei melissa mia michelle molly monica nancy naomi natalie nicole nina nora olga
olivia pam patricia paula penny priya rachel rebecca rita rosa rose ruby ruth sakura sally samantha
sandra sara sarah sharon sofia sophia sophie stella stephanie sue susan teresa tina vera victoria
wendy zoe
女 女人 女孩 女声 女士 妈妈 母亲 奶奶 姐姐 妹妹 女性 女の子 母 少女
frau mädchen mutter oma mujer niña chica madre abuela señora sra femme fille mère madame mme
ragazza nonna signora mulher menina mãe avó senhora maría lucía chiara giulia camille
женщина девушка девочка мама мать бабушка анна мария маша елена ольга наташа
महिला औरत लड़की माँ सीता प्रिया
امرأة فتاة الأم فاطمة مريم ليلى سارة
"""
_MALE = """
man men boy guy mr sir lord father dad daddy papa son brother husband uncle grandpa grandfather king
prince waiter male priest monk groom
aaron adam ahmed alan albert ali andrew andy anthony arthur barry ben benjamin bill billy bob bobby
brian bruce carl carlos charles christopher dan daniel danny dave david dennis diego don doug ed
eddie edward eric ethan frank fred gary george greg hans harry henry hiroshi howard ian ivan jack
jacob jake james jason jeff jerry jim jimmy joe john johnny jon jonathan jose joseph josh juan
justin keith ken kevin kyle larry leo liam louis lucas luis luke marco marcus mark martin matt
matthew max michael mike mohammed nathan neil nick noah oliver omar oscar patrick paul pedro pete
peter phil philip raj ralph ray richard rick rob robert roger ron roy ryan samuel scott sean simon
stephen steve steven ted thom thomas tim todd tom tommy tony victor vincent walter william
男 男人 男孩 男声 先生 爸爸 父亲 爷爷 哥哥 弟弟 男性 男の子 父 少年
mann junge vater opa herr hombre niño chico padre abuelo señor sr homme garçon père monsieur uomo
ragazzo nonno signore homem menino pai avô senhor josé joão jean pierre giovanni klaus
мужчина парень мальчик папа отец дедушка иван сергей андрей дмитрий алексей
आदमी पुरुष लड़का पिता राम राहुल
رجل ولد الأب أحمد محمد علي عمر
"""
_EITHER = """
narrator announcer host interviewer reporter guest presenter moderator operator teacher student
doctor dr nurse officer driver child kid voice all both crowd audience alex chris sam
旁白 主持人 记者 ナレーション ナレーター الراوي
erzähler sprecher narrador narrateur narratore рассказчик диктор ведущий सूत्रधार
"""
_HEADINGS = """
note notes warning caution danger attention important notice error alert update news breaking tip
hint step rule part chapter episode lesson example question answer fact problem solution result
reason summary conclusion remember look listen see first second third next finally one two three
yes no well ps source subject title translation translator subtitles sync location date time
注 注意 警告 提示 例如 比如 例 问题 答案 第一 第二 首先 翻译 字幕 ملاحظة تحذير مثال
achtung hinweis vorsicht warnung tipp schritt kapitel teil beispiel frage antwort untertitel
nota aviso atención cuidado paso capítulo parte ejemplo pregunta respuesta subtítulos
remarque étape chapitre partie exemple réponse conseil attenzione avviso capitolo esempio domanda
risposta sottotitoli atenção dica passo exemplo pergunta resposta legendas
внимание примечание важно совет шаг глава часть пример вопрос ответ перевод субтитры
नोट चेतावनी सूचना ध्यान चरण अध्याय भाग उदाहरण प्रश्न उत्तर
"""
_SEXES: dict[str, Sex] = dict.fromkeys(_FEMALE.split(), "female")
_SEXES |= dict.fromkeys(_MALE.split(), "male")
_PEOPLE = {*_SEXES, *_EITHER.split()}
_NUMBERED = re.compile(
    r"(?:speaker|spk|sprecher|hablante|locuteur|falante|спикер|वक्ता|说话人|发言人|話者)"
    r"[ _-]?(?:\d+|[a-z])"
)
_WORD = re.compile(r"(?:[^\W\d_]|[\u0900-\u0963])+")
_SAYS = re.compile(
    r"(?:[说說道问問是曰]|قال|قالت|कहा|पूछा|बोल[ाीे]"
    r"|\b(?:said|says|asked|sagte|dijo|dit|disse|сказала?))$"
)


def key_of(name: str) -> str:
    """What is the same in all ways to write one speaker's name."""
    return " ".join(name.casefold().replace("_", " ").split())


def is_person(label: str) -> bool:
    """Whether a label is surely a speaker's, as are SPEAKER_01, Mrs Lee, Anna and man."""
    words = _WORD.findall(label)
    is_name = len(words) == 1 or all(word[0].isupper() for word in words)
    return bool(_NUMBERED.fullmatch(key_of(label))) or (is_name and words[0].casefold() in _PEOPLE)


def is_heading(label: str) -> bool:
    """Whether what stands before a colon is surely to be spoken, as are Step 2 and He said."""
    key = key_of(label)
    return _WORD.findall(key)[0] in _HEADINGS.split() or bool(_SAYS.search(key))


def sex_of(name: str) -> Sex | None:
    """The sex that a name tells, if any."""
    return next((_SEXES[word] for word in _WORD.findall(key_of(name)) if word in _SEXES), None)
