<lexicon version="1.0" xmlns="http://www.w3.org/2005/01/pronunciation-lexicon"
         alphabet="ipa" xml:lang="en-US">
  <lexeme><grapheme>ETA</grapheme><alias>arrival time</alias></lexeme>
  <lexeme><grapheme>pecan</grapheme><phoneme>ˈpiːkæn</phoneme></lexeme>
</lexicon>
