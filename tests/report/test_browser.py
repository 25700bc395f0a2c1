"""The report in Chromium."""

import re

import pytest

from steamcheck.report.html import render_html
from tests.report.reports import MARKUP, SAMPLE_FILES, SURVEY, UNTRUSTED, WORKS, audited, neglected_site, sample
from tests.support import SAMPLES

LONG_WORDS = WORKS.replace("MAIN", "M" * 100).replace("T-1:", "T" * 100 + ":").replace("in,", f"in, note: {'x' * 400},")

OVERLAPS = """() => [...document.querySelectorAll("svg.plan, svg.chart")].flatMap((svg) => {
    const texts = [...svg.querySelectorAll("text")].map((text) => [text.textContent, text.getBoundingClientRect()]);
    const frame = svg.getBoundingClientRect();
    const shared = (a, b, low, high) => Math.min(a[high], b[high]) - Math.max(a[low], b[low]);
    // A line's box includes its leading, which the next line may share.
    const overlap = (a, b) => shared(a, b, "left", "right") > 0 && shared(a, b, "top", "bottom") > 0.2 * a.height;
    return texts.flatMap(([name, box], place) => [
        ...texts.slice(place + 1).filter(([, other]) => overlap(box, other)).map(([other]) => `${name} on ${other}`),
        ...(box.left < frame.left - 1 || box.right > frame.right + 1 ? [`${name} is cut off`] : []),
    ]);
})"""
TAGS = ".finding > [data-text] b"
SIDEWAYS = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


@pytest.fixture
def show(browser, tmp_path):
    """Opens a report, and afterwards asserts that it asked for nothing, logged nothing and raised nothing."""
    file = tmp_path / "report.html"
    disturbances, pages = [], []

    def open_report(audit, units="si", appendix=True, **options):
        file.write_text(render_html([audit], units, appendix=appendix), encoding="utf-8")
        page = browser.new_page(**{"viewport": {"width": 1280, "height": 800}, **options})
        page.set_default_timeout(15_000)
        page.on("request", lambda request: request.url == file.as_uri() or disturbances.append(request.url))
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda happening: disturbances.append(str(happening)))
        page.goto(file.as_uri())
        pages.append(page)
        return page

    yield open_report
    for page in pages:
        page.close()
    assert disturbances == []


def shown(page, selector):
    return page.locator(f"{selector} >> visible=true").all_inner_texts()


@pytest.mark.parametrize("file", SAMPLE_FILES, ids=lambda file: file.name)
def test_no_labels_overlap_and_a_phone_needs_no_sideways_scrolling(show, file):
    page = show(sample(file))
    page.evaluate("document.querySelectorAll('details').forEach((details) => details.open = true)")
    assert page.evaluate(OVERLAPS) == []
    assert page.evaluate(SIDEWAYS) == 0
    page.set_viewport_size({"width": 360, "height": 740})
    assert page.evaluate(SIDEWAYS) == 0
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 680, "height": 1000})
    assert page.evaluate(OVERLAPS) == []


def test_a_screen_shows_the_whole_plant_and_zooms_without_scripts_and_paper_shows_sheets(show):
    page = show(sample(SAMPLES / "brewery-as-found.steam.yaml"), java_script_enabled=False)
    assert shown(page, ".schematic figcaption") == ["The whole plant", "Legend"]
    assert page.locator(".plan").first.bounding_box()["width"] < 1280
    page.get_by_label("Zoom to full size").press("Space")
    assert page.locator(".plan").first.bounding_box()["width"] > 1800
    page.emulate_media(media="print")
    assert shown(page, ".schematic figcaption")[0].startswith("Sheet 1 of ")


def test_labels_keep_their_room_in_a_wider_font(show):
    page = show(audited(UNTRUSTED), "us")
    page.add_style_tag(content=".plan { font-family: 'DejaVu Sans', Verdana, monospace !important }")
    assert page.evaluate(OVERLAPS) == []


def test_the_summary_fits_the_first_screen(show):
    header = show(audited(WORKS)).locator("header").bounding_box()
    assert header["y"] + header["height"] <= 800


def test_markup_in_tags_and_notes_is_shown_as_text(show):
    page = show(audited(UNTRUSTED))
    assert page.locator("img, u, body script:not(:last-child)").count() == 0
    assert page.title().startswith("</title><script>")
    assert MARKUP in page.inner_text("header")
    assert "<b>bold</b>" in page.inner_text("#findings")
    assert "&amp;" in page.inner_text("#findings")


@pytest.mark.parametrize("scripts", [True, False], ids=["with JavaScript", "without"])
def test_a_component_in_the_schematic_leads_to_its_figures_and_on_to_its_finding(show, scripts):
    page = show(audited(WORKS), java_script_enabled=scripts)
    page.locator(".plan a:visible", has=page.get_by_text("T-1", exact=True)).click()
    sheet = page.locator(":target")
    assert re.search(r"Warm-up load\s+161 kg/h", sheet.inner_text())
    sheet.locator("summary", has_text="trap-differential").click()
    assert "Met: " in sheet.inner_text()
    sheet.get_by_role("link", name="Trap too small").click()
    finding = page.locator(":target")
    finding.locator("summary").click()
    assert "Not met: 200 kg/h, limit 322 kg/h" in finding.inner_text()
    assert page.locator(".filter").first.is_visible() == scripts


def test_findings_are_filtered_by_word_and_severity(show):
    page = show(audited(WORKS))
    page.get_by_label("Filter findings").fill("trap-failed")
    assert shown(page, f".group {TAGS}") == ["LEAK"]
    page.get_by_label("Filter findings").fill("")
    page.get_by_label("Errors").uncheck()
    assert "Error" not in shown(page, ".group .badge")
    assert "Warning" in shown(page, ".group .badge")


def test_a_link_reaches_a_finding_that_a_filter_hides(show):
    page = show(audited(WORKS))
    page.get_by_label("Errors").uncheck()
    page.locator(".top a").first.click()
    assert shown(page, ":target b") == ["VAT"]


def test_schedules_are_filtered_and_sorted_by_keyboard(show):
    page = show(audited(WORKS))
    traps = "#schedules [aria-label=Traps]"
    assert shown(page, f"{traps} td:first-child") == ["LEAK", "T-1", "T-10"]
    page.locator(traps).get_by_role("button", name="Capacity").focus()
    page.keyboard.press("Enter")
    assert shown(page, f"{traps} td:first-child") == ["T-1", "T-10", "LEAK"]
    page.keyboard.press("Space")
    assert shown(page, f"{traps} td:first-child") == ["T-10", "T-1", "LEAK"]
    page.get_by_label("Filter schedules").focus()
    page.keyboard.type("float")
    assert shown(page, "#schedules td:first-child") == ["T-10"]
    assert shown(page, "#schedules h3") == ["Traps"]


def test_sizes_in_inches_sort_by_size(show):
    page = show(audited(WORKS.replace("dn: 25", "dn: 20").replace("500 kg/h", "300 kg/h")), "us")
    heading = page.locator("[aria-label=Pipes]").get_by_role("button", name="Size")
    heading.click()
    heading.click()
    assert shown(page, "[aria-label=Pipes] [data-order]") == ['4"', '3/4"']


@pytest.mark.parametrize("text", [WORKS, SURVEY, LONG_WORDS], ids=["plant", "survey", "long words"])
def test_paper_shows_every_finding_and_the_working_of_the_worst_within_the_margins(show, text):
    page = show(audited(text), viewport={"width": 680, "height": 1000})  # A4 less its margins
    findings = shown(page, TAGS)
    page.get_by_label("Filter schedules").fill("no such tag")
    for box in page.get_by_label("Filter findings").all():
        box.fill("no such tag")
    page.emulate_media(media="print")
    assert shown(page, TAGS) == findings != []
    assert len(shown(page, ".working .result")) == page.locator(".group").count()
    assert "Traps" in shown(page, "#schedules h3")
    assert page.evaluate(SIDEWAYS) == 0


@pytest.mark.parametrize("scripts", [True, False], ids=["with JavaScript", "without"])
def test_like_findings_share_one_table_and_each_opens_to_its_working(show, scripts):
    page = show(
        audited(SURVEY.replace("condition: leaking", "orifice: 1 mm, condition: leaking")), java_script_enabled=scripts
    )
    failed = page.locator("[data-group=trap-failed]")
    assert shown(failed, TAGS) == ["LARGE", "SMALL", "UNKNOWN"]
    assert failed.inner_text().count("Repair or replace it") == 1
    failed.locator("summary").nth(1).click()
    assert len(shown(page, "#f2 .result")) == 1
    page.emulate_media(media="print")
    assert shown(failed, "summary") == ["Working for LARGE"]
    assert len(shown(failed, ".result")) == 1


def pages_of(pdf):
    return len(re.findall(rb"/Type /Page\b", pdf))


def test_200_findings_print_on_15_pages_without_the_appendix(show):
    page = show(audited(neglected_site(12)), appendix=False)
    assert page.locator(".group .finding").count() >= 200
    assert page.locator(".group").count() >= 15
    assert 5 < pages_of(page.pdf(format="A4")) <= 15


def test_the_tick_box_leaves_the_appendix_off_paper_and_no_link_of_the_pdf_dangles(show):
    page = show(audited(WORKS))
    links = page.locator("a[href]").count()
    whole = page.pdf(format="A4")
    page.get_by_label("Print the appendix").uncheck()
    short = page.pdf(format="A4")
    assert page.locator("a[href]").count() == links
    assert page.locator("#schedules").is_visible()
    assert pages_of(short) == pages_of(show(audited(WORKS), appendix=False).pdf(format="A4")) < pages_of(whole)
    for pdf in (whole, short):
        targets = set(re.findall(rb"/([\w-]+) \[\d+ 0 R /XYZ", pdf))
        assert set() < set(re.findall(rb"/Dest /([\w-]+)", pdf)) <= targets
    page.emulate_media(media="print")
    assert "This copy leaves out the appendix" in page.inner_text("#basis")
    assert shown(page, "#basis h3") == ["Not evaluated", "Not covered", "Switched off"]
