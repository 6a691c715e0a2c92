"""A Sphinx extension that keeps titles text, where the theme would write them out as HTML."""

from html import escape
from typing import Any

AFTER_THE_THEME = 900


def _escape_titles(app: Any, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    for name in ("root_title", "pagetitle"):
        if name in context:
            context[name] = escape(context[name])
    # Sphinx escapes the book's title for the browser's tab, and the theme's logo does not.
    context["theme_logo"] = {**context["theme_logo"], "text": escape(context["docstitle"])}


def setup(app: Any) -> dict[str, bool]:
    app.connect("html-page-context", _escape_titles, priority=AFTER_THE_THEME)
    return {"parallel_read_safe": True}
