"""The site from file://, in Chromium."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from handbook import design
from handbook.geometry.dimensions import distinct_dimensions

pytestmark = pytest.mark.xdist_group("site")


def test_one_click_leads_from_the_front_page_to_dimensions(site, page):
    page.goto((site / "index.html").as_uri())
    page.locator("nav.sizes").get_by_text("WR-90", exact=False).first.click()
    expect(page.locator('[id="WR-90.best"]')).to_contain_text("c = 8.618")


def test_search_finds_a_page(site, page):
    page.goto((site / "index.html").as_uri())
    page.get_by_role("textbox", name="Search").press_sequentially("Goubau", delay=30)
    page.locator(".md-search-result__link[href*='goubau-line']").first.click()
    expect(page.locator("h1")).to_contain_text("Goubau")


def test_a_chapter_shows_its_maths_pictures_and_citations(site, page):
    page.goto((site / "corners/equal-kinks.html").as_uri() + "#F2.9")
    item = page.locator('[id="F2.9"]')
    assert (
        item.locator("img").evaluate("image => image.decode().then(() => image.naturalWidth)") > 0
    )
    assert page.evaluate("document.fonts.load('1em \"STIX Two Math\"').then(f => f.length)") == 1
    item.locator("summary").click()
    item.get_by_role("button", name="BibTeX").click()
    expect(item.get_by_role("button", name="BibTeX")).not_to_have_text("Copy")


@pytest.mark.parametrize(
    "path", ["sizes/WM-86.html", "sizes/index.html", "corners/windows.html", "calculator.html"]
)
def test_a_phone_scrolls_tables_and_not_the_page(site, page, path):
    page.set_viewport_size({"width": 375, "height": 700})
    page.goto((site / path).as_uri())
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    moves = page.evaluate(
        """[...document.querySelectorAll('.md-typeset__scrollwrap, .scroll:has(table)')]
        .map(box => {
            const left = (element) => element.getBoundingClientRect().left;
            box.scrollLeft = 200;
            return left(box.querySelector('td')) - left(box);
        })"""
    )
    assert min(moves, default=0) >= -1


@pytest.mark.parametrize(
    ("a", "b", "frequency", "plane", "angle"),
    [
        (19, 6, 11.3, "E", 90),
        (19, 6, 11.3, "H", 90),
        (30, 14.9, 9.45, "E", 60),
        (30, 14.9, 9.45, "H", 45),
        (101, 11, 2.0, "E", 30),
        (0.77, 0.3, 251, "H", 30),
    ],
)
def test_the_calculator_agrees_with_the_command(site, page, a, b, frequency, plane, angle):
    query = urlencode({"a": a, "b": b, "frequency": frequency, "plane": plane, "angle": angle})
    page.goto(f"{(site / 'calculator.html').as_uri()}?{query}")
    cards = page.locator(".results section:has(output)").all()
    assert len(cards) >= 5
    for card in cards:
        family, *words = card.get_attribute("data-arguments").split()
        options = {key[2:]: int(value) for key, value in zip(words[::2], words[1::2], strict=True)}
        exact = design(
            family, f"{a}x{b}mm", frequency=frequency, plane=plane, angle_deg=angle, **options
        )
        shown_mm = float(card.locator("output").inner_text())
        assert shown_mm == pytest.approx(distinct_dimensions(exact.geometry)[-1].value, rel=1e-3)


def test_the_calculator_by_keyboard_keeps_its_inputs_and_refuses_to_extrapolate(site, page, run):
    page.goto((site / "calculator.html").as_uri())
    page.get_by_label("Height b").focus()
    page.keyboard.press("Tab")
    page.keyboard.type("9,4")
    shown = page.locator("output").all_inner_texts()
    page.reload()
    assert page.get_by_label("Centre frequency").input_value() == "9,4"
    assert page.locator("output").all_inner_texts() == shown != []
    assert run(*page.locator(".results code").first.inner_text().split()[1:])[0] == 0

    page.get_by_label("Centre frequency").fill("6.56")
    expect(page.locator(".status")).to_contain_text("outside the computed data")
    assert page.locator("output").count() == 0
