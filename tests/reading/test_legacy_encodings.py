"""The encodings that Excel writes besides UTF-8."""

import pytest

from tests.helpers import rows


def sites_of(tmp_path, names, encoding):
    path = tmp_path / "catches.csv"
    body = "".join(f"{name};30;12\n" for name in names)
    path.write_bytes(f"site;c1;c2\n{body}".encode(encoding))
    return rows("estimate", str(path))


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "mac-roman"])
@pytest.mark.parametrize("names", [["Chéran", "Isère"], ["Mühlbach", "Möhne", "Gräfenbach"]])
def test_accents_come_out_right(tmp_path, names, encoding):
    found = sites_of(tmp_path, names, encoding)
    assert found.pick("site") == names
    assert f"read as {encoding}" in found.stderr


@pytest.mark.parametrize("name", ["Miller\u2019s Run", "Mill\u2013weir", "Rožnov", "Veiðivötn"])
def test_signs_that_belong_inside_a_word_keep_cp1252(tmp_path, name):
    assert sites_of(tmp_path, [name], "cp1252").pick("site") == [name]
