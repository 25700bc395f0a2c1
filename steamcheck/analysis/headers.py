"""Finds the main at which the steam of a supply ends up when too little is drawn."""

from functools import cache

from steamcheck.components.base.groups import Group
from steamcheck.elements.link import Link, Role
from steamcheck.graphs import flood
from steamcheck.plant.topology import Layout


def last_header(layout: Layout, tag: str) -> str:
    """Follow a supply's steam through any surplus valves, and return the pipework at which it then first divides."""

    def is_open(link: Link, group: Group = Group.PIPEWORK) -> bool:
        component = layout.owner(link)
        is_steam_line = link.role is Role.BODY and layout.carries_steam(link.tag)
        return is_steam_line and group in component.groups and not component.is_closed

    def is_branch(link: Link) -> bool:
        return layout.owner(link).groups.isdisjoint({Group.MOUNTED, Group.TRAP})

    steps = cache(layout.steps(is_open, lambda link: is_open(link) and layout.barrier(link).passes_back))
    spills = [link for link in layout.links if is_open(link, Group.SURPLUS) and not layout.leads_nowhere(link.tag)]
    node = layout.outlet(tag)
    while spills:
        zone = set(flood([node], steps))
        if (spill := next((link for link in spills if link.inlet in zone), None)) is None:
            break
        spills.remove(spill)
        tag, node = spill.tag, spill.outlet
    passed = set()
    while node not in passed and len(onward := list(filter(is_branch, layout.leaving[node]))) == 1:
        if not is_open(onward[0]):
            break
        passed.add(node)
        tag, node = onward[0].tag, onward[0].outlet
    return tag
