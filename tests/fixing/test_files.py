"""Fixing changes only what it must, in the file's own manner.

1,500 kg/h at 8 barg (0.215 m³/kg) runs at 41 m/s in DN50 and 29 m/s in DN65, by hand.
"""

import pytest

from steamcheck.cli import main
from steamcheck.load.plant.plant_file import load_plant

HEAD = "defaults: {pipe: {insulation: 50 mm, fall: 1:80}}\ncomponents:\n  B: {type: boiler, pressure: 8 barg}\n"
USER = "  U: {type: consumer, from: P, flow: 1500 kg/h, condenses: false}\n"
PIPE = "  P: {type: pipe, from: B, dn: %s, length: 2 m}\n"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("50", "65"),
        ("DN 50", "DN 65"),
        ('2"', '2-1/2"'),
        ("1-1/2 in", "2-1/2 in"),
        ("NPS 2", "NPS 2-1/2"),
        ("'50'", "'65'"),
        ("50 mm", "65 mm"),
    ],
)
def test_a_size_is_written_like_the_one_it_replaces(fix, old, new):
    assert fix(HEAD + PIPE % old + USER)[0] == HEAD + PIPE % new + USER


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_other_byte_stays(fix, encoding, line_end):
    odd = "ü\xa0\xad" if encoding == "cp1252" else "u\u0308\u200b𝄞"
    pipe = f"  P: {{note: {odd}, type: pipe,   from: B, DN: %s , length: 12 m}}  # Größe\n"
    user = (
        "  V:\n    type: isolation_valve\n    from: P\n    dn: 65  # kept\n%s\n# end\n"
        + USER.replace("P,", "V,").rstrip()
    )
    text = ("steamcheck: 1\n" + HEAD + pipe + user).replace("\n", line_end)
    trap = f"  V-T: {{type: trap, from: P, capacity: 26 kg/h}}{line_end}"
    after = fix((text % (50, "")).encode(encoding))[0].decode(encoding)
    (added,) = (each for each in after.splitlines(keepends=True) if "V-T" in each)
    assert added.split("capacity")[0] == trap.split("capacity")[0]
    assert after == text % (65, added)


BRANCH = "  {0}: {1}\n  U{0}: {{type: consumer, from: {0}, flow: {2} kg/h, condenses: false}}\n"
SHARED = {
    "an alias of a value": (
        "{type: pipe, from: B, dn: &d 50, length: 2 m}",
        "{type: pipe, from: B, dn: *d, length: 2 m}",
    ),
    "a merge": ("&p {type: pipe, from: B, dn: 50, length: 2 m}", "{<<: *p, length: 3 m}"),
    "an alias": ("&p {type: pipe, from: B, dn: 50, length: 2 m}", "*p"),
    "defaults": ("{type: pipe, from: B, length: 2 m}", "\n    type: pipe\n    from: B\n    length: 2 m"),
    "defaults under an anchor": ("&p {type: pipe, from: B, length: 2 m}", "*p"),
}


@pytest.mark.parametrize("pipes", SHARED.values(), ids=SHARED)
@pytest.mark.parametrize("flows", [(1500, 100), (100, 1500)])
def test_a_shared_value_changes_on_one_component_alone(fix, project, pipes, flows):
    head = HEAD.replace("fall:", "dn: 50, fall:")
    text, _, _ = fix(head + "".join(map(BRANCH.format, "PQ", pipes, flows)))
    components = load_plant(project / "a.steam.yaml").design.components
    assert [components[tag].dn for tag in "PQ"] == [65 if flow == 1500 else 50 for flow in flows]
    assert text.startswith(head)


ASSEMBLY = """\
assemblies:
  user:
    components:
      %s
      U: {type: consumer, from: P, flow: 100 kg/h, condenses: false}
"""


def test_a_value_of_an_assembly_is_overridden_on_the_use(fix):
    text = ASSEMBLY % "P: {type: pipe, from: inlet, dn: 50, length: 2 m}" + HEAD + "  A: {use: user, from: B}\n"
    text += "  C: {use: user, from: B, with: {U: {flow: 1500 kg/h}%s}}\n"
    assert fix(text % "")[0] == text % ", P: {dn: 65}"


def test_a_new_strainer_takes_the_tap_of_its_valve(fix):
    valve = "P: {type: control_valve, from: inlet, kvs: 2.5, outlet_pressure: 7.5 barg}"
    start = ASSEMBLY % valve + HEAD + "  M: {type: pipe, from: B, dn: 50, length: 1.5 m}\n"
    strainer = "  A-P-ST: {type: strainer, from: M, at: 1 m, dn: 50}\n"
    after = fix(start + "  A: {use: user, from: M, at: 1 m}\n")[0]
    assert after == start + strainer + "  A: {use: user, from: A-P-ST, with: {P: {kvs: 4}}}\n"


def test_flows_are_rounded_in_the_unit_and_with_the_decimal_mark_of_the_file(fix):
    text = HEAD.replace("8 barg", '"8,0 barg", capacity: %s') + PIPE % 80 + USER
    assert fix(text % "1 t/h")[0] == text % '"1,6 t/h"'
    assert fix(text % "1000 lb/hr")[0] == text % "3400 lb/hr"


def test_a_long_pipe_gets_drains_and_a_chain_of_short_ones_gets_traps(fix):
    assert (
        "length: 400 m, drains: {every: 50 m, capacity: " in fix(HEAD + (PIPE % 80).replace("2 m", "400 m") + USER)[0]
    )
    chain = "".join(
        f"  P{n or ''}: {{type: pipe, from: {f'P{n + 1}' if n < 99 else 'B'}, dn: 100, length: 10 m}}\n"
        for n in range(100)
    )
    assert fix(HEAD + chain + USER)[0].count("type: trap") == 19


def test_included_files_are_written_all_or_not_at_all(fix, project, capsys, monkeypatch):
    part = "components:\n" + PIPE % 50 + USER
    main_text = "include: part.yaml\n" + HEAD.replace("8 barg", "8 barg, capacity: 1 t/h")
    (project / "part.yaml").write_text(part)
    assert fix(main_text)[0] == main_text.replace("1 t/h", "1.6 t/h")
    assert (project / "part.yaml").read_text() == part.replace("dn: 50", "dn: 65")

    (project / "part.yaml").write_text(part)
    (project / "a.steam.yaml").write_text(f"steamcheck: 1\n{main_text}")
    before, moves, move = {file: file.read_bytes() for file in project.glob("*.*ml")}, [], type(project).replace

    def fail_the_second(source, target):
        moves.append(target)
        if len(moves) == 2:
            raise OSError(28, "No space left on device")
        return move(source, target)

    monkeypatch.setattr(type(project), "replace", fail_the_second)
    assert main(["fix", "a.steam.yaml", "--write"]) == 2
    assert "nothing is changed" in capsys.readouterr().err
    assert {file: file.read_bytes() for file in project.iterdir() if file.is_file()} == before


def test_without_write_it_only_shows_the_diff(project, capsys):
    (path := project / "a.steam.yaml").write_text(text := "steamcheck: 1\n" + HEAD + PIPE % 50 + USER)
    assert main(["fix", path.name]) == 0
    said = capsys.readouterr().out
    assert f"-{PIPE % 50}+{PIPE % 65}" in said
    assert "P: dn 50 → 65  (steam-velocity: P carries saturated steam at 41" in said
    assert path.read_text() == text


def test_a_mistake_is_reported_at_its_place_in_the_file(fix):
    _, said, code = fix(HEAD + "  P: {type: pipe, from: B, dn: auto, length: 2}\n" + USER)
    assert (said.split(": P: length")[0], code) == ("a.steam.yaml:5:46", 2)
