import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]


@pytest.fixture(scope="module")
def browser():
    """Chromium: the one on PATH, or the one that STEAMCHECK_CHROMIUM names."""
    names = filter(None, [os.environ.get("STEAMCHECK_CHROMIUM"), "chromium", "chromium-browser", "google-chrome"])
    executable = next(filter(None, map(shutil.which, names)), None)
    if not executable:
        reason = "no Chromium on PATH or in STEAMCHECK_CHROMIUM"
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=QUIET)
