import re
from functools import cache
from html import unescape
from types import SimpleNamespace

import pytest

from aliran.report import write_report
from aliran.storage.formats import open_result, write_netcdf
from tests.aliran.report import cases, network_cases


@pytest.fixture(scope="session")
def result_of(tmp_path_factory):
    """A case's result, as it is read back from its file."""

    @cache
    def make(name):
        folder = tmp_path_factory.mktemp(name)
        result = getattr(cases if hasattr(cases, name) else network_cases, name)(folder)
        if name == "large":
            return result
        write_netcdf(result, folder / "result.nc")
        return open_result(folder)

    return make


@pytest.fixture(scope="session")
def report_of(result_of, tmp_path_factory):
    """A case's report: its folder, its page, and the page's words."""

    @cache
    def make(name):
        folder = tmp_path_factory.mktemp(f"{name}_report")
        write_report(result_of(name), folder)
        page = (folder / "report.html").read_text(encoding="utf-8")
        body = re.sub(r"<(script|style).*?</\1>", "", page, flags=re.DOTALL)
        words = " ".join(unescape(re.sub(r"<[^>]+>", " ", body)).split())
        return SimpleNamespace(
            folder=folder, page=page, words=words, sections=re.findall("<h2>(.*?)</h2>", page)
        )

    return make
