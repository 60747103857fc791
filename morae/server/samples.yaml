# What the page offers for each language, and what a voice says to warm up.
en: The 9:15 leaves from platform 4. Take your time, and mind the gap.
zh: 开往重庆的列车9点15分出发。请提前到站台等候。
ja: 京都行きの電車は、9時15分に出発します。足元にご注意ください。
ar: يغادر القطار إلى القاهرة بعد 15 دقيقة. نتمنى لكم رحلة سعيدة.
