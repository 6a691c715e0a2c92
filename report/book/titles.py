"""A Sphinx extension that keeps titles text, where the theme would write them out as HTML."""

from html import escape
from pathlib import Path
from typing import Any

from sphinx.search import js_index

AFTER_THE_THEME = 900


def _escape_titles(app: Any, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    for name in ("root_title", "pagetitle"):
        if name in context:
            context[name] = escape(context[name])
    # Sphinx escapes the book's title for the browser's tab, and the theme's logo does not.
    context["theme_logo"] = {**context["theme_logo"], "text": escape(context["docstitle"])}
    if page == "search":
        context["title"] = escape(context["docstitle"])


def _escape_search_index(app: Any, error: Exception | None) -> None:
    """The search page writes the headings that it finds as HTML."""
    if error:
        return
    path = Path(app.outdir, "searchindex.js")
    index = js_index.loads(path.read_text(encoding="utf-8"))
    headings = index["alltitles"].items()
    index["alltitles"] = {escape(heading, quote=False): places for heading, places in headings}
    path.write_text(js_index.dumps(index), encoding="utf-8")


def setup(app: Any) -> dict[str, bool]:
    app.connect("html-page-context", _escape_titles, priority=AFTER_THE_THEME)
    app.connect("build-finished", _escape_search_index)
    return {"parallel_read_safe": True}
