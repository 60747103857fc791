language: es
direction: ltr
title: Prueba de escucha
introduction: Oirá dos versiones, A y B, de una frase dicha por una voz sintética.
task: Escuche las dos tantas veces como quiera y elija la que suene más natural.
task_timing: Escuche las dos tantas veces como quiera y elija la que tenga el ritmo más natural.
no_right_answer: Las diferencias pueden ser pequeñas. Si ninguna es mejor, elija «Sin preferencia».
can_pause: Las frases se repiten. Puede parar y continuar más tarde en este navegador.
length: Hay {total} comparaciones, que llevan unos {minutes} min.
volume_heading: Compruebe el volumen
volume: Busque un lugar tranquilo y use auriculares si puede. Ajuste un volumen cómodo y no lo cambie después.
play_sample: Escuchar una muestra
name: Su nombre o código (opcional)
recorded: La prueba guarda este nombre, sus respuestas, lo que escuchó y cuánto tardó.
sample_first: Escuche primero la muestra hasta el final.
start: Empezar
position: Comparación {number} de {total}
play_a: Escuchar A
play_b: Escuchar B
unheard: Sin escuchar
playing: Sonando…
heard: Escuchada ✓
question: ¿Cuál suena más natural?
question_timing: ¿Cuál tiene el ritmo más natural?
choose_a: A
choose_b: B
choose_none: Sin preferencia
hear_both: Escuche las dos hasta el final antes de elegir.
now_choose: Ya ha escuchado las dos. Elija una respuesta.
next: Siguiente
thanks: Gracias
sending: Enviando sus respuestas…
sent: Se han recibido sus respuestas. Puede cerrar esta página.
not_sent: No hay conexión con el servidor. Deje abierta esta página y seguirá intentándolo, o guarde sus respuestas y envíe el archivo a quien le invitó.
please_save: 'Falta un paso: guarde sus respuestas y envíe el archivo a quien le invitó.'
saved: Busque el archivo en sus descargas y envíelo a quien le invitó.
save: Guardar las respuestas en un archivo
another: Empezar con otra persona
server_away: No hay conexión con el servidor. Continúe; sus respuestas se guardan aquí y se enviarán cuando vuelva.
no_storage: Este navegador no puede guardar su progreso. No cierre ni recargue la página hasta terminar.
who: ¿Quién escucha?
unfinished: La prueba se empezó en este navegador y no se terminó. Continúe solo si esas respuestas son suyas.
resume: Continuar como {name}
answered: '{number} de {total} respondidas'
newcomer: Soy otra persona
unnamed: la persona que empezó el {time}
listener: Responde como {name}
refused: El servidor rechazó las respuestas ({reason}). Se guardan aquí. Al terminar, guárdelas en un archivo y envíelo a quien le invitó.
cannot_play: Este navegador no pudo reproducir el sonido. Compruebe los altavoces o los auriculares, o use otro navegador.
no_clip: El archivo de sonido {clip} falta o está dañado. La carpeta «clips» debe estar junto a esta página. Si la prueba llegó en un archivo ZIP, descomprímalo entero.
no_connection: No se pudo cargar el sonido. Compruebe su conexión e inténtelo de nuevo.
needs_script: Esta prueba necesita JavaScript.
