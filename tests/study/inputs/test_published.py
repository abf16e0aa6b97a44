import pytest

from obeecol import InputError
from obeecol.study.inputs.published import read_published

TABLE = "# Erratum: one, two.\nvariant,mean_k,best_k,sr,aes\n1,15.5,15,0.5,700\n"


def read(folder, content):
    (folder / "table1.csv").write_bytes(content.encode() if isinstance(content, str) else content)
    return read_published(folder, "table1")


@pytest.mark.parametrize(
    "content",
    [
        TABLE,
        TABLE.encode("utf-16"),
        '"# Erratum: one, two.";;\r\nAES; sr;variant;mean_k;best_k;\r\n;;\r\n700;0.5;1.0;15.5;15;',
    ],
)
def test_the_same_values_however_they_are_saved(tmp_path, content):
    values, errata = read(tmp_path, content)
    assert values.to_dict("index") == {1: {"mean_k": 15.5, "best_k": 15, "sr": 0.5, "aes": 700}}
    assert errata == ["one, two."]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (",aes", ",cost", "line 2: the header needs one column 'aes'"),
        ("700", "", "line 3: aes must be a plain positive number"),
        ("700", "5,700", "line 3: expected 5 cells, not 6"),
        ("0.5", "50", "line 3: sr must be a share"),
        ("700\n", "700\n1,1,1,1,1", "line 4: '1' has a row already"),
    ],
)
def test_a_bad_table_is_refused_by_line(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, TABLE.replace(old, new))
