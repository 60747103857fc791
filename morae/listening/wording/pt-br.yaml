language: pt-BR
direction: ltr
title: Teste de escuta
introduction: Você vai ouvir duas versões, A e B, de uma frase falada por um computador.
task: Ouça as duas quantas vezes quiser e escolha a que soa mais natural.
task_timing: Ouça as duas quantas vezes quiser e escolha a que tem o ritmo mais natural.
no_right_answer: As diferenças podem ser pequenas. Se nenhuma for melhor, escolha “Sem preferência”.
can_pause: As frases aparecem mais de uma vez. Você pode parar e continuar depois neste navegador.
length: São {total} comparações, que levam cerca de {minutes} min.
volume_heading: Confira o volume
volume: Procure um lugar silencioso e use fones, se puder. Ajuste um volume confortável e não mexa mais nele.
play_sample: Ouvir uma amostra
name: Seu nome ou código (opcional)
recorded: O teste registra este nome, suas escolhas, o que você ouviu e quanto tempo levou.
sample_first: Primeiro ouça a amostra até o fim.
start: Começar
position: Comparação {number} de {total}
play_a: Ouvir A
play_b: Ouvir B
unheard: Ainda não ouvida
playing: Tocando…
heard: Ouvida ✓
question: Qual soa mais natural?
question_timing: Qual tem o ritmo mais natural?
choose_a: A
choose_b: B
choose_none: Sem preferência
hear_both: Ouça as duas até o fim antes de escolher.
now_choose: Você ouviu as duas. Escolha uma resposta.
next: Próxima
thanks: Agradecemos
sending: Enviando suas respostas…
sent: Suas respostas foram recebidas. Você pode fechar esta página.
not_sent: Não há conexão com o servidor. Deixe esta página aberta e ela continuará tentando, ou salve suas respostas e envie o arquivo a quem convidou você.
please_save: 'Falta um passo: salve suas respostas e envie o arquivo a quem convidou você.'
saved: Procure o arquivo nos seus downloads e envie a quem convidou você.
save: Salvar as respostas em um arquivo
another: Começar com outra pessoa
server_away: Não há conexão com o servidor. Continue; suas respostas ficam aqui e serão enviadas quando ele voltar.
no_storage: Este navegador não consegue guardar seu progresso. Não feche nem recarregue a página antes de terminar.
who: Quem está ouvindo?
unfinished: O teste foi começado neste navegador e não foi terminado. Continue só se essas respostas forem suas.
resume: Continuar como {name}
answered: '{number} de {total} respondidas'
newcomer: Sou outra pessoa
unnamed: a pessoa que começou em {time}
listener: Respondendo como {name}
refused: O servidor recusou as respostas ({reason}). Elas ficam aqui. Ao terminar, salve-as em um arquivo e envie a quem convidou você.
cannot_play: Este navegador não conseguiu tocar o som. Confira os alto-falantes ou os fones, ou use outro navegador.
no_clip: O arquivo de som {clip} está ausente ou danificado. A pasta “clips” deve ficar ao lado desta página. Se o teste veio em um arquivo ZIP, extraia tudo.
no_connection: Não foi possível carregar o som. Confira sua conexão e tente de novo.
needs_script: Este teste precisa de JavaScript.
