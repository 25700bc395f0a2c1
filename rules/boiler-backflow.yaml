id: boiler-backflow
title: Steam can flow back into a boiler
severity: warning
hazard: hammer
for: boiler
when: given(backflow_from)
parameters:
  ratio: {default: 1.5, meaning: "With no `max_pressure`: the most that the header may be of its pressure, absolute"}
let:
  overpowered: >-
    given(header_pressure_bara)
    and header_pressure_bara > default(1.01 * max_pressure_bara, ratio * pressure_bara)
labels:
  overpowered: The header stands above what it is built for
  backflow_from: Steam can enter from
require: backflow_from == ''
requirement: A check valve keeps the steam of every other boiler out of it
note_if: shut_off or not (cold or overpowered)
message:
  - when: shut_off
    text: has no check valve, so only a closed valve keeps the steam of {backflow_from} out of it
  - when: cold
    text: is not under steam, and no check valve keeps the steam of {backflow_from} out of it
  - when: overpowered
    text: works at {pressure_bara}, but no check valve keeps the {header_pressure_bara} of {backflow_from} out of it
  - shares a header with {backflow_from}, and has no check valve
suggestion: Fit a check valve, or a stop-check valve, between it and the header.
why: >-
  Steam from the header condenses in a boiler that is not fired, floods it, and hammers in its lead. It also endangers
  anyone who opens the boiler.
source: steamcheck default
examples:
  fails: |
    components:
      B-1: {type: boiler, pressure: 8 barg}
      B-2: {type: boiler, pressure: 8 barg, state: off}
      L-1: {type: pipe, from: B-1, dn: 80, length: 5 m}
      L-2: {type: pipe, from: B-2, dn: 80, length: 5 m}
      U: {type: consumer, from: [L-1, L-2], flow: 900 kg/h, condenses: false}
  passes:
    - |
      components:
        B-1: {type: boiler, pressure: 8 barg}
        B-2: {type: boiler, pressure: 8 barg, state: off}
        N-1: {type: check_valve, from: B-1, dn: 80}
        N-2: {type: check_valve, from: B-2, dn: 80}
        U: {type: consumer, from: [N-1, N-2], flow: 900 kg/h, condenses: false}
