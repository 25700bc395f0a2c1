import pytest

COIL = """
components:
  B: {type: boiler, pressure: 2 barg}
  CV: {type: control_valve, from: B, outlet_pressure: 3 bara}
  C: {type: consumer, from: CV, flow: 500 kg/h, secondary: {inlet: -10 C, outlet: 20 C}}
  T: {type: trap, from: C, kind: float, capacity: 1200 kg/h, %s}
"""


def test_a_coil_trap_is_judged_on_its_drop_alone(audited):
    outcome = audited(COIL % "rated_at: 2 bar, drop: 0.3 m")
    check = outcome.check("trap-capacity", "T")
    # By hand: 500 · (99.97 − 20) / (133.53 − 20) kg/h come, and 1200 · √(0.3 m · 932 kg/m³ · g / 2 bar) pass.
    assert (check.value.value, check.limit.value) == pytest.approx((140.5, 352.2), rel=2e-3)
    assert check.status == "failed"
    assert ("T", "rated_at") in {(each.component, each.field) for each in outcome.audit.assumptions}
    mended = (
        COIL.replace("1200 kg/h", f"{outcome.audit.remedies.of(check).value.value} kg/h")
        % "rated_at: 2 bar, drop: 0.3 m"
    )
    assert audited(mended).statuses("trap-capacity") == {"T": "passed"}
    assert audited(mended).failing("trap-oversized") == set()


def test_part_load_that_cannot_be_judged_is_said(audited):
    outcome = audited(COIL % "rated_at: 2 bar")
    assert outcome.statuses("trap-capacity") == {"T": "passed"}
    assert any(each.component == "T" and "part load" in each.text for each in outcome.audit.omissions)


def test_a_pump_trap_at_the_end_of_a_return_line_needs_motive_steam(audited):
    outcome = audited("""
        components:
          B: {type: boiler, pressure: 1 barg}
          H: {type: consumer, from: B, flow: 200 kg/h}
          T: {type: trap, from: H}
          RET: {type: pipe, from: T, dn: 40, length: 5 m}
          PT: {type: trap, kind: pump_trap, from: RET, lift: 8 m}
    """)
    assert outcome.failing("pump-trap-motive") == {"PT"}
