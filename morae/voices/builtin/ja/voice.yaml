format: 3
name: ja
language: ja
sample_rate: 24000
default_duration: pmt
durations: [tree, pmt, elm-dt, class-dnn, merlin-dnn, binned, mdn-hsmm]
pitch_hz: 277.0
gain_db: 0.3
postfilter:
  envelope: 1.5
  pitch: 1.1
  learned_envelope: 1.4
  breath: 0.5
  voicing: 10.0
  mean_envelope: [-10.1618, 2.9686, 0.8376, 0.4087, 0.2539, -0.514, 0.1378, -0.1806,
    -0.2168, 0.1754, -0.1468, 0.3351, -0.2664, 0.0475, 0.009, 0.0745, -0.0887, 0.0406,
    -0.1375, 0.1732, -0.0626, 0.0143, -0.0494, 0.0993, -0.0488, -0.0587, 0.0569, 0.0135,
    -0.0512, 0.0654, -0.0777, 0.0615, -0.0255, 0.0154, -0.0354, 0.0491, -0.0476, 0.0443,
    -0.0431, 0.0376, -0.0328, 0.0368, -0.0466, 0.0505, -0.0494, 0.0458, -0.0367, 0.021]
phones: [a, i, u, e, o, I, U, N, cl, k, g, t, d, p, b, s, z, sh, j, ch, ts, h, f,
  v, n, m, r, y, w, ky, gy, ny, hy, by, py, my, ry, ty, dy]
features: ['phone:is=sil', 'phone:is=pau', 'phone:is=a', 'phone:is=i', 'phone:is=u',
  'phone:is=e', 'phone:is=o', 'phone:is=I', 'phone:is=U', 'phone:is=N', 'phone:is=cl',
  'phone:is=k', 'phone:is=g', 'phone:is=t', 'phone:is=d', 'phone:is=p', 'phone:is=b',
  'phone:is=s', 'phone:is=z', 'phone:is=sh', 'phone:is=j', 'phone:is=ch', 'phone:is=ts',
  'phone:is=h', 'phone:is=f', 'phone:is=v', 'phone:is=n', 'phone:is=m', 'phone:is=r',
  'phone:is=y', 'phone:is=w', 'phone:is=ky', 'phone:is=gy', 'phone:is=ny', 'phone:is=hy',
  'phone:is=by', 'phone:is=py', 'phone:is=my', 'phone:is=ry', 'phone:is=ty', 'phone:is=dy',
  'phone:class=consonant', 'phone:class=geminate', 'phone:class=short_vowel', 'phone:class=long_vowel',
  'phone:class=pause', 'phone:voiced', 'phone:plosive', 'phone:affricate', 'phone:fricative',
  'phone:sibilant', 'phone:nasal', 'phone:rhotic', 'phone:glide', 'phone:labial',
  'phone:alveolar', 'phone:palatal', 'phone:velar', 'phone:uvular', 'phone:guttural',
  'phone:high', 'phone:mid', 'phone:low', 'phone:front', 'phone:central', 'phone:back',
  'phone:rounded', 'neighbours:-1.is=sil', 'neighbours:-1.is=pau', 'neighbours:-1.is=a',
  'neighbours:-1.is=i', 'neighbours:-1.is=u', 'neighbours:-1.is=e', 'neighbours:-1.is=o',
  'neighbours:-1.is=I', 'neighbours:-1.is=U', 'neighbours:-1.is=N', 'neighbours:-1.is=cl',
  'neighbours:-1.is=k', 'neighbours:-1.is=g', 'neighbours:-1.is=t', 'neighbours:-1.is=d',
  'neighbours:-1.is=p', 'neighbours:-1.is=b', 'neighbours:-1.is=s', 'neighbours:-1.is=z',
  'neighbours:-1.is=sh', 'neighbours:-1.is=j', 'neighbours:-1.is=ch', 'neighbours:-1.is=ts',
  'neighbours:-1.is=h', 'neighbours:-1.is=f', 'neighbours:-1.is=v', 'neighbours:-1.is=n',
  'neighbours:-1.is=m', 'neighbours:-1.is=r', 'neighbours:-1.is=y', 'neighbours:-1.is=w',
  'neighbours:-1.is=ky', 'neighbours:-1.is=gy', 'neighbours:-1.is=ny', 'neighbours:-1.is=hy',
  'neighbours:-1.is=by', 'neighbours:-1.is=py', 'neighbours:-1.is=my', 'neighbours:-1.is=ry',
  'neighbours:-1.is=ty', 'neighbours:-1.is=dy', 'neighbours:+1.is=sil', 'neighbours:+1.is=pau',
  'neighbours:+1.is=a', 'neighbours:+1.is=i', 'neighbours:+1.is=u', 'neighbours:+1.is=e',
  'neighbours:+1.is=o', 'neighbours:+1.is=I', 'neighbours:+1.is=U', 'neighbours:+1.is=N',
  'neighbours:+1.is=cl', 'neighbours:+1.is=k', 'neighbours:+1.is=g', 'neighbours:+1.is=t',
  'neighbours:+1.is=d', 'neighbours:+1.is=p', 'neighbours:+1.is=b', 'neighbours:+1.is=s',
  'neighbours:+1.is=z', 'neighbours:+1.is=sh', 'neighbours:+1.is=j', 'neighbours:+1.is=ch',
  'neighbours:+1.is=ts', 'neighbours:+1.is=h', 'neighbours:+1.is=f', 'neighbours:+1.is=v',
  'neighbours:+1.is=n', 'neighbours:+1.is=m', 'neighbours:+1.is=r', 'neighbours:+1.is=y',
  'neighbours:+1.is=w', 'neighbours:+1.is=ky', 'neighbours:+1.is=gy', 'neighbours:+1.is=ny',
  'neighbours:+1.is=hy', 'neighbours:+1.is=by', 'neighbours:+1.is=py', 'neighbours:+1.is=my',
  'neighbours:+1.is=ry', 'neighbours:+1.is=ty', 'neighbours:+1.is=dy', 'neighbours:-3.class=consonant',
  'neighbours:-3.class=geminate', 'neighbours:-3.class=short_vowel', 'neighbours:-3.class=long_vowel',
  'neighbours:-3.class=pause', 'neighbours:-3.voiced', 'neighbours:-3.plosive', 'neighbours:-3.affricate',
  'neighbours:-3.fricative', 'neighbours:-3.sibilant', 'neighbours:-3.nasal', 'neighbours:-3.rhotic',
  'neighbours:-3.glide', 'neighbours:-3.labial', 'neighbours:-3.alveolar', 'neighbours:-3.palatal',
  'neighbours:-3.velar', 'neighbours:-3.uvular', 'neighbours:-3.guttural', 'neighbours:-3.high',
  'neighbours:-3.mid', 'neighbours:-3.low', 'neighbours:-3.front', 'neighbours:-3.central',
  'neighbours:-3.back', 'neighbours:-3.rounded', 'neighbours:-2.class=consonant',
  'neighbours:-2.class=geminate', 'neighbours:-2.class=short_vowel', 'neighbours:-2.class=long_vowel',
  'neighbours:-2.class=pause', 'neighbours:-2.voiced', 'neighbours:-2.plosive', 'neighbours:-2.affricate',
  'neighbours:-2.fricative', 'neighbours:-2.sibilant', 'neighbours:-2.nasal', 'neighbours:-2.rhotic',
  'neighbours:-2.glide', 'neighbours:-2.labial', 'neighbours:-2.alveolar', 'neighbours:-2.palatal',
  'neighbours:-2.velar', 'neighbours:-2.uvular', 'neighbours:-2.guttural', 'neighbours:-2.high',
  'neighbours:-2.mid', 'neighbours:-2.low', 'neighbours:-2.front', 'neighbours:-2.central',
  'neighbours:-2.back', 'neighbours:-2.rounded', 'neighbours:-1.class=consonant',
  'neighbours:-1.class=geminate', 'neighbours:-1.class=short_vowel', 'neighbours:-1.class=long_vowel',
  'neighbours:-1.class=pause', 'neighbours:-1.voiced', 'neighbours:-1.plosive', 'neighbours:-1.affricate',
  'neighbours:-1.fricative', 'neighbours:-1.sibilant', 'neighbours:-1.nasal', 'neighbours:-1.rhotic',
  'neighbours:-1.glide', 'neighbours:-1.labial', 'neighbours:-1.alveolar', 'neighbours:-1.palatal',
  'neighbours:-1.velar', 'neighbours:-1.uvular', 'neighbours:-1.guttural', 'neighbours:-1.high',
  'neighbours:-1.mid', 'neighbours:-1.low', 'neighbours:-1.front', 'neighbours:-1.central',
  'neighbours:-1.back', 'neighbours:-1.rounded', 'neighbours:+1.class=consonant',
  'neighbours:+1.class=geminate', 'neighbours:+1.class=short_vowel', 'neighbours:+1.class=long_vowel',
  'neighbours:+1.class=pause', 'neighbours:+1.voiced', 'neighbours:+1.plosive', 'neighbours:+1.affricate',
  'neighbours:+1.fricative', 'neighbours:+1.sibilant', 'neighbours:+1.nasal', 'neighbours:+1.rhotic',
  'neighbours:+1.glide', 'neighbours:+1.labial', 'neighbours:+1.alveolar', 'neighbours:+1.palatal',
  'neighbours:+1.velar', 'neighbours:+1.uvular', 'neighbours:+1.guttural', 'neighbours:+1.high',
  'neighbours:+1.mid', 'neighbours:+1.low', 'neighbours:+1.front', 'neighbours:+1.central',
  'neighbours:+1.back', 'neighbours:+1.rounded', 'neighbours:+2.class=consonant',
  'neighbours:+2.class=geminate', 'neighbours:+2.class=short_vowel', 'neighbours:+2.class=long_vowel',
  'neighbours:+2.class=pause', 'neighbours:+2.voiced', 'neighbours:+2.plosive', 'neighbours:+2.affricate',
  'neighbours:+2.fricative', 'neighbours:+2.sibilant', 'neighbours:+2.nasal', 'neighbours:+2.rhotic',
  'neighbours:+2.glide', 'neighbours:+2.labial', 'neighbours:+2.alveolar', 'neighbours:+2.palatal',
  'neighbours:+2.velar', 'neighbours:+2.uvular', 'neighbours:+2.guttural', 'neighbours:+2.high',
  'neighbours:+2.mid', 'neighbours:+2.low', 'neighbours:+2.front', 'neighbours:+2.central',
  'neighbours:+2.back', 'neighbours:+2.rounded', 'neighbours:+3.class=consonant',
  'neighbours:+3.class=geminate', 'neighbours:+3.class=short_vowel', 'neighbours:+3.class=long_vowel',
  'neighbours:+3.class=pause', 'neighbours:+3.voiced', 'neighbours:+3.plosive', 'neighbours:+3.affricate',
  'neighbours:+3.fricative', 'neighbours:+3.sibilant', 'neighbours:+3.nasal', 'neighbours:+3.rhotic',
  'neighbours:+3.glide', 'neighbours:+3.labial', 'neighbours:+3.alveolar', 'neighbours:+3.palatal',
  'neighbours:+3.velar', 'neighbours:+3.uvular', 'neighbours:+3.guttural', 'neighbours:+3.high',
  'neighbours:+3.mid', 'neighbours:+3.low', 'neighbours:+3.front', 'neighbours:+3.central',
  'neighbours:+3.back', 'neighbours:+3.rounded', 'stress:unit-2=1', 'stress:unit-1=1',
  'stress:unit+0=1', 'stress:unit+1=1', 'stress:unit+2=1', 'stress:phone-3', 'stress:phone-2',
  'stress:phone-1', 'stress:phone+1', 'stress:phone+2', 'stress:phone+3', 'stress:phrase.since',
  'stress:phrase.until', 'stress:group.since', 'stress:group.until', 'stress:group.past_nucleus',
  'stress:group.before_nucleus', 'stress:group.accent_type', 'stress:group.previous_accented',
  'stress:group.next_accented', 'tone:unit-2=1', 'tone:unit-2=2', 'tone:unit-1=1',
  'tone:unit-1=2', 'tone:unit+0=1', 'tone:unit+0=2', 'tone:unit+1=1', 'tone:unit+1=2',
  'tone:unit+2=1', 'tone:unit+2=2', 'pause:phone.next', 'pause:phone.previous', 'pause:unit.next',
  'pause:unit.previous', 'pause:word.next', 'pause:word.previous', 'onset:-3=onset',
  'onset:-3=coda', 'onset:-2=onset', 'onset:-2=coda', 'onset:-1=onset', 'onset:-1=coda',
  'onset:+0=onset', 'onset:+0=coda', 'onset:+1=onset', 'onset:+1=coda', 'onset:+2=onset',
  'onset:+2=coda', 'onset:+3=onset', 'onset:+3=coda', 'position:phone_in_unit.first',
  'position:phone_in_unit.last', 'position:phone_in_unit.before', 'position:phone_in_unit.after',
  'position:phone_in_unit.count', 'position:phone_in_unit.share', 'position:phone_in_word.first',
  'position:phone_in_word.last', 'position:phone_in_word.before', 'position:phone_in_word.after',
  'position:phone_in_word.count', 'position:phone_in_word.share', 'position:unit_in_word.first',
  'position:unit_in_word.last', 'position:unit_in_word.before', 'position:unit_in_word.after',
  'position:unit_in_word.count', 'position:unit_in_word.share', 'position:unit_in_group.first',
  'position:unit_in_group.last', 'position:unit_in_group.before', 'position:unit_in_group.after',
  'position:unit_in_group.count', 'position:unit_in_group.share', 'position:unit_in_phrase.first',
  'position:unit_in_phrase.last', 'position:unit_in_phrase.before', 'position:unit_in_phrase.after',
  'position:unit_in_phrase.count', 'position:unit_in_phrase.share', 'position:unit_in_sentence.first',
  'position:unit_in_sentence.last', 'position:unit_in_sentence.before', 'position:unit_in_sentence.after',
  'position:unit_in_sentence.count', 'position:unit_in_sentence.share', 'position:word_in_phrase.first',
  'position:word_in_phrase.last', 'position:word_in_phrase.before', 'position:word_in_phrase.after',
  'position:word_in_phrase.count', 'position:word_in_phrase.share', 'position:word_in_sentence.first',
  'position:word_in_sentence.last', 'position:word_in_sentence.before', 'position:word_in_sentence.after',
  'position:word_in_sentence.count', 'position:word_in_sentence.share', 'position:group_in_phrase.first',
  'position:group_in_phrase.last', 'position:group_in_phrase.before', 'position:group_in_phrase.after',
  'position:group_in_phrase.count', 'position:group_in_phrase.share', 'position:phrase_in_sentence.first',
  'position:phrase_in_sentence.last', 'position:phrase_in_sentence.before', 'position:phrase_in_sentence.after',
  'position:phrase_in_sentence.count', 'position:phrase_in_sentence.share', 'position:phones_in_previous_unit',
  'position:phones_in_next_unit', 'position:units_in_previous_word', 'position:units_in_next_word',
  'word:-1.kind=noun', 'word:-1.kind=verb', 'word:-1.kind=modifier', 'word:-1.kind=number',
  'word:-1.kind=content', 'word:-1.kind=pronoun', 'word:-1.kind=determiner', 'word:-1.kind=adposition',
  'word:-1.kind=conjunction', 'word:-1.kind=auxiliary', 'word:-1.kind=particle', 'word:-1.kind=question',
  'word:+0.kind=noun', 'word:+0.kind=verb', 'word:+0.kind=modifier', 'word:+0.kind=number',
  'word:+0.kind=content', 'word:+0.kind=pronoun', 'word:+0.kind=determiner', 'word:+0.kind=adposition',
  'word:+0.kind=conjunction', 'word:+0.kind=auxiliary', 'word:+0.kind=particle', 'word:+0.kind=question',
  'word:+1.kind=noun', 'word:+1.kind=verb', 'word:+1.kind=modifier', 'word:+1.kind=number',
  'word:+1.kind=content', 'word:+1.kind=pronoun', 'word:+1.kind=determiner', 'word:+1.kind=adposition',
  'word:+1.kind=conjunction', 'word:+1.kind=auxiliary', 'word:+1.kind=particle', 'word:+1.kind=question',
  'word:-1.joined', 'word:-1.ends_phrase', 'word:-1.punctuated', 'word:+0.joined',
  'word:+0.ends_phrase', 'word:+0.punctuated', 'sentence:kind=yes-no-question', 'sentence:opening',
  'sentence:closing']
description: 'Japanese, a woman: high'
synthetic: true
credit: 'Learned from synthetic speech: Kokoro-82M, voice jf_alpha (Apache-2.0). The
  teachers had the pitch of the HTS voice Mei (Nagoya Institute of Technology, CC
  BY 3.0), and read sentences of the ITA corpus (public domain), JSUT (CC BY-SA 4.0)
  and Common Voice (CC0).'
licence: CC BY-SA 4.0
learned_vocoder: true
learned_endings: false
gender: female
tempo: 1.0
cloned: false
differs_from: ''
