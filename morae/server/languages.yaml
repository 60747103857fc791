# sample: what the page offers, and what a voice says to warm up.
# regions: those whose tags, such as en-US, Home Assistant may ask for.
# kokoro: the letters that stand for the language in Kokoro's lang_code and voice names.
en:
  sample: The 9:15 leaves from platform 4. Take your time, and mind the gap.
  regions: [US, GB, AU, CA, IE, IN, NZ, ZA]
  kokoro: [a, b]
zh:
  sample: 开往重庆的列车9点15分出发。请提前到站台等候。
  regions: [CN, SG, TW]
  kokoro: [z]
ja:
  sample: 京都行きの電車は、9時15分に出発します。足元にご注意ください。
  regions: [JP]
  kokoro: [j]
ar:
  sample: يغادر القطار إلى القاهرة بعد 15 دقيقة. نتمنى لكم رحلة سعيدة.
  regions: [AE, EG, JO, MA, SA]
de:
  sample: Der Zug nach Leipzig fährt heute von Gleis 4. Wir wünschen eine gute Reise.
  regions: [DE, AT, CH]
es:
  sample: El tren a Sevilla sale de la vía 4. Les deseamos un buen viaje.
  regions: [ES, AR, CO, MX, US]
  kokoro: [e]
fr:
  sample: Le train pour Lyon partira de la voie 4. Nous vous souhaitons un bon voyage.
  regions: [FR, BE, CA, CH]
  kokoro: [f]
hi:
  sample: दिल्ली जाने वाली गाड़ी कुछ ही देर में आएगी। आपकी यात्रा शुभ हो।
  regions: [IN]
  kokoro: [h]
it:
  sample: Il treno per Firenze parte dal binario 4. Vi auguriamo buon viaggio.
  regions: [IT, CH]
  kokoro: [i]
pt:
  sample: O trem para Campinas sai da plataforma 4. Desejamos a todos uma boa viagem.
  regions: [BR, PT]
  kokoro: [p]
ru:
  sample: Поезд на Казань отправляется с четвёртого пути. Желаем вам счастливой дороги.
  regions: [RU]
