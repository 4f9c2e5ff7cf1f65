"""The kinds of case. A kind's report chapter is `reports.chapters.<kind with underscores>`."""

from importlib import import_module

from taishin.cases.base import Case

KINDS = {
    "abutment": "taishin.cases.abutment:AbutmentCase",
    "bridge": "taishin.cases.bridge:BridgeCase",
    "pile-foundation": "taishin.cases.pile_foundation:PileFoundationCase",
    "wharf": "taishin.cases.wharf:WharfCase",
    "whole-bridge": "taishin.cases.whole_bridge:WholeBridgeCase",
}


def case_class(kind: str) -> type[Case]:
    module, _, name = KINDS[kind].partition(":")
    found: type[Case] = getattr(import_module(module), name)
    return found
