import pytest

from morae.frontend.english import EnglishAnalyzer
from morae.frontend.english.normalization.abbreviations import ends_sentence

NUMBERS = """
1,862 people => one thousand eight hundred sixty two people
1862 people came => one thousand eight hundred sixty two people came
in 1862 => in eighteen sixty two
between 1914 and 1918 soldiers died => between nineteen fourteen and nineteen eighteen soldiers died
1234 => one thousand two hundred thirty four
1905, 2005, 2010 => nineteen oh five two thousand five twenty ten
1 000 000 => one million
-3.14 => minus three point one four
.5 => point five
007 => zero zero seven
22nd, 103rd, 12th => twenty second one hundred third twelfth
1/2, 2½, 3/10 of it => one half two and a half three tenths of it
1 1/8 in. wide => one and an eighth inches wide
8/10, 24/7, 4.5/5 => eight out of ten twenty four seven four point five out of five
10-20% => ten to twenty percent
1990-95 => nineteen ninety to ninety five
500-1000 => five hundred to one thousand
the '80s and 1900s => the eighties and nineteen hundreds
1e-5 => one times ten to the power of minus five
10 - 3 = 7 => ten minus three equals seven
x - y = 2 * z => X minus Y equals two times Z
a 10-year-old => a ten year old
555-123-4567 => five five five one two three four five six seven
1-800-FLOWERS => one eight hundred flowers
call 911 => call nine one one
room 101 => room one oh one
v1.2.3 => version one point two point three
"""
MONEY_AND_UNITS = """
$2.7 million => two point seven million dollars
$1.05 => one dollar and five cents
$0.99 => ninety nine cents
£3.50 => three pounds and fifty pence
€1 => one euro
$5-10 => five to ten dollars
$1.50-$2 => one dollar and fifty cents to two dollars
US$3bn => three billion U S dollars
a $5 bill => a five dollar bill
$9/month => nine dollars per month
1 km, 5kg => one kilometer five kilograms
a 10 km race => a ten kilometer race
-5 °F => minus five degrees fahrenheit
25℃ => twenty five degrees celsius
9.8 m/s² => nine point eight meters per second squared
20 people/km² => twenty people per square kilometer
12 sq ft => twelve square feet
5 in a row => five in a row
5'10" => five foot ten
"I am 25" => i am twenty five
"""
DATES_AND_TIMES = """
July 4, 1776 => july fourth seventeen seventy six
4 July => the fourth of july
Sept. 3-5 => september third to fifth
2024-03-05 => march fifth twenty twenty four
3/5/2024 => march fifth twenty twenty four
25/12/2024 => december twenty fifth twenty twenty four
you may 5 times => you may five times
3:05 p.m. => three oh five P M
9am-5pm => nine A M to five P M
12:00 => twelve o'clock
Mon-Fri => monday to friday
"""
WORDS = """
Mrs. Lee lives on St. John St. => missus lee lives on saint john street
Dr. Ames lives on Elm Dr. => doctor ames lives on elm drive
Visit St. Louis => visit saint louis
No. 5, e.g. this, etc. => number five for example this et cetera
Jun turns => jun turns
don’t => don't
Henry VIII's wives => henry the eighth's wives
World War I was long => world war one was long
WWII came after WW1 => world war two came after world war one
I told Henry I was ill => i told henry i was ill
the part I like => the part i like
Malcolm X => malcolm X
the FBI and NASA => the F B I and nasa
the US told us => the U S told us
PLEASE TELL US WHO IT IS => please tell us who it is
it is NOT a BIG deal => it is not a big deal
CDs and mRNAs => C D's and M R N A's
A cat got an A in art => a cat got an A in art
getUserID => get user I D
McDonald's iPhone => mcdonald's iphone
MP3, B2B, H₂O => M P three B two B H two O
AT&T => A T and T
C++ and C# => C plus plus and C sharp
rock 'n' roll => rock and roll
item(s) => items
#1 @ 50% => number one at fifty percent
x < y & z => X less than Y and Z
**bold** snake_case => bold snake case
joe_9@example.org => joe underscore nine at example dot org
www.example.co.uk/news => W W W dot example dot co dot U K slash news
"""
CASES = [
    line.split(" => ")
    for group in (NUMBERS, MONEY_AND_UNITS, DATES_AND_TIMES, WORDS)
    for line in group.strip().splitlines()
]


def spoken(text):
    return " ".join(word.spoken for word in EnglishAnalyzer().analyze(text).words)


@pytest.mark.parametrize(("text", "expected"), CASES)
def test_text_is_read_as_a_person_would(text, expected):
    assert spoken(text) == expected


@pytest.mark.parametrize("repeats", [4, 1000])
def test_a_very_long_number_is_read_digit_by_digit(repeats):
    ten = "one two three four five six seven eight nine zero"
    assert spoken("1234567890" * repeats) == " ".join([ten] * repeats)


def test_the_words_of_one_written_token_share_its_span():
    words = EnglishAnalyzer().analyze("Mr. Li paid $2 today.").words
    assert [(word.text, word.start, word.end) for word in words] == [
        ("Mr.", 0, 3),
        ("Li", 4, 6),
        ("paid", 7, 11),
        ("$2", 12, 14),
        ("$2", 12, 14),
        ("today", 15, 20),
    ]


def test_other_scripts_are_left_outside_every_span():
    assert [word.text for word in EnglishAnalyzer().analyze("say привет now").words] == [
        "say",
        "now",
    ]


@pytest.mark.parametrize(
    ("before", "after", "ends"),
    [
        ("It rained", " We left.", True),
        ("it rained", " we left.", True),
        ("It rained", "", True),
        ('She said "Go', '" We went.', True),
        ("Ask Mrs", " Lee.", False),
        ("Ask Gen", " Lee.", False),
        ("We live on St", " John St.", False),
        ("We live on St. John St", " It is quiet.", True),
        ("He lives on Elm Dr", " Anna does not.", True),
        ("On Monday Dr", " Ames came.", False),
        ("Read J", " R. R. Tolkien.", False),
        ("Ask John F", " Kennedy.", False),
        ("So did I", " Anna stayed.", True),
        ("Take vitamin C", " Doctors agree.", True),
        ("The U.S", " Army came.", False),
        ("We left the U.S", " It was May.", True),
        ("We met at 5 p.m", " Anna was late.", True),
        ("We met at 5 p.m", " on Monday.", False),
        ("See No", " 5 here.", False),
        ("He said no", " 20 others agreed.", True),
        ("Fruit, e.g", " Apples, is good.", False),
        ("Pens, ink, etc", " are here.", False),
        ("Pens, ink, etc", " Bring them.", True),
        ("It is 6 in", " long.", False),
        ("Come in", " Sit down.", True),
        ("Well..", " maybe.", False),
        ("It was 1862", " War came.", True),
        ("1", " Introduction", False),
    ],
)
def test_which_full_stops_end_a_sentence(before, after, ends):
    assert ends_sentence(f"{before}.{after}", len(before)) is ends
