- id: ttcheck
  name: ttcheck lint
  description: Check the term's tables before each commit that touches them.
  entry: ttcheck lint
  language: python
  # A term is checked whole, whichever of its files changed.
  pass_filenames: false
  files: '(?i)(\.(csv|tsv|txt|xlsx|xlsm|xls|ods)|(^|/)ttcheck\.toml)$'
