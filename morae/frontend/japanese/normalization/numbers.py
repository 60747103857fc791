"""Digits by name. Whole numbers and their counters are left to Open JTalk."""

DIGIT_NAMES = ("ゼロ", "イチ", "ニー", "サン", "ヨン", "ゴー", "ロク", "ナナ", "ハチ", "キュー")
