language: zh-Hans
direction: ltr
title: 听音测试
introduction: 您将听到计算机朗读同一个句子的两个版本：A 和 B。
task: 两个版本都可以反复播放。请选出听起来更自然的一个。
task_timing: 两个版本都可以反复播放。请选出节奏和快慢更自然的一个。
no_right_answer: 两者的差别可能很小。如果分不出好坏，请选择“无偏好”。
can_pause: 句子会重复出现。您可以中途休息，之后用同一浏览器继续。
length: 共 {total} 组，大约需要 {minutes} 分钟。
volume_heading: 调节音量
volume: 请在安静的地方进行测试，尽量佩戴耳机。调到舒适的音量后，请不要再改变。
play_sample: 播放示例
name: 姓名或编号（选填）
recorded: 本测试会记录此名称、您的选择、播放顺序和所用时间。
sample_first: 请先听完示例。
start: 开始
position: 第 {number} 组，共 {total} 组
play_a: 播放 A
play_b: 播放 B
unheard: 尚未听完
playing: 正在播放…
heard: 已听完 ✓
question: 哪一个听起来更自然？
question_timing: 哪一个的节奏和快慢更自然？
choose_a: A
choose_b: B
choose_none: 无偏好
hear_both: 请听完两个版本后再选择。
now_choose: 两个版本均已听完，请选择一项。
next: 下一组
thanks: 感谢您的参与
sending: 正在提交您的回答…
sent: 已收到您的回答，现在可以关闭此页面。
not_sent: 无法连接服务器。请保持页面打开，系统会自动重试；您也可以保存回答，把文件发给邀请您的人。
please_save: 还差最后一步：请保存回答，并把文件发给邀请您的人。
saved: 请在下载内容中找到该文件，并发给邀请您的人。
save: 将回答保存为文件
another: 换一位听音人
server_away: 无法连接服务器。请继续作答，回答会暂存在本机，连接恢复后自动提交。
no_storage: 此浏览器无法保存进度。完成之前，请不要关闭或刷新页面。
who: 请问您是哪位听音人？
unfinished: 此浏览器中有尚未完成的测试。只有本人才可以继续作答。
resume: "继续作答：{name}"
answered: "已完成 {number} 组，共 {total} 组"
newcomer: 我是新的听音人
unnamed: "于 {time} 开始的听音人"
listener: "当前听音人：{name}"
refused: "服务器拒绝了回答（{reason}）。回答已暂存在本机。完成后请保存为文件，并发给邀请您的人。"
cannot_play: 此浏览器无法播放声音。请检查扬声器或耳机是否已连接，或换用其他浏览器。
no_clip: "声音文件 {clip} 缺失或已损坏。“clips”文件夹必须与本页面放在一起。如果收到的是 ZIP 文件，请先全部解压。"
no_connection: 无法获取声音。请检查网络连接后重试。
needs_script: 本测试需要启用 JavaScript。
