- id: ttcheck
  name: ttcheck lint
  description: Check the term's tables before each commit.
  entry: ttcheck lint
  language: python
  # A term is checked whole, and also by a commit that only deletes a table.
  pass_filenames: false
  always_run: true
