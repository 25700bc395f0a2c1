- id: steamcheck
  name: steamcheck
  description: Checks the design of steam and condensate plants.
  entry: steamcheck check
  language: python
  # Any file may be part of a plant, and so may a deleted one. `check` finds the plants itself.
  pass_filenames: false
  always_run: true
