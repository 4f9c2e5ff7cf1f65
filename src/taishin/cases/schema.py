"""The JSON Schema of case files, with which an editor completes and checks them."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from taishin.cases.registry import KINDS, case_class
from taishin.core.errors import InputError, suggestion


class _ForToml(GenerateJsonSchema):
    """TOML has no null: an optional key is left out."""

    def nullable_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])

    def literal_schema(self, schema: Any) -> dict[str, Any]:
        """A year is taken with or without quotes."""
        words = schema["expected"]
        if twins := [int(w) if isinstance(w, str) else str(w) for w in words if str(w).isdecimal()]:
            return {"enum": [*words, *twins]}
        return super().literal_schema(schema)

    def default_schema(self, schema: Any) -> dict[str, Any]:
        described = super().default_schema(schema)
        if described.get("default") is None or isinstance(described["default"], dict):
            described.pop("default", None)
        return described

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def case_schema(kind: str | None = None) -> dict[str, Any]:
    """The schema of one kind of case, or of all, where the file's `kind` chooses among them."""
    if kind is not None and kind not in KINDS:
        raise InputError(f'"{kind}" is not a kind of case. {suggestion(kind, KINDS)}')
    classes = {name: case_class(name) for name in ([kind] if kind else KINDS)}
    references, definitions = models_json_schema(
        [(cls, "validation") for cls in classes.values()], schema_generator=_ForToml
    )
    return {
        "$schema": GenerateJsonSchema.schema_dialect,
        "title": "taishin case file",
        "type": "object",
        "required": ["kind"],
        "properties": {"kind": {"description": "The kind of structure.", "enum": list(classes)}},
        "allOf": [
            {
                "if": {"required": ["kind"], "properties": {"kind": {"const": name}}},
                "then": references[cls, "validation"],
            }
            for name, cls in classes.items()
        ],
        **definitions,
    }
