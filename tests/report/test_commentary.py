"""The auditor's words and pictures, from the command line to the report."""

import re
import subprocess
import sys
from base64 import b64decode
from io import BytesIO

import pytest
from PIL import Image
from PIL.PngImagePlugin import PngInfo

from steamcheck.report.html import render_html
from tests.report.reports import MARKUP, SURVEY, audited
from tests.support import audit_file

PLANT = """steamcheck: 1
report:
  observations:
    - {severity: error, text: Seen, photographs: NAME}
components:
  B: {type: boiler, pressure: 6 barg, repair_costs: {boiler-capacity: 5 EUR}}
  P: {type: pipe, from: B, dn: 50, length: 5 m, insulation: 50 mm, fall: 1:100}
  T: {type: trap, from: P, capacity: 100 kg/h}
"""


@pytest.fixture
def project(tmp_path):
    (tmp_path / "project").mkdir()
    return tmp_path / "project"


def plant_with(project, name, text=PLANT):
    (project / "a.steam.yaml").write_text(text.replace("NAME", name), encoding="utf-8")
    return project / "a.steam.yaml"


def run(project, *arguments):
    command = [sys.executable, "-m", "steamcheck", *arguments]
    done = subprocess.run(command, cwd=project, capture_output=True, encoding="utf-8")
    return done.returncode, done.stdout + done.stderr


def embedded(plant):
    return [b64decode(data) for data in re.findall(r'base64,([^"]+)', render_html([audit_file(plant)], "si"))]


def test_a_photograph_is_turned_upright_scaled_down_and_stripped(project):
    photograph, exif = Image.new("RGB", (3000, 1500), "blue"), Image.Exif()
    photograph.paste("red", (0, 0, 1500, 1500))
    exif[0x0112], exif[0x013B] = 6, "PRIVATE"  # orientation 6 puts the stored left side at the top; and the artist
    photograph.save(project / "p.jpg", exif=exif, comment="PRIVATE", icc_profile=b"PRIVATE", xmp=b"PRIVATE")
    (raw,) = embedded(plant_with(project, "p.jpg"))
    shown = Image.open(BytesIO(raw))
    assert shown.size == (500, 1000)
    assert shown.getpixel((250, 100)) == pytest.approx((255, 0, 0), abs=3)
    assert b"PRIVATE" not in raw
    assert not shown.getexif()


def test_a_logo_loses_its_text_and_stands_on_white(project):
    notes = PngInfo()
    notes.add_text("Author", "PRIVATE")
    Image.new("RGBA", (40, 20)).save(project / "p.png", pnginfo=notes)
    logo, _ = embedded(plant_with(project, "p.png", PLANT.replace("report:", "report:\n  logo: NAME")))
    shown = Image.open(BytesIO(logo))
    assert (shown.size, shown.info, shown.getpixel((0, 0))) == ((40, 20), {}, (255, 255, 255))


@pytest.mark.parametrize(
    ("mode", "grey", "name"), [("I;16", 128 * 257, "p.png"), ("CMYK", (0, 0, 0, 127), "p.JPG"), ("L", 128, "p.webp")]
)
def test_mid_grey_stays_mid_grey(project, mode, grey, name):
    Image.new(mode, (8, 8), grey).save(project / name)
    (raw,) = embedded(plant_with(project, name))
    assert Image.open(BytesIO(raw)).getpixel((4, 4)) == pytest.approx((128, 128, 128), abs=3)


def test_a_changed_picture_is_read_again(project):
    for size in ((8, 8), (64, 32)):
        Image.new("RGB", size).save(project / "p.png")
        assert Image.open(BytesIO(*embedded(plant_with(project, "p.png")))).size == size


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("god.jpg", "there is no file `god.jpg`; did you mean `good.jpg`?"),
        ("../outside.jpg", "lies outside the project"),
        ("link.jpg", "lies outside the project"),
        ("cut.jpg", "is damaged"),
        ("text.png", "is damaged"),
        ("heavy.jpg", "limit of 32 MB"),
        ("wide.png", "limit of 80 million pixels"),
        ("a.steam.yaml", "must be a `.jpg`"),
    ],
)
def test_a_bad_picture_stops_the_report_but_not_a_plain_check(project, name, message):
    for path in (project / "good.jpg", project.parent / "outside.jpg"):
        Image.radial_gradient("L").save(path)
    (project / "link.jpg").symlink_to(project.parent / "outside.jpg")
    (project / "cut.jpg").write_bytes((project / "good.jpg").read_bytes()[:2000])
    (project / "text.png").write_text("no picture")
    with (project / "heavy.jpg").open("wb") as heavy:
        heavy.truncate(32_000_001)
    if name == "wide.png":
        Image.new("1", (10_000, 9000)).save(project / name)
    plant_with(project, name)
    code, said = run(project, "check", "a.steam.yaml", "--html", "r.html")
    assert code == 2
    assert re.search(rf"^a\.steam\.yaml:4:\d+: .*{re.escape(message)}", said, re.MULTILINE), said
    assert not (project / "r.html").exists()
    assert run(project, "check", "a.steam.yaml")[0] == 0


def test_no_output_overwrites_a_picture(project):
    Image.new("RGB", (8, 8)).save(project / "p.png")
    before = (project / "p.png").read_bytes()
    assert str(project / "p.png") in audit_file(plant_with(project, "p.png")).plant.inputs
    assert run(project, "check", "--html", "p.png")[0] == 2
    assert (project / "p.png").read_bytes() == before


def test_diff_and_fix_need_no_pictures(project):
    Image.new("RGB", (8, 8)).save(project / "p.png")
    plant = plant_with(project, "p.png")
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"]
    for step in (["init"], ["add", "."], ["commit", "-m", "Add the plant"]):
        subprocess.run([*git, *step], cwd=project, check=True, capture_output=True)
    code, said = run(project, "diff", "HEAD")
    assert (code, "p.png" in said, "cannot be read" in said) == (0, False, False)
    plant_with(project, "p.png", PLANT.replace("100 kg/h", "auto"))
    assert run(project, "fix", "a.steam.yaml", "--write")[0] == 0
    assert "auto" not in plant.read_text()


def test_the_auditors_text_stays_text():
    seen = f'{{severity: error, text: "{MARKUP}", remedy: "{MARKUP}"}}'
    report = render_html([audited(f'{SURVEY}    report: {{introduction: "{MARKUP}", observations: [{seen}]}}')], "si")
    assert "<img" not in report
    assert (
        report.count("&lt;img src=x") == 5
    )  # once in the introduction, and twice each in the plan and the observation
    assert "1 to be acted on now" in report
