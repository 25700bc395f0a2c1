import pytest

from steamcheck.load import limits
from steamcheck.load.yaml.document import parse_document, read_document
from steamcheck.problems import Location

GERMAN = "Süd:\n  pressure: 6,5 bar ü\n  ambient: 20 °C\n"


def texts(node):
    if hasattr(node, "entries"):
        return {name: texts(value) for name, value in node.entries.items()}
    return [texts(item) for item in node.items] if hasattr(node, "items") else node.text


def parsed(text):
    return texts(parse_document(text, "f"))


def test_values_stay_as_typed():
    assert parsed("010: {fall: 1:40, NO: 1.10, x: [on, 1e3]}") == {
        "010": {"fall": "1:40", "NO": "1.10", "x": ["on", "1e3"]}
    }


def test_names_and_values_know_their_place():
    inner = parse_document("# title\na:\n  bb: 5 m\n", "f").entries["a"]
    assert (inner.keys["bb"], inner.entries["bb"].where) == (Location("f", 3, 3), Location("f", 3, 7))


def test_own_fields_win_over_merged_ones_and_earlier_merges_over_later():
    text = "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {x: 3, <<: [*a, *b]}"
    assert parsed(text)["c"] == {"x": "3", "y": "1", "z": "2"}


@pytest.mark.parametrize(
    "raw",
    [
        *(
            GERMAN.encode(name)
            for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        GERMAN.replace("\n", "\r\n").encode(),
        GERMAN.replace("\n", "\r").encode(),
        GERMAN.replace(" ", "\u00a0").encode(),
        GERMAN.replace("ü", "u\u0308").encode(),
        GERMAN.replace("20 °C", "„20 °C“").encode(),
        GERMAN.replace("Süd", "\u200bSüd").encode(),
        GERMAN.replace(": 20", ":\t20").encode() + b"\t\n\t# end\n\x1a",
        GERMAN.encode().replace("°".encode(), "°".encode("cp1252")),
    ],
)
def test_however_it_was_saved(folder, raw):
    root = read_document(folder("f.yaml", raw))
    assert texts(root) == {"Süd": {"pressure": "6,5 bar ü", "ambient": "20 °C"}}
    assert root.entries["Süd"].keys["ambient"].line == 3


def test_a_dash_from_a_word_processor_starts_a_list_entry():
    assert parsed("a:\n  – x\n  – y") == {"a": ["x", "y"]}


def test_an_escape_cannot_bring_in_a_control_character():
    assert parsed(r'a: "\e[31m"') == {"a": "\ufffd[31m"}


@pytest.mark.parametrize(
    ("text", "line", "says"),
    [
        ("a:\n\tb: 1", 2, "a tab is used for indentation"),
        ("a:\n  b: 1\n \tc: 2", 3, "a tab is used for indentation"),
        ("a: 1\nb: 2\na: 3", 3, "`a` is given twice; it is also on line 1"),
        ("a: 1\nb: {length: 2,5 m, dn: 50}", 2, "cuts `2,5 m` in two; put it in quotes"),
        ("a: [[0,5 bar, 90 kg/h]]", 1, "such as `0.5 bar`"),
        ("a: {x: 1\nb: {y: 2}", 1, "a `{` is not closed"),
        ('a: "x\nb: 1', 1, "a quotation mark is not closed"),
        ("a: &main 1\nb: *mian", 2, "did you mean `main`?"),
        ("a: &a [*a]", 1, "no anchor `&a` is complete"),
        ("a: {<<: 5}", 1, "`<<` merges mappings only"),
        ("a: 1\n---\nb: 2", 3, "a second YAML document"),
        ("a: !!python/object:os.system x", 1, "`!!python/object:os.system` is not supported"),
        ("a: 1\n<<<<<<< HEAD\nb: 1\n=======\nb: 2\n>>>>>>> other", 2, "merge conflict"),
        ("a: 1\nb: \x07", 2, "control character U+0007"),
        ("? [a]\n: 1", 1, "a name is needed here"),
    ],
)
def test_mistakes_are_named(refused, text, line, says):
    ((found, message),) = refused(parse_document, text, "f")
    assert says in message
    assert found == line


def test_tags_in_a_list_are_no_decimal_number():
    assert parsed("a: [1,2,3A]") == {"a": ["1", "2", "3A"]}


@pytest.mark.parametrize(
    ("raw", "says"),
    [
        ("a: 1\nb: Котельная".encode("cp1251"), "unknown encoding; save it as UTF-8"),
        (b"PK\x03\x04...", "this is a workbook"),
    ],
)
def test_what_is_not_our_kind_of_text(folder, refused, raw, says):
    assert says in refused(read_document, folder("f.yaml", raw))[0][1]


def test_a_missing_file_and_a_folder(tmp_path, refused):
    assert refused(read_document, tmp_path / "no.yaml") == [(1, "cannot read the file: No such file or directory")]
    assert refused(read_document, tmp_path) == [(1, "this is a folder, not a file")]


def test_limit_on_size(tmp_path, refused):
    with (tmp_path / "f").open("wb") as stream:
        stream.truncate(limits.FILE_BYTES + 1)
    assert refused(read_document, tmp_path / "f") == [(1, "the file is larger than the limit of 32 MB")]


@pytest.mark.parametrize(
    "text",
    ["[" * 100_000, "a0: &a0 []\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(2000))],
    ids=["brackets", "aliases"],
)
def test_limit_on_nesting(refused, text):
    assert "nested deeper than the limit of 32" in refused(parse_document, text, "f")[0][1]


def test_limit_on_alias_expansion(refused):
    text = "a0: &a0 x\n" + "".join(f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 10)}]\n" for n in range(12))
    ((line, message),) = refused(parse_document, text, "f")
    assert (line, "each alias counted as all that it stands for" in message) == (8, True)


def test_limit_on_values(refused):
    message = "the file passes the limit of 4000000 names and values"
    assert refused(parse_document, "[" + "a," * 4_000_001 + "]", "f") == [(1, message)]
