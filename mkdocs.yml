site_name: taishin
theme:
  name: readthedocs
  highlightjs: false  # it would be loaded from the network
  navigation_depth: 2
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
nav:
  - index.md
  - tutorial.md
  - Kinds of case:
      - pile-foundation.md
      - pile-allowable-stress.md
      - headworks.md
      - bridge.md
      - whole-bridge.md
      - wharf.md
      - abutment.md
  - Using it:
      - verdicts.md
      - files.md
      - motions.md
      - reports.md
      - studies.md
      - scripting.md
  - Reference:
      - case-file.md
      - commands.md
      - api.md
  - The project:
      - validation.md
      - performance.md
      - architecture.md
