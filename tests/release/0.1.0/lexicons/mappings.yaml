version: 1
no: number
tomato: {reading: T AH0 M AA1 T OW2, lang: en}
GIF: {respelling: jiff}
