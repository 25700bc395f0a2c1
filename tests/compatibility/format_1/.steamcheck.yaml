steamcheck: 1
fail_on: warning
units: si
exclude: ["*-draft.steam.yaml"]
rule_folders: [house-rules]
rules:
  valve-isolation: {distance: 20 ft}
  economic-diameter: off
waivers:
  - {rule: trap-failed, component: T-2, reason: A new trap is on order, until: 2099-06-30}
