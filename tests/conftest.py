import gc
import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.workflow.checks")
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")
gc.set_threshold(100_000)  # the libraries make many objects, and little garbage


@pytest.fixture
def browser_page():
    """A page in headless Chromium. Its `problems` list errors and requests to the network."""
    from playwright.sync_api import sync_playwright

    names = (os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        advice = "No browser: install Chromium (apt install chromium), or set CHROMIUM to its path."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)

    def watch(route):
        if route.request.url.startswith(("file:", "data:")):
            route.continue_()
        else:
            page.problems.append(f"network: {route.request.url}")
            route.abort()

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        page = browser.new_page()
        page.problems = []
        page.route("**/*", watch)
        page.on("pageerror", lambda error: page.problems.append(f"script: {error}"))
        page.on("requestfailed", lambda request: page.problems.append(f"failed: {request.url}"))
        yield page
        browser.close()
