from morae.frontend.tables import read_mapping, read_rows, read_word_sets


def table(tmp_path, text):
    path = tmp_path / "table.tsv"
    path.write_bytes(text.encode())
    return path


def test_comments_and_empty_lines_are_skipped_but_a_hash_may_be_a_key(tmp_path):
    path = table(tmp_path, '# sign\tname\n\n#\thash\r\n"\tquote\n')
    assert read_mapping(path) == {"#": "hash", '"': "quote"}


def test_short_rows_are_filled_out(tmp_path):
    assert read_rows(table(tmp_path, "a\tb\tc\nd\n")) == (("a", "b", "c"), ("d", "", ""))


def test_a_word_set_may_take_several_rows(tmp_path):
    path = table(tmp_path, "days\tmon tue\nmonths\tmay\ndays\twed\n")
    assert read_word_sets(path) == {"days": {"mon", "tue", "wed"}, "months": {"may"}}
