- id: steamcheck
  name: steamcheck
  description: Checks the design of steam and condensate plants.
  entry: steamcheck check
  language: python
  # Any file may be part of a plant, and so may a deleted one. `check` finds the plants itself.
  pass_filenames: false
  always_run: true
  # Without this, it would also run for a commit's message and after a checkout, and would block a rebase.
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0 # the first with these names for the stages
