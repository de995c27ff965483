import re
import shutil
from contextlib import contextmanager

import numpy as np
import pytest

from tests.aliran.report.cases import HOSTILE
from tests.aliran.report.network_cases import BROOK

QUIET = ["--disable-gpu", "--disable-background-networking", "--disable-component-update", "--no-first-run"]
CHANNELS = ["twin", "hostile", "single_time", "bare", "estuary", "system_file", "large", "no_filter"]
MAP = '[data-view="map"]'
LARGE = '[data-view="stations"] .drawing > svg'


@pytest.fixture(scope="module")
def visit(report_of):
    """Opens a case's report. On leaving, there must have been no error and no request."""
    playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    if not (chromium := shutil.which("chromium")):
        pytest.skip("there is no chromium on PATH")

    @contextmanager
    def open_page(name, width=1100, **options):
        address, faults = (report_of(name).folder / "report.html").as_uri(), []
        page = browser.new_page(viewport={"width": width, "height": 800}, offline=True, **options)
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("request", lambda r: r.url == address or r.url.startswith("data:") or faults.append(r.url))
        page.goto(address)
        if options.get("java_script_enabled", True):
            page.wait_for_selector("body.scripted")
        yield page
        page.close()
        assert not faults

    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=chromium, args=QUIET)
        yield open_page
        browser.close()


def choose(page, **labels):
    for name, label in labels.items():
        page.select_option(f'[data-view="stations"] select[name="{name}"]', label=label)


@pytest.mark.parametrize("name", [*CHANNELS, "lines", "table"])
def test_every_choice_draws_and_fits_a_phone(visit, name):
    with visit(name, width=360) as page:
        page.evaluate(
            """() => { for (const select of document.querySelectorAll("select"))
                for (let index = 0; index < Math.min(select.length, 3); index++) {
                    select.selectedIndex = index;
                    select.dispatchEvent(new Event("change"));
                    const drawn = select.closest(".live").querySelector(".drawing").innerHTML
                        .replace(/href="[^"]*"/g, "");
                    if (/NaN|undefined|Infinity/.test(drawn)) console.error(select.name, index);
                }
                for (const details of document.querySelectorAll("details")) details.open = true; }"""
        )
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        assert page.locator(".live svg:visible").count() > 0 or name == "system_file"
        assert page.evaluate("[...document.images].every((image) => image.naturalWidth > 0)")


def test_the_controls_switch_to_the_results_own_numbers(visit, result_of):
    result = result_of("hostile")
    with visit("hostile", timezone_id="America/Lima") as page:
        for estimator, label, station in (
            ("open_loop", "model alone", HOSTILE[3]),
            ("bt-6", "bt-6", HOSTILE[4]),
        ):
            choose(page, variable="BOD", estimator=label, station=station)
            assert page.get_attribute(LARGE, "aria-label") == f"BOD at {station}"
            page.hover(LARGE, position={"x": 30, "y": 100})
            time, value = page.inner_text(".readout").split(": ")
            first = result["bod_station"].sel(estimator=estimator, station=station)[0]
            assert time == "2024-03-01 09:00"
            np.testing.assert_allclose(float(value.split()[0]), first, rtol=0.005)
            assert label in page.inner_text('[data-view="profile"] .legend')

        before = page.get_attribute('[data-view="field"] image', "xlink:href")
        choose(page, variable="Dissolved oxygen")
        assert page.get_attribute('[data-view="field"] image', "xlink:href") != before
        page.hover(LARGE, position={"x": 500, "y": 100})
        assert "below zero" in page.inner_text(".readout")


def test_a_panel_enlarges_its_station_and_names_stay_text(visit):
    with visit("hostile") as page:
        page.get_by_role("button", name=HOSTILE[1]).click()
        assert page.get_attribute(LARGE, "aria-label") == f"BOD at {HOSTILE[1]}"
        assert page.locator('select[name="station"] option').all_text_contents() == HOSTILE
        assert page.input_value('select[name="station"]') == HOSTILE[1]
        assert page.evaluate("window.ran") is None
        assert page.locator("b, i, u").count() == 0
        assert page.title() == "<i>Río</i> & co"


def stations_on_map(page, layer):
    """Where each station is on the screen, once this layer is chosen."""
    page.select_option(f'{MAP} select[name="layer"]', label=layer)
    page.locator(f"{MAP} .drawing > svg").scroll_into_view_if_needed()
    boxes = page.eval_on_selector_all(
        f'{MAP} .drawing > svg use[*|href^="#C"]',
        "(all) => all.map((e) => e.getBoundingClientRect().toJSON())",
    )
    return np.array([[box["x"] + box["width"] / 2, box["y"] + box["height"] / 2] for box in boxes])


def tap(page, point):
    page.touchscreen.tap(*point)
    return page.inner_text(f"{MAP} .readout")


@pytest.mark.parametrize("width", [360, 1100])
def test_the_map_keeps_its_shape_and_tells_what_is_tapped(visit, result_of, width):
    with visit("lines", width, has_touch=True) as page:
        _, brook, bridge, _, _ = stations_on_map(page, "Estimate")
        # The station on the brook is 4 km west of the bridge, and 1 km south.
        east, down = bridge - brook
        assert east / -down == pytest.approx(4, rel=0.03)
        place, told = tap(page, brook).split(": ")
        assert place == f"{HOSTILE[4]}, at km 5 of {BROOK}"
        median = result_of("lines")["bod_station"].sel(estimator="smoother", station=HOSTILE[4]).median()
        np.testing.assert_allclose(float(told.split()[0]), median, rtol=0.01)
        assert re.match(r"Km 2(\.0\d)? of Middle: ", tap(page, bridge - [east / 2, 0]))

        spring, brook, *_ = stations_on_map(page, "Chance of breach")
        assert "in breach with a chance of 100%" in tap(page, brook)
        assert tap(page, spring).startswith("Spring, at km 2 of Upper: in breach with a chance of <1%")
        sluice = stations_on_map(page, "Uncertainty")[-1]
        assert tap(page, sluice).startswith("Sluice, at km 3 of Canal: a standard deviation of 0.")
        assert page.evaluate("window.ran") is None
        assert page.locator("b").count() == 0


def test_without_the_script_and_in_print_the_figures_are_there(visit, report_of):
    count = len(list(report_of("twin").folder.glob("plots/*.png")))
    with visit("twin", java_script_enabled=False) as page:
        assert page.locator("img:visible").count() == count
        assert page.locator("select:visible").count() == 0
    with visit("twin") as page:
        assert page.locator("img:visible").count() < count
        page.emulate_media(media="print")
        assert page.locator("img:visible").count() == count
        assert page.locator("select:visible").count() == 0
