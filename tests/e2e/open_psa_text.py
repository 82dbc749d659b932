"""Writes small Open-PSA models."""

TIME = "<system-mission-time/>"


def call(tag: str, *arguments: str | float) -> str:
    """An expression or a formula. A number among the arguments is a constant."""
    parts = (part if isinstance(part, str) else f'<float value="{part}"/>' for part in arguments)
    return f"<{tag}>{''.join(parts)}</{tag}>"


def parameter(name: str) -> str:
    return f'<parameter name="{name}"/>'


def definitions(kind: str, bodies: dict[str, str]) -> str:
    return "".join(
        f'<define-{kind} name="{name}">{body}</define-{kind}>' for name, body in bodies.items()
    )


def one_gate(gate: str, events: dict[str, str], **parameters: str) -> str:
    """A top event over all the events; `gate` is such as `and`, or `atleast min="2"`."""
    inputs = "".join(f'<basic-event name="{name}"/>' for name in events)
    formula = inputs if len(events) == 1 else f"<{gate}>{inputs}</{gate.split()[0]}>"
    data = definitions("basic-event", events) + definitions("parameter", parameters)
    return (
        f'<opsa-mef><define-fault-tree name="F">{definitions("gate", {"top": formula})}'
        f"</define-fault-tree><model-data>{data}</model-data></opsa-mef>"
    )
